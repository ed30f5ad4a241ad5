/*
 * Which way a manual and each of its paragraphs run, and where that puts their lines.
 *
 * A line is divided into "stretches" that keep their places among each other: a tag and its text,
 * the cells of a row, and the text between tabs. Each stretch is put in order by itself. A manual
 * that is mostly in Arabic, say, is then mirrored: indents, tags and columns start at the right.
 * Code is not, as it is read from the left in any language.
 */
#include "base/utf8.h"
#include "pdf/bidi.h"
#include "tree/walk.h"

static bool has_right_to_left(const struct node *root)
{
    struct letter_counts counts = {0};
    for (const struct node *node = root; node && !counts.right_to_left;
         node = node_following(node, root))
        if (node->kind == NODE_TEXT && !(node->flags & NODE_ASCII))
            bidi_count_letters(node->text, &counts);
    return counts.right_to_left;
}

/* Looks at no more than about `most` bytes and nodes. */
static struct letter_counts count_letters(const struct node *root, size_t most)
{
    struct letter_counts counts = {0};
    size_t seen = 0;
    for (const struct node *node = root; node && seen++ < most; node = node_following(node, root)) {
        if (node->kind != NODE_TEXT)
            continue;
        size_t length = node->text.length < most ? node->text.length : most;
        while (length < node->text.length && utf8_is_continuation(node->text.data[length]))
            length++;
        bidi_count_letters(slice_take(node->text, length), &counts);
        seen += length;
    }
    return counts;
}

/* Even an Arabic manual is full of options and examples, so a third of its letters will do. */
void direction_start(struct direction *direction, struct arena *arena, struct fonts *fonts,
                     coordinate width, const struct node *root, bool in_language)
{
    *direction = (struct direction){.is_needed = has_right_to_left(root),
                                    .fonts = fonts,
                                    .width = width,
                                    .pieces = {.arena = arena}};
    if (!direction->is_needed)
        return;
    const struct letter_counts counts = count_letters(root, SIZE_MAX);
    direction->is_mirrored = in_language || 2 * counts.right_to_left > counts.other;
}

static const struct node *block_of(const struct piece *piece)
{
    const struct node *node = piece->node;
    while (node->kind >= NODE_SPAN)
        node = node->parent;
    return node;
}

static bool is_code(const struct node *block)
{
    return block->kind == NODE_PREFORMATTED && !block->settings->aligns_unfilled;
}

/*
 * A paragraph goes with a mirrored manual unless it is untranslated; else most letters decide. But
 * a command keeps its order, however long the comment after it.
 */
static bool runs_leftward(const struct direction *direction, const struct node *block)
{
    enum { SAMPLE = 500 };
    const struct letter_counts counts = count_letters(block, SAMPLE);
    if (is_code(block))
        return counts.right_to_left && !counts.other;
    if (direction->is_mirrored)
        return counts.right_to_left;
    return counts.right_to_left > counts.other;
}

/* The room after a tag, or that of a tab. */
static bool divides_line(const struct piece *piece)
{
    return piece->kind != PIECE_TEXT &&
           (piece->node->kind == NODE_TAB || piece->node->kind < NODE_SPAN);
}

static size_t end_of_stretch(const struct line *line, size_t first)
{
    const struct piece *pieces = line->pieces;
    const struct node *block = block_of(&pieces[first]);
    size_t end = first + 1;
    while (end < line->piece_count && !divides_line(&pieces[first]) &&
           !divides_line(&pieces[end]) && block_of(&pieces[end]) == block &&
           pieces[end].x == pieces[end - 1].x + pieces[end - 1].width)
        end++;
    return end;
}

/* Whether the stretch is a line of a plain paragraph, with nothing to its right. */
static bool may_move_right(const struct line *line, const struct node *block, size_t first,
                           size_t end)
{
    return block->kind == NODE_PARAGRAPH && block->parent->kind != NODE_CELL &&
           block->settings->alignment != ALIGN_CENTER && end == line->piece_count &&
           (!first || line->pieces[first - 1].node->kind != NODE_TAB);
}

static void arrange_stretch(struct direction *direction, const struct line *line, size_t first,
                            size_t end, bool is_mirrored)
{
    const struct piece *pieces = line->pieces;
    const struct node *block = block_of(&pieces[first]);
    if (block != direction->block)
        direction->is_leftward = runs_leftward(direction, block);
    direction->block = block;
    const bool is_leftward = direction->is_leftward;
    const coordinate left = pieces[first].x + line->shift;
    const coordinate right = pieces[end - 1].x + pieces[end - 1].width + line->shift;
    coordinate shift = line->shift;
    if (is_mirrored)
        shift += direction->width - right - left;
    else if (is_leftward && may_move_right(line, block, first, end))
        shift += coordinate_max(direction->width - right, 0);
    size_t next = direction->pieces.count;
    bidi_order(direction->fonts, pieces + first, end - first, is_leftward, &direction->pieces);
    for (; next < direction->pieces.count; next++)
        direction->pieces.items[next].x += shift;
}

struct line direction_arrange(struct direction *direction, const struct line *line)
{
    const bool is_mirrored = direction->is_mirrored && !is_code(line->block);
    direction->pieces.count = direction->rules.count = 0;
    for (size_t first = 0, end; first < line->piece_count; first = end) {
        end = end_of_stretch(line, first);
        arrange_stretch(direction, line, first, end, is_mirrored);
    }
    struct line arranged = *line;
    arranged.pieces = direction->pieces.items;
    arranged.piece_count = direction->pieces.count;
    arranged.shift = 0;
    for (size_t i = 0; is_mirrored && i < line->rule_count; i++) {
        struct rule_segment *rule = ARENA_PUSH(direction->pieces.arena, &direction->rules);
        *rule = line->rules[i];
        rule->left = direction->width - line->rules[i].right;
        rule->right = direction->width - line->rules[i].left;
        arranged.rules = direction->rules.items;
    }
    return arranged;
}
