/*
 * Placing text that moves back or up.
 *
 * A terminal is written in the order of reading, but roff can move anywhere: `abc\h'-2n'X` puts the
 * X on the b, and `.mk` with `.rt` goes back up to set a second column beside the first. Such text
 * is taken apart into characters. Each is noted with its row and column, and the notes are sorted
 * into the order of reading. Characters in the same cell keep the order in which they came.
 *
 * This is slow, so a terminal uses it only for the rows that need it.
 */
#include "term/canvas.h"

#include "base/utf8.h"

#include <stdlib.h>

enum { GLYPH_WORK = 16 };

bool canvas_is_needed(const struct line *line)
{
    coordinate column = -line->shift;
    for (size_t i = 0; i < line->piece_count; i++) {
        const struct piece *piece = &line->pieces[i];
        if (!piece->length)
            continue;
        if (piece->x < column || piece->kind != PIECE_TEXT)
            return true;
        column = piece->x + piece->width;
    }
    return false;
}

static coordinate width_of(const struct canvas *canvas, struct slice character)
{
    return canvas->device->measure(canvas->device, character, FONT_ROMAN);
}

/* Returns false when the page has spent its budget. A space leaves what is under it showing. */
static bool put(struct canvas *canvas, coordinate row, coordinate column, struct slice character,
                struct look look, unsigned directions)
{
    struct context *context = canvas->context;
    if (!context_spend(context, GLYPH_WORK, look.node ? look.node->position : (struct position){0}))
        return false;
    const struct canvas_glyph glyph = {
        row > 0 ? row : 0, column > 0 ? column : 0, canvas->glyphs.count, character, look,
        directions};
    if (character.data[0] != ' ')
        *ARENA_PUSH(&context->arena, &canvas->glyphs) = glyph;
    return true;
}

static void paint_piece(struct canvas *canvas, const struct piece *piece, coordinate column)
{
    const coordinate row = canvas->row + piece->drop;
    const struct look look = look_of_piece(piece);
    if (piece->kind == PIECE_MOTION) {
        /* As in `\l'9n.'`: the character is repeated, and any room left over comes first. */
        const unsigned directions = box_directions(piece_text(piece));
        const coordinate step = directions ? 1 : width_of(canvas, piece_text(piece));
        for (coordinate offset = step ? piece->width % step : piece->width;
             offset < piece->width &&
             put(canvas, row, column + offset, piece_text(piece), look, directions);)
            offset += step;
        return;
    }
    for (struct slice rest = piece_text(piece); rest.length;) {
        /* An accent has no width, and shares the cell of the letter before it. */
        struct slice cluster = slice_take(rest, utf8_length(rest.data[0]));
        while (cluster.length < rest.length &&
               !width_of(canvas, (struct slice){rest.data + cluster.length,
                                                utf8_length(rest.data[cluster.length])}))
            cluster.length += utf8_length(rest.data[cluster.length]);
        if (!put(canvas, row, column, cluster, look, 0))
            return;
        column += width_of(canvas, cluster);
        rest = slice_drop(rest, cluster.length);
    }
}

void canvas_paint(struct canvas *canvas, const struct line *line, const struct junctions *junctions)
{
    /* If `\h'-20n'` has put text left of column 0, the whole line moves right to show it. */
    coordinate shift = line->shift;
    for (size_t i = 0; i < line->piece_count; i++)
        if (line->pieces[i].length && line->pieces[i].x + shift < 0)
            shift = -line->pieces[i].x;
    for (size_t column = 0; column < junctions->count; column++)
        if (junctions->items[column])
            put(canvas, canvas->row, (coordinate)column,
                box_character(junctions, (coordinate)column, canvas->is_ascii), (struct look){0},
                0);
    for (size_t i = 0; i < line->piece_count; i++)
        if (line->pieces[i].length)
            paint_piece(canvas, &line->pieces[i], line->pieces[i].x + shift);
    canvas->row++;
    if (canvas->row > canvas->height)
        canvas->height = canvas->row;
}

static int compare_glyphs(const void *first, const void *second)
{
    const struct canvas_glyph *left = first;
    const struct canvas_glyph *right = second;
    if (left->row != right->row)
        return left->row < right->row ? -1 : 1;
    if (left->column != right->column)
        return left->column < right->column ? -1 : 1;
    /* Text shows on top of a line that runs through it. */
    if (!left->directions != !right->directions)
        return left->directions ? -1 : 1;
    return left->order < right->order ? -1 : 1;
}

/* Strokes in one cell become one character: "╶" and "╷" make "┌". */
static void join_strokes(struct canvas *canvas)
{
    struct canvas_glyph *glyphs = canvas->glyphs.items;
    size_t kept = 0;
    for (size_t i = 0; i < canvas->glyphs.count; i++) {
        if (glyphs[i].directions && canvas_is_covered(canvas, i) && glyphs[i + 1].directions) {
            glyphs[i + 1].directions |= glyphs[i].directions;
            continue;
        }
        if (glyphs[i].directions) {
            glyphs[i].text = box_junction(glyphs[i].directions, canvas->is_ascii);
            glyphs[i].look.font = FONT_ROMAN;
        }
        glyphs[kept++] = glyphs[i];
    }
    canvas->glyphs.count = kept;
}

void canvas_sort(struct canvas *canvas)
{
    if (canvas->glyphs.count)
        qsort(canvas->glyphs.items, canvas->glyphs.count, sizeof(struct canvas_glyph),
              compare_glyphs);
    join_strokes(canvas);
}

bool canvas_is_covered(const struct canvas *canvas, size_t index)
{
    const struct canvas_glyph *glyph = &canvas->glyphs.items[index];
    return index + 1 < canvas->glyphs.count && glyph[1].row == glyph->row &&
           glyph[1].column == glyph->column;
}

void canvas_clear(struct canvas *canvas)
{
    canvas->glyphs.count = 0;
    canvas->row = canvas->height = 0;
}
