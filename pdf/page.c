/* Making pages: the lines of the galley between a running head and foot. */
#include "base/utf8.h"
#include "pdf/galley.h"

struct page_maker {
    struct galley galley; /* First, so that make_full_pages can cast its pointer. */
    const struct metadata *metadata;
    struct buffer ink;
    struct pen pen;
    struct link_areas areas;
    const struct node *heading; /* The last to get a bookmark. */
};

/* What is repeated on every page must be short, or a small manual could make a huge file. */
static struct slice shorten(struct slice text)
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
void page_draw_title(const struct book *book, struct pen *pen, struct title_line title,
                     bool is_head)
{
    enum { SIZE = 9 * POINT, GAP = 2 * SIZE };
    const struct paper *paper = &book->paper;
    const struct slice parts[] = {shorten(title.left), shorten(title.center), shorten(title.right)};
    coordinate widths[COUNT_OF(parts)];
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        widths[i] = font_measure(pen->fonts, parts[i], FONT_ROMAN, SIZE);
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
    buffer_append(pen->ink, SLICE("q "));
    for (size_t i = 0; i < count; i++)
        pen_text(pen, (struct point){paper->left + starts[i] * paper->text_width / room, y},
                 parts[i], &lettering);
    pen_lift(pen);
    buffer_append(pen->ink, SLICE("Q\n"));
}

static void add_heading(struct page_maker *maker, const struct node *heading, struct place place)
{
    struct book *book = maker->galley.book;
    maker->heading = heading;
    const struct slice title = node_text(maker->ink.arena, heading);
    struct target *target = target_named(book, &maker->galley.sections, title);
    if (!target->is_found)
        *target = (struct target){.is_found = true, .place = place};
    const struct bookmark bookmark = {.title = arena_copy(&book->arena, shorten(title)),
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
        const struct link_area *area = &maker->galley.areas.items[drawn->first_area + i];
        *ARENA_PUSH(&maker->galley.book->arena, &maker->areas) =
            (struct link_area){transform(drawn, origin, area->low),
                               transform(drawn, origin, area->high), area->target};
    }
}

/* Moves the origin to the line's place on the page, and scales, until the next Q. */
static void open_line(struct page_maker *maker, const struct drawn_line *drawn, struct point origin)
{
    buffer_append(&maker->ink, SLICE("q "));
    pen_append_number(&maker->ink, drawn->scale);
    buffer_append(&maker->ink, SLICE("0 0 "));
    pen_append_number(&maker->ink, drawn->scale);
    pen_append_number(&maker->ink, origin.x);
    pen_append_number(&maker->ink, origin.y);
    buffer_append(&maker->ink, SLICE("cm\n"));
}

/* Whether a page that ends before this line cuts through a table. */
static bool cuts_table(const struct galley *galley, size_t index)
{
    const struct drawn_line *lines = galley->lines.items;
    return index && index < galley->lines.count && drawn_table(&lines[index]) &&
           drawn_table(&lines[index]) == drawn_table(&lines[index - 1]);
}

static void place_lines(struct page_maker *maker, size_t first, size_t end)
{
    const struct galley *galley = &maker->galley;
    const struct paper *paper = &galley->book->paper;
    coordinate y = paper->top;
    for (size_t i = first; i < end; i++) {
        const struct drawn_line *drawn = &galley->lines.items[i];
        if (i > first)
            y = coordinate_min(y - drawn->space, paper->top);
        if (drawn->block->kind == NODE_HEADING && drawn->block != maker->heading)
            add_heading(maker, drawn->block,
                        (struct place){galley->book->pages.count, y + LINE_HEIGHT / 2});
        const struct point origin = {paper->left + drawn->shift,
                                     y - drawn_scale(drawn, drawn->ascent)};
        const bool is_cut_below = i + 1 == end && cuts_table(galley, end);
        open_line(maker, drawn, origin);
        if (i == first && cuts_table(galley, first))
            rules_draw_cut(&maker->pen, drawn, drawn->ascent);
        if (is_cut_below && !drawn->is_rule)
            rules_draw_cut(&maker->pen, drawn, -drawn->descent);
        buffer_append(&maker->ink,
                      (struct slice){galley->ink.data + drawn->ink_start, drawn->ink_length});
        buffer_append(&maker->ink, SLICE("Q\n"));
        add_link_areas(maker, drawn, origin);
        y = origin.y - drawn_scale(drawn, drawn->descent);
    }
}

static void make_page(struct page_maker *maker, size_t end)
{
    struct book *book = maker->galley.book;
    struct title_line foot = maker->metadata->footer;
    foot.right = arena_format(maker->ink.arena, "%zu", book->pages.count + 1);
    maker->ink.length = maker->pen.line_start = 0;
    maker->areas = (struct link_areas){0};
    page_draw_title(book, &maker->pen, maker->metadata->header, true);
    place_lines(maker, maker->galley.placed, end);
    maker->galley.placed = end;
    page_draw_title(book, &maker->pen, foot, false);
    const struct page page = {book->binding->keep(book, buffer_slice(&maker->ink)), maker->areas};
    *ARENA_PUSH(&book->arena, &book->pages) = page;
}

static struct slice title_of(struct arena *arena, const struct document *document)
{
    const struct metadata *metadata = &document->metadata;
    const struct slice title =
        shorten(metadata->title.length ? metadata->title : SLICE("UNTITLED"));
    if (!metadata->section.length)
        return arena_copy(arena, title);
    const struct slice section = shorten(metadata->section);
    return arena_format(arena, "%.*s(%.*s)", SLICE_PRINTF(title), SLICE_PRINTF(section));
}

static void add_manual(struct book *book, const struct document *document)
{
    const struct bookmark bookmark = {
        .title = title_of(&book->arena, document),
        .description = arena_copy(&book->arena, shorten(document->metadata.description)),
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
    struct page_maker maker = {
        .metadata = &document->metadata,
        .ink = {.arena = &context->arena},
        .pen = {.ink = &maker.ink, .fonts = &book->fonts, .context = context},
    };
    add_manual(book, document);
    galley_set(&maker.galley, book, document, options, make_full_pages);
    /* What was set before a limit was reached is still shown. */
    context_renew_budget(context);
    make_full_pages(&maker.galley);
    make_page(&maker, fit_page(&maker.galley));
}
