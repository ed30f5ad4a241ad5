/* The page that is being drawn: its marked stretches of ink, and its running head and foot. */
#include "base/utf8.h"
#include "pdf/bidi.h"
#include "pdf/book.h"

void sheet_start(struct sheet *sheet, struct book *book, struct arena *arena,
                 struct context *context)
{
    *sheet = (struct sheet){.book = book,
                            .ink = {.arena = arena},
                            .pen = {.ink = &sheet->ink, .fonts = &book->fonts, .context = context}};
}

static void end_mark(struct sheet *sheet)
{
    if (sheet->is_marking)
        buffer_append(&sheet->ink, SLICE("EMC\n"));
    sheet->is_marking = false;
}

/* Drawings in a row that belong to one element share a mark, as the lines of a paragraph do. */
static void mark(struct sheet *sheet, struct element *element)
{
    if (!sheet->book->binding->is_tagged || (sheet->is_marking && element == sheet->element))
        return;
    end_mark(sheet);
    sheet->is_marking = true;
    sheet->element = element;
    if (!element) {
        buffer_append(&sheet->ink, SLICE("/Artifact BMC\n"));
        return;
    }
    buffer_append(&sheet->ink, slice_of(structure_name(element->type)));
    buffer_append(&sheet->ink, SLICE("<</MCID "));
    pen_append_number(&sheet->ink, (coordinate)sheet->marks.count * POINT);
    buffer_append(&sheet->ink, SLICE(">>BDC\n"));
    *ARENA_PUSH(&sheet->book->arena, &sheet->marks) = element;
}

void sheet_begin_drawing(struct sheet *sheet, struct element *element)
{
    mark(sheet, element);
    buffer_append(&sheet->ink, SLICE("q "));
    sheet->pen.line_start = sheet->ink.length;
}

void sheet_end_drawing(struct sheet *sheet)
{
    pen_lift(&sheet->pen);
    buffer_append(&sheet->ink, SLICE("Q\n"));
}

void sheet_finish(struct sheet *sheet, struct pages *pages)
{
    struct book *book = sheet->book;
    end_mark(sheet);
    const struct page page = {book->binding->keep(book, buffer_slice(&sheet->ink)), sheet->areas,
                              sheet->marks};
    *ARENA_PUSH(&book->arena, pages) = page;
    sheet->ink.length = sheet->pen.line_start = 0;
    sheet->areas = (struct link_areas){0};
    sheet->marks = (struct marks){0};
}

/* What is repeated on every page must be short, or a small manual could make a huge file. */
struct slice sheet_shorten(struct slice text)
{
    enum { LONGEST_TITLE = 200 };
    size_t length = text.length < LONGEST_TITLE ? text.length : LONGEST_TITLE;
    while (length && length < text.length && utf8_is_continuation(text.data[length]))
        length--;
    return slice_take(text, length);
}

/*
 * The three parts go left, centre and right. If they would collide, a head drops its right part,
 * which repeats the left, and a foot moves its centre. If they still do not fit, the type shrinks.
 */
void sheet_draw_title(struct sheet *sheet, struct title_line title, bool is_head)
{
    enum { SIZE = 9 * POINT, GAP = 2 * SIZE };
    const struct paper *paper = &sheet->book->paper;
    struct pen *pen = &sheet->pen;
    const struct slice parts[] = {sheet_shorten(title.left), sheet_shorten(title.center),
                                  sheet_shorten(title.right)};
    coordinate widths[COUNT_OF(parts)];
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        widths[i] = run_measure(pen->fonts, parts[i], FONT_ROMAN, SIZE);
    const coordinate side = coordinate_max(widths[0], widths[2]);
    const bool is_crowded = 2 * (side + GAP) + widths[1] > paper->text_width;
    const size_t count = is_crowded && is_head ? 2 : 3;
    const coordinate needed = widths[0] + widths[1] + (count > 2 ? widths[2] : 0) + 2 * GAP;
    const coordinate room = coordinate_max(needed, paper->text_width);
    const coordinate center = !is_crowded ? (room - widths[1]) / 2
                              : is_head   ? room - widths[1]
                                          : (widths[0] + room - widths[2] - widths[1]) / 2;
    const coordinate starts[] = {0, center, room - widths[2]};
    const struct lettering lettering = {.size = SIZE * paper->text_width / room +
                                                (room > paper->text_width)};
    const coordinate y =
        is_head ? paper->top + 2 * LINE_HEIGHT : paper->bottom - 5 * LINE_HEIGHT / 2;
    sheet_begin_drawing(sheet, NULL);
    for (size_t i = 0; i < count; i++)
        bidi_text(pen, (struct point){paper->left + starts[i] * paper->text_width / room, y},
                  parts[i], &lettering);
    sheet_end_drawing(sheet);
}
