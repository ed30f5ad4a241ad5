/* The table of contents that opens a book of several manuals. */
#include "base/utf8.h"
#include "pdf/book.h"

enum { ENTRY_HEIGHT = 14 * POINT, TITLE_SIZE = 16 * POINT, LEADER_STEP = 5 * POINT };

struct contents {
    struct book *book;
    struct buffer ink;
    struct pen pen;
    struct link_areas areas;
    coordinate y;
};

static struct slice roman_numeral(struct arena *arena, size_t number)
{
    static const struct numeral {
        size_t value;
        char text[4];
    } numerals[] = {{1000, "m"}, {900, "cm"}, {500, "d"}, {400, "cd"}, {100, "c"},
                    {90, "xc"},  {50, "l"},   {40, "xl"}, {10, "x"},   {9, "ix"},
                    {5, "v"},    {4, "iv"},   {1, "i"}};
    struct buffer text = {.arena = arena};
    for (size_t i = 0; i < COUNT_OF(numerals); i++)
        for (; number >= numerals[i].value; number -= numerals[i].value)
            buffer_append(&text, slice_of(numerals[i].text));
    return buffer_slice(&text);
}

static void start_page(struct contents *contents)
{
    contents->ink.length = contents->pen.line_start = 0;
    contents->areas = (struct link_areas){0};
    contents->y = contents->book->paper.top - ENTRY_HEIGHT;
    buffer_append(&contents->ink, SLICE("q "));
}

static void finish_page(struct contents *contents)
{
    struct book *book = contents->book;
    const struct title_line foot = {.right = roman_numeral(&book->arena, book->contents.count + 1)};
    pen_lift(&contents->pen);
    buffer_append(&contents->ink, SLICE("Q\n"));
    page_draw_title(book, &contents->pen, foot, false);
    const struct page page = {book->binding->keep(book, buffer_slice(&contents->ink)),
                              contents->areas};
    *ARENA_PUSH(&book->arena, &book->contents) = page;
}

/* Draws the text, cut short with an ellipsis if it would pass `limit`. Returns where it ends. */
static coordinate draw_within(struct contents *contents, struct slice text, unsigned font,
                              coordinate x, coordinate limit)
{
    const struct lettering lettering = {.font = font | FONT_HEADING, .size = BODY_SIZE};
    struct fonts *fonts = contents->pen.fonts;
    coordinate excess = x + font_measure(fonts, text, lettering.font, BODY_SIZE) - limit;
    if (excess <= 0)
        return pen_text(&contents->pen, (struct point){x, contents->y}, text, &lettering);
    for (excess += BODY_SIZE; excess > 0 && text.length;) {
        const char *end = text.data + text.length;
        utf8_previous(&text);
        excess -= font_measure(fonts, slice_between(text.data + text.length, end), lettering.font,
                               BODY_SIZE);
    }
    if (!text.length)
        return x;
    x = pen_text(&contents->pen, (struct point){x, contents->y}, text, &lettering);
    return pen_text(&contents->pen, (struct point){x, contents->y}, SLICE("…"), &lettering);
}

/* One line, all of it a link: "ls(1)  list directory contents . . . . . 12". */
static void add_entry(struct contents *contents, const struct bookmark *manual)
{
    struct book *book = contents->book;
    const struct lettering roman = {.size = BODY_SIZE};
    const coordinate right = book->paper.left + book->paper.text_width;
    const coordinate limit = right - 6 * LEADER_STEP;
    const coordinate y = contents->y;
    const struct slice number = arena_format(&book->arena, "%zu", manual->place.page + 1);
    coordinate x = draw_within(contents, manual->title, FONT_BOLD, book->paper.left, limit);
    x = draw_within(contents, manual->description, FONT_ROMAN, x + BODY_SIZE * 3 / 4, limit);
    for (x = (x / LEADER_STEP + 2) * LEADER_STEP; x < limit; x += LEADER_STEP)
        pen_text(&contents->pen, (struct point){x, y}, SLICE("."), &roman);
    x = right - font_measure(&book->fonts, number, FONT_ROMAN, BODY_SIZE);
    pen_text(&contents->pen, (struct point){x, y}, number, &roman);
    struct target *target = ARENA_NEW(&book->arena, struct target);
    *target = (struct target){.is_found = true, .place = manual->place};
    *ARENA_PUSH(&book->arena, &contents->areas) =
        (struct link_area){{book->paper.left, y - 3 * POINT}, {right, y + BODY_SIZE}, target};
    contents->y -= ENTRY_HEIGHT;
}

void contents_set(struct book *book)
{
    struct contents contents = {.book = book,
                                .ink = {.arena = &book->arena},
                                .pen = {.ink = &contents.ink, .fonts = &book->fonts}};
    start_page(&contents);
    pen_text(&contents.pen, (struct point){book->paper.left, contents.y}, SLICE("Contents"),
             &(struct lettering){.font = FONT_BOLD, .size = TITLE_SIZE});
    contents.y -= 2 * ENTRY_HEIGHT;
    for (size_t i = 0; i < book->bookmarks.count; i++) {
        if (book->bookmarks.items[i].level)
            continue;
        if (contents.y < book->paper.bottom) {
            finish_page(&contents);
            start_page(&contents);
        }
        add_entry(&contents, &book->bookmarks.items[i]);
    }
    finish_page(&contents);
}
