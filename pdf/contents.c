/* The table of contents that opens a book of several manuals. */
#include "base/utf8.h"
#include "pdf/bidi.h"
#include "pdf/book.h"

enum { ENTRY_HEIGHT = 14 * POINT, TITLE_SIZE = 16 * POINT, LEADER_STEP = 5 * POINT };

struct contents {
    struct book *book;
    struct sheet sheet;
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

static void finish_page(struct contents *contents)
{
    struct book *book = contents->book;
    const struct title_line foot = {.right = roman_numeral(&book->arena, book->contents.count + 1)};
    sheet_draw_title(&contents->sheet, foot, false);
    sheet_finish(&contents->sheet, &book->contents);
    contents->y = book->paper.top - ENTRY_HEIGHT;
}

/* Draws the text, cut short with an ellipsis if it would pass `limit`. Returns where it ends. */
static coordinate draw_within(struct contents *contents, struct slice text, unsigned font,
                              coordinate x, coordinate limit)
{
    const struct lettering lettering = {.font = font | FONT_HEADING, .size = BODY_SIZE};
    struct fonts *fonts = contents->sheet.pen.fonts;
    coordinate excess = x + run_measure(fonts, text, lettering.font, BODY_SIZE) - limit;
    if (excess <= 0)
        return bidi_text(&contents->sheet.pen, (struct point){x, contents->y}, text, &lettering);
    for (excess += BODY_SIZE; excess > 0 && text.length;) {
        const char *end = text.data + text.length;
        utf8_previous(&text);
        excess -= run_measure(fonts, slice_between(text.data + text.length, end), lettering.font,
                              BODY_SIZE);
    }
    if (!text.length)
        return x;
    x = bidi_text(&contents->sheet.pen, (struct point){x, contents->y}, text, &lettering);
    return pen_text(&contents->sheet.pen, (struct point){x, contents->y}, SLICE("…"), &lettering);
}

static void draw_leader(struct contents *contents, coordinate x, coordinate limit)
{
    sheet_begin_drawing(&contents->sheet, NULL);
    for (x = (x / LEADER_STEP + 2) * LEADER_STEP; x < limit; x += LEADER_STEP)
        pen_text(&contents->sheet.pen, (struct point){x, contents->y}, SLICE("."),
                 &(struct lettering){.size = BODY_SIZE});
    sheet_end_drawing(&contents->sheet);
}

/* One line, all of it a link: "ls(1)  list directory contents . . . . . 12". */
static void add_entry(struct contents *contents, const struct bookmark *manual,
                      struct element *list)
{
    struct book *book = contents->book;
    struct sheet *sheet = &contents->sheet;
    struct element *link =
        structure_add(&book->structure,
                      structure_add(&book->structure, list, ELEMENT_CONTENTS_ITEM), ELEMENT_LINK);
    const coordinate right = book->paper.left + book->paper.text_width;
    const coordinate limit = right - 6 * LEADER_STEP;
    const coordinate y = contents->y;
    sheet_begin_drawing(sheet, link);
    coordinate x = draw_within(contents, manual->title, FONT_BOLD, book->paper.left, limit);
    x = draw_within(contents, manual->description, FONT_ROMAN, x + BODY_SIZE * 3 / 4, limit);
    pen_end_word(&sheet->pen);
    sheet_end_drawing(sheet);
    draw_leader(contents, x, limit);

    const struct slice number = arena_number(&book->arena, (int64_t)manual->place.page + 1);
    x = right - run_measure(&book->fonts, number, FONT_ROMAN, BODY_SIZE);
    sheet_begin_drawing(sheet, link);
    pen_text(&sheet->pen, (struct point){x, y}, number, &(struct lettering){.size = BODY_SIZE});
    sheet_end_drawing(sheet);

    struct target *target = ARENA_NEW(&book->arena, struct target);
    *target = (struct target){.is_found = true, .place = manual->place};
    *ARENA_PUSH(&book->arena, &sheet->areas) =
        (struct link_area){{book->paper.left, y - 3 * POINT}, {right, y + BODY_SIZE}, target, link};
    contents->y -= ENTRY_HEIGHT;
}

void contents_set(struct book *book)
{
    struct structure *structure = &book->structure;
    struct contents contents = {.book = book, .y = book->paper.top - ENTRY_HEIGHT};
    font_set_language(&book->fonts, book->language.text);
    book->contents_element = structure_add(structure, structure->root, ELEMENT_SECTION);
    sheet_start(&contents.sheet, book, &book->arena, NULL);
    struct element *heading = structure_add(structure, book->contents_element, ELEMENT_HEADING);
    heading->entries = "/Lang(en)";
    sheet_begin_drawing(&contents.sheet, heading);
    pen_text(&contents.sheet.pen, (struct point){book->paper.left, contents.y}, SLICE("Contents"),
             &(struct lettering){.font = FONT_BOLD, .size = TITLE_SIZE});
    sheet_end_drawing(&contents.sheet);
    contents.y -= 2 * ENTRY_HEIGHT;
    struct element *list = structure_add(structure, book->contents_element, ELEMENT_CONTENTS);
    for (size_t i = 0; i < book->bookmarks.count; i++) {
        if (book->bookmarks.items[i].level)
            continue;
        if (contents.y < book->paper.bottom)
            finish_page(&contents);
        add_entry(&contents, &book->bookmarks.items[i], list);
    }
    finish_page(&contents);
}
