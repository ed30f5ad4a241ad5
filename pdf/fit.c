/* Fitting lines to the paper: what must shrink, how blocks are spaced, and where pages end. */
#include "pdf/galley.h"

/* Below this scale, a block gives up its indent before it shrinks any further. */
enum { COMFORTABLE_SCALE = 80 };

static coordinate height_of_text(const struct paper *paper)
{
    return paper->top - paper->bottom;
}

bool fit_together(const struct drawn_line *above, const struct drawn_line *below)
{
    if (drawn_table(above))
        return drawn_table(above) == drawn_table(below);
    return above->block->kind == NODE_PREFORMATTED && below->block->kind == NODE_PREFORMATTED &&
           (above->block == below->block || above->block->next == below->block);
}

/*
 * Makes a block of lines fit the paper, all at one scale. A block that passes the right margin is
 * first shrunk where it stands, down to COMFORTABLE_SCALE. If that is not enough it moves left,
 * into its indent, and only when that is used up does it shrink further. A single line that is
 * taller than the page, such as a large matrix, also sets the scale.
 */
static void shrink(const struct paper *paper, struct drawn_line *lines, size_t count)
{
    coordinate left = lines->left;
    coordinate right = lines->right;
    coordinate scale = FULL_SCALE;
    for (const struct drawn_line *drawn = lines; drawn < lines + count; drawn++) {
        left = coordinate_min(left, drawn->left);
        right = coordinate_max(right, drawn->right);
        if ((drawn->ascent + drawn->descent) * scale > height_of_text(paper) * FULL_SCALE)
            scale = height_of_text(paper) * FULL_SCALE / (drawn->ascent + drawn->descent);
    }
    const coordinate width = coordinate_max(right - left, 1);
    const coordinate edge = paper->text_width + EN / 2;
    coordinate start = left < -paper->left / 2 ? 0 : left;
    if (start > 0 && (edge - start) * FULL_SCALE < width * COMFORTABLE_SCALE)
        start = width * COMFORTABLE_SCALE < edge * FULL_SCALE
                    ? edge - width * COMFORTABLE_SCALE / FULL_SCALE
                    : 0;
    if ((edge - start) * FULL_SCALE < width * scale)
        scale = (edge - start) * FULL_SCALE / width;
    for (struct drawn_line *drawn = lines; drawn < lines + count; drawn++) {
        drawn->scale = coordinate_max(scale, 1);
        drawn->shift = start - drawn_scale(drawn, left);
    }
}

/*
 * A page asks for a whole blank line between paragraphs, which suits a terminal. In print that is
 * halved, or less reduced before a heading. Further lines, and those in code or a table, stay
 * whole.
 */
static coordinate space_between(const struct drawn_line *above, const struct drawn_line *below)
{
    if (below->space <= 0 || above->block == below->block ||
        (drawn_table(above) && drawn_table(above) == drawn_table(below)))
        return drawn_scale(below, below->space);
    const coordinate blank_line = coordinate_min(below->space, LINE_HEIGHT);
    if (below->block->kind == NODE_HEADING)
        return below->space - blank_line / (below->block->parent->variant == 1 ? 6 : 3);
    return below->space - blank_line / 2;
}

static coordinate height_of_lines(const struct drawn_line *lines, size_t count)
{
    coordinate height = 0;
    for (size_t i = 0; i < count; i++)
        height += (i ? lines[i].space : 0) + drawn_scale(&lines[i], lines[i].ascent) +
                  drawn_scale(&lines[i], lines[i].descent);
    return height;
}

/* Tells each line of a table where the head is. One over a third of a page is not repeated. */
static void find_head(const struct paper *paper, struct drawn_line *lines, size_t count)
{
    const struct node *table = drawn_table(lines);
    const struct node *body = table_body(table);
    size_t head_count = 0;
    for (const struct node *row = table->child; row != body; row = row->next)
        while (head_count < count && (lines[head_count].block == row || !head_count))
            head_count++;
    if (height_of_lines(lines, head_count) > height_of_text(paper) / 3)
        head_count = 0;
    for (size_t i = 0; i < count; i++) {
        lines[i].lines_above = i;
        lines[i].head_count = i < head_count ? 0 : head_count;
        lines[i].is_head = i < head_count;
    }
}

