/*
 * Keeping the layout engine's lines, as runs of text that point into the tree.
 *
 * It measures as term/ does, and leaves table rules and text that moves back or up to term/'s
 * boxes, rows and canvas, so a page looks as it does in a pager. But a window has an edge: lines of
 * code that would cross it are folded by the engine, as on paper.
 */
#include "reader/sheet.h"

#include "base/pages.h"
#include "reader/encoding.h"
#include "term/canvas.h"
#include "term/rows.h"
#include "term/term.h"

#include <limits.h>

struct setter {
    struct device device; /* First, so that its functions can find the setter from it. */
    const struct sheet_request *request;
    struct sheet *sheet;
    struct junctions junctions;
    struct canvas canvas;
    struct rows held;     /* The lines of a page that moves up. */
    struct sheet_row row; /* The one being filled. */
    /* Where the rest of a folded line should start; 0 if none is to come. */
    coordinate fold_indent;
};

static coordinate width_of(struct setter *setter, struct slice text)
{
    return setter->device.measure(&setter->device, text, FONT_ROMAN);
}

/* A piece that has a text node need not be part of its text: it may be an added hyphen. */
static size_t offset_of(const struct setter *setter, const struct node *node, struct slice text)
{
    if (!node || node->kind != NODE_TEXT)
        return NOWHERE;
    const size_t within = (uintptr_t)text.data - (uintptr_t)node->text.data;
    const size_t start = transcript_offset(setter->request->transcript, node);
    return start != NOWHERE && within < node->text.length ? start + within : NOWHERE;
}

static void add_run(struct setter *setter, coordinate column, coordinate width, struct slice text,
                    struct look look)
{
    enum { FARTHEST = INT_MAX / 4 };
    struct sheet *sheet = setter->sheet;
    *ARENA_PUSH(&sheet->context.arena, &sheet->runs) =
        (struct run){text, look.node, offset_of(setter, look.node, text),
                     integer_clamp(column, 0, FARTHEST), look.font};
    setter->row.run_count++;
    setter->row.width = integer_clamp(column + width, setter->row.width, FARTHEST);
}

static void end_row(struct setter *setter)
{
    struct sheet *sheet = setter->sheet;
    *ARENA_PUSH(&sheet->context.arena, &sheet->rows) = setter->row;
    setter->row = (struct sheet_row){.first_run = sheet->runs.count};
}

/* Each row costs memory, so a page cannot have millions of empty ones for nothing. */
static bool may_add_row(struct setter *setter)
{
    return context_spend(&setter->sheet->context, sizeof(struct sheet_row), (struct position){0});
}

static void add_empty_rows(struct setter *setter, coordinate count)
{
    for (; count > 0 && may_add_row(setter); count--)
        end_row(setter);
}

static void add_canvas(struct setter *setter)
{
    struct canvas *canvas = &setter->canvas;
    const struct canvas_glyph *glyphs = canvas->glyphs.items;
    canvas_sort(canvas);
    const size_t count = canvas->glyphs.count;
    size_t i = 0;
    for (coordinate row = 0; (row < canvas->height || i < count) && may_add_row(setter); row++) {
        for (; i < count && glyphs[i].row == row; i++)
            if (!canvas_is_covered(canvas, i))
                add_run(setter, glyphs[i].column, width_of(setter, glyphs[i].text), glyphs[i].text,
                        glyphs[i].look);
        end_row(setter);
    }
    canvas_clear(canvas);
}

static void paint(struct setter *setter, const struct line *line)
{
    box_plot(&setter->sheet->context.arena, &setter->junctions, line);
    setter->canvas.row = 0;
    canvas_paint(&setter->canvas, line, &setter->junctions);
}

/* Rules come first, so that text is drawn over them. */
static void add_line(struct setter *setter, const struct line *line)
{
    setter->row.is_folded = line->is_folded;
    if (canvas_is_needed(line)) {
        paint(setter, line);
        add_canvas(setter);
        return;
    }
    box_plot(&setter->sheet->context.arena, &setter->junctions, line);
    for (coordinate column = 0; (size_t)column < setter->junctions.count; column++) {
        const struct slice rule =
            box_character(&setter->junctions, column, setter->canvas.is_ascii);
        if (rule.length)
            add_run(setter, column, 1, rule, (struct look){0});
    }
    for (size_t i = 0; i < line->piece_count; i++) {
        const struct piece *piece = &line->pieces[i];
        if (piece->length)
            add_run(setter, piece->x + line->shift, piece->width, piece_text(piece),
                    look_of_piece(piece));
    }
    end_row(setter);
}

/* The column of the line's first visible character. */
static coordinate indent_of(const struct line *line)
{
    for (size_t i = 0; i < line->piece_count; i++)
        for (size_t j = 0; j < line->pieces[i].length; j++)
            if (line->pieces[i].text[j] != ' ')
                return line->shift + line->pieces[i].x + (coordinate)j;
    return 0;
}

/*
 * The engine starts the rest of a folded line at the margin, where it looks like a new statement.
 * As far as there is room, it is moved to a little right of where the line began.
 */
static struct line indent_folded(struct setter *setter, struct line line)
{
    enum { HANG = 4 };
    if (setter->fold_indent) {
        const coordinate room = setter->device.fold_width - line.right;
        line.shift +=
            coordinate_max(coordinate_min(setter->fold_indent - indent_of(&line), room), 0);
    }
    if (!line.is_folded)
        setter->fold_indent = 0;
    else if (!setter->fold_indent)
        setter->fold_indent = indent_of(&line) + HANG;
    return line;
}

