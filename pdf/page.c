/* Making pages: the lines of the galley between a running head and foot. */
#include "pdf/galley.h"

struct page_maker {
    struct galley galley; /* First, so that make_full_pages can cast its pointer. */
    const struct metadata *metadata;
    struct sheet sheet;
    struct strokes strokes;     /* Of the page that is being made. */
    const struct node *heading; /* The last to get a bookmark. */
};

static void add_heading(struct page_maker *maker, const struct node *heading, struct place place)
{
    struct book *book = maker->galley.book;
    maker->heading = heading;
    const struct slice title = node_text(maker->sheet.ink.arena, heading);
    struct target *target = target_named(book, &maker->galley.sections, title);
    if (!target->is_found)
        *target = (struct target){.is_found = true, .place = place};
    const struct bookmark bookmark = {.title = arena_copy(&book->arena, sheet_shorten(title)),
                                      .level = heading->parent->variant == 1 ? 1 : 2,
                                      .place = place};
    *ARENA_PUSH(&book->arena, &book->bookmarks) = bookmark;
}

static struct point transform(const struct drawn_line *drawn, struct point origin,
                              struct point point)
{
    return (struct point){origin.x + drawn_scale(drawn, point.x),
                          origin.y + drawn_scale(drawn, point.y)};
}

static void add_link_areas(struct page_maker *maker, const struct drawn_line *drawn,
                           struct point origin)
{
    for (size_t i = 0; i < drawn->area_count; i++) {
        struct link_area area = maker->galley.areas.items[drawn->first_area + i];
        area.low = transform(drawn, origin, area.low);
        area.high = transform(drawn, origin, area.high);
        *ARENA_PUSH(&maker->galley.book->arena, &maker->sheet.areas) = area;
    }
}

/* Begins a drawing with its origin at the line's place on the page, and at the line's scale. */
static void begin_at_line(struct sheet *sheet, struct element *element,
                          const struct drawn_line *drawn, struct point origin)
{
    const coordinate matrix[] = {drawn->scale, 0, 0, drawn->scale, origin.x, origin.y};
    sheet_begin_drawing(sheet, element);
    for (size_t i = 0; i < COUNT_OF(matrix); i++)
        pen_append_number(&sheet->ink, matrix[i]);
    buffer_append(&sheet->ink, SLICE("cm\n"));
}

/* Puts the top of a line at `y`, and returns where its bottom is. */
static coordinate place_line(struct page_maker *maker, const struct drawn_line *drawn, coordinate y,
                             bool is_repeated)
{
    const struct galley *galley = &maker->galley;
    const struct point origin = {galley->book->paper.left + drawn->shift,
                                 y - drawn_scale(drawn, drawn->ascent)};
    const char *ink = galley->ink.data + drawn->ink_start;
    for (size_t i = 0; i < drawn->part_count; i++) {
        const struct line_part *part = &galley->parts.items[drawn->first_part + i];
        begin_at_line(&maker->sheet, is_repeated ? NULL : part->element, drawn, origin);
        buffer_append(&maker->sheet.ink, (struct slice){ink, part->length});
        sheet_end_drawing(&maker->sheet);
        ink += part->length;
    }
    for (size_t i = 0; i < drawn->stroke_count; i++)
        *ARENA_PUSH(galley->ink.arena, &maker->strokes) =
            rules_place(galley->strokes.items[drawn->first_stroke + i], drawn, origin);
    if (!is_repeated)
        add_link_areas(maker, drawn, origin);
    return origin.y - drawn_scale(drawn, drawn->descent);
}

/* Closes a table's frame at the height `y`, where a page cuts it. */
static void close_frame(struct page_maker *maker, const struct drawn_line *drawn, coordinate y)
{
    if (!drawn_table(drawn)->table->frame)
        return;
    const struct stroke edge = {.start = drawn->left, .end = drawn->right, .meets_its_like = true};
    *ARENA_PUSH(maker->galley.ink.arena, &maker->strokes) =
        rules_place(edge, drawn, (struct point){maker->galley.book->paper.left + drawn->shift, y});
}

/* Whether a page that ends before this line cuts through a table. */
static bool cuts_table(const struct galley *galley, size_t index)
{
    return index < galley->lines.count && galley->lines.items[index].lines_above;
}

