/* What each key does. The page of help is made from the same table. */
#include "reader/session.h"

#include "base/ascii.h"
#include "base/buffer.h"

enum { WHEEL_ROWS = 3, LARGEST_NUMBER = 10000000 };

/* `way` is 1 for down, right or forward, and -1 for the opposite. */
struct order {
    struct reader *reader;
    struct view *view;
    struct press press;
    size_t number; /* Typed before the key, or 0. */
    int way;
};

static void scroll(const struct order *order, int usual_rows)
{
    view_scroll(order->view, order->way * (order->number ? (ptrdiff_t)order->number : usual_rows));
}

static void move_by_row(const struct order *order)
{
    scroll(order, 1);
}

static void move_by_wheel(const struct order *order)
{
    scroll(order, WHEEL_ROWS);
}

static void move_by_half(const struct order *order)
{
    scroll(order, (order->view->rows + 1) / 2);
}

static void move_by_window(const struct order *order)
{
    scroll(order, order->view->rows);
}

static void move_sideways(const struct order *order)
{
    view_scroll_sideways(order->view, order->way * (order->view->columns + 1) / 2);
}

static void move_to_end(const struct order *order)
{
    const size_t end = order->way > 0 ? SIZE_MAX : 0;
    view_go_to_row(order->view, order->number ? order->number - 1 : end);
    order->view->left = 0;
}

static void move_to_percent(const struct order *order)
{
    view_go_to_row(order->view,
                   (size_t)((uint64_t)order->view->page->sheet.rows.count * order->number / 100));
}

static void move_by_heading(const struct order *order)
{
    const struct outline *outline = &order->view->page->outline;
    const size_t top = view_range(order->view).start;
    for (size_t i = 0; i < outline->count; i++) {
        const struct topic *topic = &outline->items[order->way > 0 ? i : outline->count - 1 - i];
        if (!topic->is_entry &&
            (order->way > 0 ? topic->label.start > top : topic->label.start < top)) {
            view_go_to(order->view, topic->label.start);
            return;
        }
    }
    if (order->way < 0)
        view_go_to_row(order->view, 0);
}

static void ask_for_words(const struct order *order)
{
    find_ask(order->reader, order->way < 0);
}

static void repeat_search(const struct order *order)
{
    find_again(order->reader, order->way < 0);
}

static void ask_for_option(const struct order *order)
{
    contents_ask(order->reader, true);
}

static void show_outline(const struct order *order)
{
    contents_ask(order->reader, false);
}

static void search_manual(const struct order *order)
{
    search_ask(order->reader, false);
}

static void select_link(const struct order *order)
{
    if (!view_select_link(order->view, order->way > 0))
        reader_say(order->reader, "This page has no links");
}

static void follow_or_scroll(const struct order *order)
{
    const struct page_link *link = view_selected_link(order->view);
    if (link)
        travel_by_link(order->reader, link);
    else
        scroll(order, 1);
}

/* A label can hide its address, so a click only shows that, and it takes Enter to open it. */
static void click(const struct order *order)
{
    const size_t offset = view_offset_at(order->view, order->press.row, order->press.column);
    const struct page_link *link = links_at(&order->view->page->links, offset);
    order->view->selection = link ? offset : NOWHERE;
    if (link && link->destination != TO_ADDRESS)
        travel_by_link(order->reader, link);
}

static void go_back(const struct order *order)
{
    if (travel_back(order->reader))
        return;
    /* A reader that opened on search came to its first page from the list of results. */
    if (!order->reader->request->pages->count)
        search_ask(order->reader, true);
    else
        reader_say(order->reader, "There is nowhere to go back to");
}

static void copy_link(const struct order *order)
{
    struct reader *reader = order->reader;
    const struct page_link *link = view_selected_link(order->view);
    if (!link || link->destination != TO_ADDRESS) {
        reader_say(reader, "Select an address first, with Tab or a click");
        return;
    }
    const struct slice address = travel_address(&reader->scratch, link);
    screen_copy(address);
    reader_say(reader, "Copied %.*s", SLICE_PRINTF(address));
}

static void clear_marks(const struct order *order)
{
    order->view->selection = NOWHERE;
    find_forget_matches(order->reader);
}

/* As in less, ":n" and ":p" step through the pages named on the command line. */
static void ask_after_colon(const struct order *order)
{
    struct reader *reader = order->reader;
    const struct lookup_pages *pages = reader->request->pages;
    uint32_t key = PRESS_NOTHING;
    for (; key == PRESS_NOTHING; key = reader_read(reader).key) {
        draw_page(reader);
        prompt_show(&(struct prompt){.label = ":"}, reader->screen,
                    SLICE("n next page, p previous page, q quit"));
    }
    if (key == 'q')
        reader->is_done = true;
    if (key != 'n' && key != 'p')
        return;
    if (key == 'n' ? reader->named + 1 >= pages->count : !reader->named) {
        reader_say(reader, "There is no %s page", key == 'n' ? "next" : "previous");
        return;
    }
    reader->named = key == 'n' ? reader->named + 1 : reader->named - 1;
    travel_to_page(reader, &pages->items[reader->named]);
}

static void toggle_mouse(const struct order *order)
{
    reader_say(order->reader, screen_toggle_mouse(order->reader->screen)
                                  ? "The mouse scrolls, and follows links"
                                  : "The mouse is the terminal's, for selecting text");
}

static void redraw(const struct order *order)
{
    screen_forget(order->reader->screen);
}