static void add_held_lines(struct setter *setter)
{
    const struct held_line *lines = setter->held.items;
    rows_sort(&setter->held);
    for (size_t first = 0, end; first < setter->held.count; first = end) {
        end = first + 1;
        while (end < setter->held.count && lines[end].row == lines[first].row)
            end++;
        add_empty_rows(setter, lines[first].row - (first ? lines[first - 1].row + 1 : 0));
        if (end == first + 1) {
            add_line(setter, &lines[first].line);
            continue;
        }
        for (size_t i = first; i < end; i++)
            paint(setter, &lines[i].line);
        add_canvas(setter);
    }
}

static void emit(struct device *device, const struct line *line)
{
    struct setter *setter = (struct setter *)device;
    const struct line indented = indent_folded(setter, *line);
    if (setter->request->document->moves_up)
        rows_add(&setter->sheet->context.arena, &setter->held, &indented);
    else
        add_line(setter, &indented);
}

static void skip(struct device *device, coordinate lines)
{
    struct setter *setter = (struct setter *)device;
    if (setter->request->document->moves_up)
        setter->held.row += lines;
    else
        add_empty_rows(setter, lines);
}

static struct device make_device(const struct sheet_request *request)
{
    struct device device = encoding_device(request->is_ascii);
    device.emit = emit;
    device.skip = skip;
    /* The distance to move up was measured for a plain terminal, so the lines must be its. */
    if (!request->document->moves_up) {
        device.margin_cut = request->margin_cut;
        device.page_width = request->options->width;
        device.fold_width = request->columns;
    }
    return device;
}

/* Starts a new row if the text cannot stand at `column` with a space before it. */
static void add_title(struct setter *setter, coordinate column, struct slice text)
{
    if (!text.length)
        return;
    if (setter->row.run_count && column <= setter->row.width)
        end_row(setter);
    add_run(setter, coordinate_max(column, 0), width_of(setter, text), text, (struct look){0});
}

/* A narrow window has no room for the title twice, and the status line shows it anyway. */
static void add_title_line(struct setter *setter, const struct title_line *title)
{
    const coordinate width = setter->request->options->width;
    const coordinate center = width_of(setter, title->center);
    const coordinate right = width_of(setter, title->right);
    const coordinate side = coordinate_max(width_of(setter, title->left), right);
    add_title(setter, 0, title->left);
    if (2 * (side + 1) + center < width) {
        add_title(setter, (width + 1 - center) / 2, title->center);
        add_title(setter, width - right, title->right);
    } else {
        add_title(setter, width - center, title->center);
    }
    end_row(setter);
}

/*
 * Few pages have twice as many runs as text nodes, so the array need seldom be copied. A large one
 * takes a whole huge page, which costs one page fault in place of hundreds.
 */
static void reserve_runs(struct sheet *sheet, const struct transcript *transcript)
{
    size_t size = 2 * transcript->node_count * sizeof(struct run);
    if (size > HUGE_PAGE_SIZE / 8 && size < HUGE_PAGE_SIZE)
        size = HUGE_PAGE_SIZE;
    sheet->runs.items = arena_allocate(&sheet->context.arena, size);
    sheet->runs.capacity = size / sizeof(struct run);
}

void sheet_set(struct sheet *sheet, const struct sheet_request *request)
{
    const struct document *document = request->document;
    const struct layout_options options = term_layout_options(request->options);
    struct context *context = &sheet->context;
    context_start(context, document->context.filter);
    context->arena.failure = request->failure;
    context->input_bytes = document->context.input_bytes;
    context_renew_budget(context);
    *sheet = (struct sheet){.context = *context};
    reserve_runs(sheet, request->transcript);

    struct setter setter = {.device = make_device(request), .request = request, .sheet = sheet};
    setter.canvas = (struct canvas){
        .context = context, .device = &setter.device, .is_ascii = request->is_ascii};

    add_title_line(&setter, &document->metadata.header);
    end_row(&setter);
    const coordinate space_left = layout_tree(context, &setter.device, &options, document->root);
    add_held_lines(&setter);
    if (!space_left)
        end_row(&setter);
    add_title_line(&setter, &document->metadata.footer);
}

/* The runs are not in the order of their offsets where a table's cells have several lines. */
const struct run *sheet_run_at(const struct sheet *sheet, size_t offset)
{
    const struct run *nearest = NULL;
    for (size_t i = 0; i < sheet->runs.count; i++) {
        const struct run *run = &sheet->runs.items[i];
        if (run->offset == NOWHERE || run->offset + run->text.length <= offset)
            continue;
        if (run->offset <= offset)
            return run;
        if (!nearest || run->offset < nearest->offset)
            nearest = run;
    }
    return nearest;
}

size_t sheet_row_at(const struct sheet *sheet, size_t offset)
{
    const struct run *run = sheet_run_at(sheet, offset);
    const size_t index = run ? (size_t)(run - sheet->runs.items) : sheet->runs.count;
    size_t row = 0;
    while (row + 1 < sheet->rows.count && sheet->rows.items[row + 1].first_run <= index)
        row++;
    return row;
}

size_t sheet_offset_from(const struct sheet *sheet, size_t row)
{
    if (row >= sheet->rows.count)
        return NOWHERE;
    for (size_t i = sheet->rows.items[row].first_run; i < sheet->runs.count; i++)
        if (sheet->runs.items[i].offset != NOWHERE)
            return sheet->runs.items[i].offset;
    return NOWHERE;
}
