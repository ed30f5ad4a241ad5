/* The status line: "ls(1)  DESCRIPTION > Exit status      h help  85%". */
#include "reader/session.h"

static const struct style bar = {.is_reversed = true};

static void clear_row(struct screen *screen, int row)
{
    for (int column = 0; column < screen_columns(screen);)
        column = screen_write(screen, row, column, SLICE(" "), bar);
}

/* Removes a row's worth of the text. It ends at a space if there is one in its second half. */
static struct slice take_row(const struct screen *screen, struct slice *text)
{
    struct slice row = screen_fit(screen, *text, integer_max(screen_columns(screen) - 2, 2));
    size_t end = row.length;
    while (row.length < text->length && end > row.length / 2 && text->data[end] != ' ')
        end--;
    const bool ends_at_space = end < text->length && text->data[end] == ' ';
    row.length = ends_at_space ? end : row.length;
    *text = slice_drop(*text, row.length + ends_at_space);
    return row;
}

void status_draw_whole(struct screen *screen, int end_row, struct slice text)
{
    int rows = 0;
    for (struct slice rest = text; rest.length && rows < end_row; rows++)
        take_row(screen, &rest);
    for (int row = end_row - rows; row < end_row; row++) {
        clear_row(screen, row);
        screen_write(screen, row, 1, take_row(screen, &text), bar);
    }
}

/* The innermost heading, with those above it as far as there is room. */
static struct slice name_section(struct reader *reader, int room)
{
    const struct open_page *page = reader->view.page;
    const struct slice joint = screen_is_ascii(reader->screen) ? SLICE(" > ") : SLICE(" › ");
    struct slice path = SLICE("");
    for (size_t i = outline_topic_at(&page->outline, view_range(&reader->view).start); i != NOWHERE;
         i = page->outline.items[i].parent) {
        const struct topic *topic = &page->outline.items[i];
        if (topic->is_entry)
            continue;
        const struct slice heading =
            transcript_excerpt(&reader->scratch, &page->transcript, topic->label);
        const struct slice longer =
            path.length ? ARENA_JOIN(&reader->scratch, heading, joint, path) : heading;
        if (path.length && screen_measure(reader->screen, longer) > room)
            break;
        path = longer;
    }
    return path;
}

static size_t percent_shown(const struct view *view)
{
    const size_t total = view->page->sheet.rows.count * (view->page->parts ? view->page->parts : 1);
    const size_t bottom = view->top + (size_t)view->rows;
    return bottom >= total ? 100 : bottom * 100 / total;
}

static struct slice name_progress(struct reader *reader)
{
    enum { ROOM_FOR_HINT = 60 };
    const struct view *view = &reader->view;
    struct slice remark = SLICE("");
    if (reader->number)
        remark = arena_number(&reader->scratch, (int64_t)reader->number);
    else if (reader->finding.matches.count)
        remark = find_progress(reader);
    else if (view->page->is_help)
        remark = SLICE("q closes");
    else if (reader->request->pages->count > 1)
        remark = arena_format(&reader->scratch, ":n page %zu of %zu", reader->named + 1,
                              reader->request->pages->count);
    else if (view->columns >= ROOM_FOR_HINT)
        remark = SLICE("h help");
    return arena_format(&reader->scratch, "%.*s %3zu%% ", SLICE_PRINTF(remark),
                        percent_shown(view));
}

static void draw_position(struct reader *reader)
{
    struct screen *screen = reader->screen;
    const int row = screen_rows(screen) - 1;
    const struct slice progress = name_progress(reader);
    const int right = screen_columns(screen) - screen_measure(screen, progress);
    clear_row(screen, row);
    const int left = 2 + screen_write_within(screen, row, 1, right - 1, reader->view.page->title,
                                             (struct style){.is_reversed = true, .is_bold = true});
    screen_write_within(screen, row, left, right - 2, name_section(reader, right - 2 - left), bar);
    screen_write(screen, row, right, progress, bar);
}

void status_draw(struct reader *reader)
{
    const struct page_link *link = view_selected_link(&reader->view);
    if (reader->notice.length) {
        status_draw_whole(reader->screen, screen_rows(reader->screen), reader->notice);
    } else if (link && link->destination == TO_ADDRESS) {
        const struct slice address = travel_address(&reader->scratch, link);
        status_draw_whole(reader->screen, screen_rows(reader->screen),
                          ARENA_JOIN(&reader->scratch, address,
                                     opener_allows(address) ? SLICE("  (Enter opens, c copies)")
                                                            : SLICE("  (c copies)")));
    } else {
        draw_position(reader);
    }
}