static void leave_help(struct reader *reader)
{
    while (reader->view.page->is_help)
        travel_back(reader);
}

static void toggle_help(const struct order *order)
{
    if (order->view->page->is_help)
        leave_help(order->reader);
    else
        travel_to_help(order->reader);
}

static void quit(const struct order *order)
{
    if (order->view->page->is_help)
        leave_help(order->reader);
    else
        order->reader->is_done = true;
}

enum { MOST_KEYS = 6 };

/* A row with no function is a heading of the help. One with no names is left out of the help. */
static const struct binding {
    const char *names, *help;
    void (*obey)(const struct order *order);
    uint32_t forward[MOST_KEYS], backward[MOST_KEYS];
} bindings[] = {
    {.help = "MOVING"},
    {"j k",
     "Down or up a line; also the arrows and the wheel",
     move_by_row,
     {'j', 'e', PRESS_DOWN, CONTROL('N'), CONTROL('E')},
     {'k', 'y', PRESS_UP, CONTROL('P'), CONTROL('Y'), CONTROL('K')}},
    {NULL, NULL, move_by_wheel, {PRESS_WHEEL_DOWN}, {PRESS_WHEEL_UP}},
    {"Space b",
     "Down or up a window",
     move_by_window,
     {' ', 'f', 'z', PRESS_PAGE_DOWN, CONTROL('F'), CONTROL('V')},
     {'b', 'w', PRESS_PAGE_UP, CONTROL('B')}},
    {"d u", "Down or up half a window", move_by_half, {'d', CONTROL('D')}, {'u', CONTROL('U')}},
    {"g G", "To the start or the end", move_to_end, {'G', '>', PRESS_END}, {'g', '<', PRESS_HOME}},
    {"] [", "To the next or the previous heading", move_by_heading, {']'}, {'['}},
    {.help = "FINDING"},
    {"/ ?", "Search the page, down or up", ask_for_words, {'/'}, {'?'}},
    {"n N", "To the next or the previous match", repeat_search, {'n'}, {'N'}},
    {"\\-", "To an option: type \\-\\-color and Enter", ask_for_option, {'-'}, {0}},
    {"o", "The outline; typing filters it", show_outline, {'o'}, {0}},
    {"s", "Search the whole manual", search_manual, {'s'}, {0}},
    {.help = "LINKS"},
    {"Tab",
     "Select the next link; Shift-Tab the previous one",
     select_link,
     {PRESS_TAB},
     {PRESS_BACK_TAB}},
    {"Enter",
     "Follow it, or open its address; or click on it",
     follow_or_scroll,
     {PRESS_ENTER},
     {0}},
    {NULL, NULL, click, {PRESS_CLICK}, {0}},
    {"Backspace", "Go back", go_back, {PRESS_BACKSPACE, CONTROL('O'), CONTROL('T')}, {0}},
    {"c", "Copy the selected address", copy_link, {'c'}, {0}},
    {.help = "OTHER KEYS"},
    {"q", "Quit, or close this help", quit, {'q', 'Q'}, {0}},
    {"h", "This help", toggle_help, {'h', 'H'}, {0}},
    {"Escape", "Clear the highlights and the selection", clear_marks, {PRESS_ESCAPE}, {0}},
    {"Right Left", "Sideways, in a wide table", move_sideways, {PRESS_RIGHT}, {PRESS_LEFT}},
    {"50%",
     "Half way down; a number also works before j, k and g",
     move_to_percent,
     {'%', 'p'},
     {0}},
    {":n :p", "The next or the previous page of those named", ask_after_colon, {':'}, {0}},
    {"m", "Give the mouse to the terminal, or take it back", toggle_mouse, {'m'}, {0}},
    {"Ctrl-L", "Draw the screen again", redraw, {CONTROL('L'), 'r'}, {0}},
};

/* 1 or -1 if the binding has the key, and 0 if not. */
static int way_of(const struct binding *binding, uint32_t key)
{
    for (size_t i = 0; key && i < MOST_KEYS; i++)
        if (binding->forward[i] == key || binding->backward[i] == key)
            return binding->forward[i] == key ? 1 : -1;
    return 0;
}

void keys_obey(struct reader *reader, struct press press)
{
    if (press.key == PRESS_NOTHING)
        return;
    if (ascii_is_digit((int)press.key)) {
        if (reader->number < LARGEST_NUMBER)
            reader->number = reader->number * 10 + (press.key - '0');
        return;
    }
    struct order order = {reader, &reader->view, press, reader->number, 0};
    reader->number = 0;
    for (size_t i = 0; i < COUNT_OF(bindings) && !order.way; i++) {
        order.way = way_of(&bindings[i], press.key);
        if (order.way)
            bindings[i].obey(&order);
    }
}

struct slice keys_describe(struct arena *arena)
{
    struct buffer roff = {.arena = arena};
    buffer_append(&roff, SLICE(".TH QUIRE-READ 1 \"\" \"\" Keys\n.PD 0\n"));
    for (size_t i = 0; i < COUNT_OF(bindings); i++) {
        const struct binding *binding = &bindings[i];
        if (!binding->obey)
            buffer_append(&roff, arena_format(arena, ".SH %s\n", binding->help));
        else if (binding->names)
            buffer_append(
                &roff, arena_format(arena, ".TP 11\n.B %s\n%s\n", binding->names, binding->help));
    }
    buffer_append(&roff, SLICE(".SH SEE ALSO\n.BR quire-read (1)\n"));
    return buffer_slice(&roff);
}
