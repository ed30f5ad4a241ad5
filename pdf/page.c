/* Making up pages: the lines of the galley between a running head and foot. */
#include "base/utf8.h"
#include "pdf/galley.h"

struct makeup {
    struct galley galley; /* First, as it is handed back to be drained. */
    const struct metadata *metadata;
    struct buffer ink;
    struct pen pen;
    struct hotspots hotspots;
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
    /* A crowded head does without the second copy of the title. */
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

static void add_heading(struct makeup *makeup, const struct node *heading, struct place place)
{
    struct book *book = makeup->galley.book;
    makeup->heading = heading;
    const struct slice title = node_text(makeup->ink.arena, heading);
    struct target *target = target_named(book, &makeup->galley.sections, title);
    if (!target->is_found)
        *target = (struct target){.is_found = true, .place = place};
    const struct bookmark bookmark = {.title = arena_copy(&book->arena, shorten(title)),
                                      .level = heading->parent->variant == 1 ? 1 : 2,
                                      .place = place};
    *ARENA_PUSH(&book->arena, &book->bookmarks) = bookmark;
}

static struct point transform(const struct slug *slug, struct point origin, struct point point)
{
    return (struct point){origin.x + slug_scale(slug, point.x),
                          origin.y + slug_scale(slug, point.y)};
}

static void add_hotspots(struct makeup *makeup, const struct slug *slug, struct point origin)
{
    for (size_t i = 0; i < slug->hotspot_count; i++) {
        const struct hotspot *hotspot = &makeup->galley.hotspots.items[slug->first_hotspot + i];
        *ARENA_PUSH(&makeup->galley.book->arena, &makeup->hotspots) =
            (struct hotspot){transform(slug, origin, hotspot->low),
                             transform(slug, origin, hotspot->high), hotspot->target};
    }
}

static void open_slug(struct makeup *makeup, const struct slug *slug, struct point origin)
{
    buffer_append(&makeup->ink, SLICE("q "));
    pen_append_number(&makeup->ink, slug->scale);
    buffer_append(&makeup->ink, SLICE("0 0 "));
    pen_append_number(&makeup->ink, slug->scale);
    pen_append_number(&makeup->ink, origin.x);
    pen_append_number(&makeup->ink, origin.y);
    buffer_append(&makeup->ink, SLICE("cm\n"));
}

/* Whether a page that ends before this slug cuts through a table. */
static bool cuts_table(const struct galley *galley, size_t index)
{
    const struct slug *slugs = galley->slugs.items;
    return index && index < galley->slugs.count && slug_table(&slugs[index]) &&
           slug_table(&slugs[index]) == slug_table(&slugs[index - 1]);
}

static void place_slugs(struct makeup *makeup, size_t first, size_t end)
{
    const struct galley *galley = &makeup->galley;
    const struct paper *paper = &galley->book->paper;
    coordinate y = paper->top;
    for (size_t i = first; i < end; i++) {
        const struct slug *slug = &galley->slugs.items[i];
        if (i > first)
            y = coordinate_min(y - slug->space, paper->top);
        if (slug->block->kind == NODE_HEADING && slug->block != makeup->heading)
            add_heading(makeup, slug->block,
                        (struct place){galley->book->pages.count, y + LINE_HEIGHT / 2});
        const struct point origin = {paper->left + slug->shift, y - slug_scale(slug, slug->ascent)};
        const bool is_cut_below = i + 1 == end && cuts_table(galley, end);
        open_slug(makeup, slug, origin);
        if (i == first && cuts_table(galley, first))
            rules_draw_cut(&makeup->pen, slug, slug->ascent);
        if (is_cut_below && !slug->is_rule)
            rules_draw_cut(&makeup->pen, slug, -slug->descent);
        buffer_append(&makeup->ink,
                      (struct slice){galley->ink.data + slug->ink_start, slug->ink_length});
        buffer_append(&makeup->ink, SLICE("Q\n"));
        add_hotspots(makeup, slug, origin);
        y = origin.y - slug_scale(slug, slug->descent);
    }
}

static void make_page(struct makeup *makeup, size_t end)
{
    struct book *book = makeup->galley.book;
    struct title_line foot = makeup->metadata->footer;
    foot.right = arena_format(makeup->ink.arena, "%zu", book->pages.count + 1);
    makeup->ink.length = makeup->pen.line_start = 0;
    makeup->hotspots = (struct hotspots){0};
    page_draw_title(book, &makeup->pen, makeup->metadata->header, true);
    place_slugs(makeup, makeup->galley.placed, end);
    makeup->galley.placed = end;
    page_draw_title(book, &makeup->pen, foot, false);
    const struct page page = {book->binding->keep(book, buffer_slice(&makeup->ink)),
                              makeup->hotspots};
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
         context_spend(galley->context, PAGE_WORK, galley->slugs.items[end].block->position);)
        make_page((struct makeup *)galley, end);
}

void page_set_manual(struct book *book, struct document *document,
                     const struct format_options *options)
{
    struct context *context = &document->context;
    struct makeup makeup = {
        .metadata = &document->metadata,
        .ink = {.arena = &context->arena},
        .pen = {.ink = &makeup.ink, .fonts = &book->fonts, .context = context},
    };
    add_manual(book, document);
    galley_set(&makeup.galley, book, document, options, make_full_pages);
    /* What was set before a limit was reached is still shown. */
    context_renew_budget(context);
    make_full_pages(&makeup.galley);
    make_page(&makeup, fit_page(&makeup.galley));
}