/* Starts a page in the middle of a table, and returns where its next line goes. */
static coordinate resume_table(struct page_maker *maker, const struct drawn_line *next)
{
    coordinate y = maker->galley.book->paper.top;
    if (!next->head_count)
        close_frame(maker, next, y);
    for (size_t i = 0; i < next->head_count; i++) {
        const struct drawn_line *line = next - next->lines_above + i;
        context_spend(maker->galley.context,
                      line->ink_length + line->stroke_count * sizeof(struct stroke),
                      line->block->position);
        y = place_line(maker, line, i ? y - line->space : y, true);
    }
    return y;
}

static void place_lines(struct page_maker *maker, size_t first, size_t end)
{
    const struct galley *galley = &maker->galley;
    const struct drawn_line *lines = galley->lines.items;
    const coordinate top = galley->book->paper.top;
    coordinate y = cuts_table(galley, first) ? resume_table(maker, &lines[first]) : top;
    for (size_t i = first; i < end; i++) {
        y = coordinate_min(i > first ? y - lines[i].space : y, top - lines[i].clearance);
        if (lines[i].block->kind == NODE_HEADING && lines[i].block != maker->heading)
            add_heading(maker, lines[i].block,
                        (struct place){galley->book->pages.count, y + LINE_HEIGHT / 2});
        y = place_line(maker, &lines[i], y, false);
    }
    if (cuts_table(galley, end) && !lines[end - 1].is_rule)
        close_frame(maker, &lines[end - 1], y);
}

static void make_page(struct page_maker *maker, size_t end)
{
    struct book *book = maker->galley.book;
    struct title_line foot = maker->metadata->footer;
    foot.right = arena_number(maker->sheet.ink.arena, (int64_t)book->pages.count + 1);
    sheet_draw_title(&maker->sheet, maker->metadata->header, true);
    place_lines(maker, maker->galley.placed, end);
    rules_draw(&maker->sheet, &maker->strokes);
    maker->galley.placed = end;
    sheet_draw_title(&maker->sheet, foot, false);
    sheet_finish(&maker->sheet, &book->pages);
}

static struct slice title_of(struct arena *arena, const struct document *document)
{
    const struct metadata *metadata = &document->metadata;
    const struct slice title =
        sheet_shorten(metadata->title.length ? metadata->title : SLICE("UNTITLED"));
    if (!metadata->section.length)
        return arena_copy(arena, title);
    const struct slice section = sheet_shorten(metadata->section);
    return arena_format(arena, "%.*s(%.*s)", SLICE_PRINTF(title), SLICE_PRINTF(section));
}

static void add_manual(struct book *book, const struct document *document)
{
    const struct bookmark bookmark = {
        .title = title_of(&book->arena, document),
        .description = arena_copy(&book->arena, sheet_shorten(document->metadata.description)),
        .place = {book->pages.count, book->paper.height}};
    *ARENA_PUSH(&book->arena, &book->bookmarks) = bookmark;
    book->manual_count++;
    target_add_manual(book, &document->metadata, bookmark.place);
}

/* Makes the pages that later lines can no longer change. */
static void make_full_pages(struct galley *galley)
{
    enum { PAGE_WORK = 4096 };
    for (size_t end;
         (end = fit_page(galley)) < galley->fitted &&
         context_spend(galley->context, PAGE_WORK, galley->lines.items[end].block->position);)
        make_page((struct page_maker *)galley, end);
}

void page_set_manual(struct book *book, struct document *document,
                     const struct format_options *options)
{
    struct context *context = &document->context;
    struct page_maker maker = {.metadata = &document->metadata};
    const struct language_tag language = locale_of_page(document, options);
    if (!book->manual_count)
        book->language = language;
    font_set_language(&book->fonts, language.text);
    sheet_start(&maker.sheet, book, &context->arena, context);
    add_manual(book, document);
    galley_set(&maker.galley, book, document, options, &language, make_full_pages);
    /* What was set before a limit was reached is still shown. */
    context_renew_budget(context);
    make_full_pages(&maker.galley);
    make_page(&maker, fit_page(&maker.galley));
}