void fit_block(struct galley *galley, size_t end)
{
    struct drawn_line *lines = galley->lines.items;
    if (galley->fitted < end)
        shrink(&galley->book->paper, &lines[galley->fitted], end - galley->fitted);
    for (size_t i = galley->fitted ? galley->fitted : 1; i < end; i++)
        lines[i].space = space_between(&lines[i - 1], &lines[i]);
    if (galley->fitted < end && drawn_table(&lines[galley->fitted]))
        find_head(&galley->book->paper, &lines[galley->fitted], end - galley->fitted);
    galley->fitted = end;
}

/* How bad it is to end a page between two lines, from best to worst. */
enum break_cost {
    COST_NONE,
    COST_STRAY_LINE, /* A paragraph's first or last line would stand alone, or a word be cut. */
    COST_SPLIT_ROW,  /* A table's row would be cut in two, or a tag parted from its text. */
    COST_STRANDED,   /* A heading, a table's head or a rule would be parted from what it is for. */
};

static enum break_cost cost_in_table(const struct drawn_line *above, const struct drawn_line *below)
{
    const struct node *first_row = drawn_table(above)->child;
    if (!below->has_text || (above->is_rule && above->block == below->block))
        return COST_STRANDED;
    if (above->block == below->block)
        return COST_SPLIT_ROW;
    const bool is_head = above->is_head || above->block == first_row ||
                         (above->is_rule && above->block == first_row->next);
    return is_head ? COST_STRANDED : COST_NONE;
}

static enum break_cost cost_before(const struct galley *galley, size_t index)
{
    const struct drawn_line *below = &galley->lines.items[index];
    const struct drawn_line *above = below - 1;
    if (above->block->kind == NODE_HEADING || below->space < 0)
        return COST_STRANDED;
    if (above->block->kind == NODE_TAG && below->block->kind != NODE_HEADING &&
        (!below->space || below->block->parent == above->block->parent))
        return COST_SPLIT_ROW;
    if (drawn_table(above) && drawn_table(above) == drawn_table(below))
        return cost_in_table(above, below);
    if (above->block != below->block)
        return COST_NONE;
    const bool leaves_first = index < 2 || above[-1].block != above->block;
    const bool takes_last = index + 1 == galley->lines.count || below[1].block != below->block;
    const bool cuts_word = above->ends_in_hyphen && above->block->kind == NODE_PARAGRAPH;
    return leaves_first || takes_last || cuts_word ? COST_STRAY_LINE : COST_NONE;
}

/*
 * Goes down the lines until the page is full, and picks the last of the cheapest breaks on the way.
 * A break in the top two thirds of the page counts as no better than COST_SPLIT_ROW, so that a page
 * is not left half empty just to avoid a stray line. The page is also full where `.ne` asks for
 * more than is left; `.bp` asks for more than any page has, and is obeyed to the line.
 */
size_t fit_page(const struct galley *galley)
{
    const size_t first = galley->placed;
    if (first == galley->fitted)
        return first;
    const struct drawn_line *top = &galley->lines.items[first];
    const coordinate room = height_of_text(&galley->book->paper);
    coordinate depth = height_of_lines(top - top->lines_above, top->head_count);
    size_t best = first + 1;
    enum break_cost least = COST_STRANDED;
    for (size_t i = first; i < galley->fitted; i++) {
        const struct drawn_line *drawn = &galley->lines.items[i];
        if (i > first) {
            const enum break_cost cost = cost_before(galley, i);
            if (cost <= least || (depth < room * 2 / 3 && cost < COST_STRANDED)) {
                best = i;
                least = depth < room * 2 / 3 && cost < COST_STRANDED ? COST_SPLIT_ROW : cost;
            }
            depth += drawn->space;
            if (drawn->need >= room)
                return i;
            if (depth + drawn->need > room)
                return best;
        }
        depth = coordinate_max(depth, drawn->clearance);
        depth += drawn_scale(drawn, drawn->ascent) + drawn_scale(drawn, drawn->descent);
        if (depth > room && i > first)
            return best;
    }
    return galley->fitted;
}
