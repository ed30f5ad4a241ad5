/* The slow way to a terminal, for text that moves back or up: place each character, then sort. */
#include "base/utf8.h"
#include "term/terminal.h"

#include <stdlib.h>

static coordinate width_of(struct terminal *terminal, struct slice character)
{
    return terminal->device.measure(&terminal->device, character, FONT_ROMAN);
}

static bool put(struct terminal *terminal, coordinate row, coordinate column,
                struct slice character, struct look look)
{
    struct context *context = &terminal->document->context;
    if (!context_spend(context, sizeof(struct canvas_glyph),
                       look.node ? look.node->position : (struct position){0}))
        return false;
    const struct canvas_glyph glyph = {row > 0 ? row : 0, column > 0 ? column : 0,
                                       terminal->canvas.count, character, look};
    if (character.data[0] != ' ')
        *ARENA_PUSH(&context->arena, &terminal->canvas) = glyph;
    return true;
}

static void paint_piece(struct terminal *terminal, const struct piece *piece, coordinate column)
{
    const coordinate row = terminal->canvas_row + piece->drop;
    const struct look look = term_look_of(piece);
    if (piece->kind == PIECE_MOTION) {
        const coordinate step = width_of(terminal, piece_text(piece));
        for (coordinate offset = step ? piece->width % step : piece->width;
             offset < piece->width && put(terminal, row, column + offset, piece_text(piece), look);)
            offset += step;
        return;
    }
    for (struct slice rest = piece_text(piece); rest.length;) {
        /* A combining character stays with its base. */
        struct slice cluster = slice_take(rest, utf8_length(rest.data[0]));
        while (cluster.length < rest.length &&
               !width_of(terminal, (struct slice){rest.data + cluster.length,
                                                  utf8_length(rest.data[cluster.length])}))
            cluster.length += utf8_length(rest.data[cluster.length]);
        if (!put(terminal, row, column, cluster, look))
            return;
        column += width_of(terminal, cluster);
        rest = slice_drop(rest, cluster.length);
    }
}

void term_paint(struct terminal *terminal, const struct line *line)
{
    /* Rather than lose what a page has moved off the left edge, the line moves right. */
    coordinate shift = line->shift;
    for (size_t i = 0; i < line->piece_count; i++)
        if (line->pieces[i].length && line->pieces[i].x + shift < 0)
            shift = -line->pieces[i].x;
    for (size_t column = 0; column < terminal->junctions.count; column++)
        if (terminal->junctions.items[column])
            put(terminal, terminal->canvas_row, (coordinate)column,
                term_junction(terminal, (coordinate)column), (struct look){0});
    for (size_t i = 0; i < line->piece_count; i++)
        if (line->pieces[i].length)
            paint_piece(terminal, &line->pieces[i], line->pieces[i].x + shift);
    terminal->canvas_row++;
    if (terminal->canvas_row > terminal->canvas_bottom)
        terminal->canvas_bottom = terminal->canvas_row;
}

static int compare_glyphs(const void *first, const void *second)
{
    const struct canvas_glyph *left = first;
    const struct canvas_glyph *right = second;
    if (left->row != right->row)
        return left->row < right->row ? -1 : 1;
    if (left->column != right->column)
        return left->column < right->column ? -1 : 1;
    return left->order < right->order ? -1 : 1;
}

/* Characters in one place are struck over each other, or where that cannot be, the last wins. */
static void write_glyph(struct terminal *terminal, const struct canvas_glyph *glyph,
                        bool is_covered)
{
    const bool overstrikes = terminal->options->styling == STYLING_OVERSTRIKE;
    if (is_covered && !overstrikes)
        return;
    if (glyph->column > terminal->column)
        term_write_spaces(terminal, glyph->column - terminal->column, FONT_ROMAN);
    term_write(terminal, glyph->text, glyph->look);
    const coordinate width = width_of(terminal, glyph->text);
    if (is_covered)
        output_repeat(terminal->output, '\b', (size_t)width);
    else
        terminal->column += width;
}

void term_flush_canvas(struct terminal *terminal)
{
    const struct canvas_glyph *glyphs = terminal->canvas.items;
    const size_t count = terminal->canvas.count;
    if (count)
        qsort(terminal->canvas.items, count, sizeof(*glyphs), compare_glyphs);
    size_t i = 0;
    for (coordinate row = 0; row < terminal->canvas_bottom || i < count; row++) {
        for (; i < count && glyphs[i].row == row; i++)
            write_glyph(terminal, &glyphs[i],
                        i + 1 < count && glyphs[i + 1].row == row &&
                            glyphs[i + 1].column == glyphs[i].column);
        term_end_line(terminal);
    }
    terminal->canvas.count = 0;
    terminal->canvas_row = terminal->canvas_bottom = 0;
}
