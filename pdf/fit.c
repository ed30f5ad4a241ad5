/* Fitting lines to the paper: what must shrink, how blocks are spaced, and where pages end. */
#include "pdf/galley.h"

/* Below this scale, a block gives up its indent before it shrinks any further. */
enum { COMFORTABLE_SCALE = 80 };

static coordinate height_of_text(const struct paper *paper)
{
    return paper->top - paper->bottom;
}

bool fit_together(const struct slug *above, const struct slug *below)
{
    if (slug_table(above))
        return slug_table(above) == slug_table(below);
    return above->block->kind == NODE_PREFORMATTED && below->block->kind == NODE_PREFORMATTED &&
           (above->block == below->block || above->block->next == below->block);
}

static void shrink(const struct paper *paper, struct slug *slugs, size_t count)
{
    coordinate left = slugs->left;
    coordinate right = slugs->right;
    coordinate scale = FULL_SCALE;
    for (const struct slug *slug = slugs; slug < slugs + count; slug++) {
        left = coordinate_min(left, slug->left);
        right = coordinate_max(right, slug->right);
        if ((slug->ascent + slug->descent) * scale > height_of_text(paper) * FULL_SCALE)
            scale = height_of_text(paper) * FULL_SCALE / (slug->ascent + slug->descent);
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
    for (struct slug *slug = slugs; slug < slugs + count; slug++) {
        slug->scale = coordinate_max(scale, 1);
        slug->shift = start - slug_scale(slug, left);
    }
}

/* A terminal's blank line between paragraphs is too much in print; one within code is not. */
static coordinate space_between(const struct slug *above, const struct slug *below)
{
    if (below->space <= 0 || above->block == below->block ||
        (slug_table(above) && slug_table(above) == slug_table(below)))
        return slug_scale(below, below->space);
    if (below->block->kind == NODE_HEADING)
        return below->space * (below->block->parent->variant == 1 ? 5 : 4) / 6;
    return below->space / 2;
}

void fit_block(struct galley *galley, size_t end)
{
    struct slug *slugs = galley->slugs.items;
    if (galley->fitted < end)
        shrink(&galley->book->paper, &slugs[galley->fitted], end - galley->fitted);
    for (size_t i = galley->fitted ? galley->fitted : 1; i < end; i++)
        slugs[i].space = space_between(&slugs[i - 1], &slugs[i]);
    galley->fitted = end;
}

/* How much harm it does to end a page between two lines. */
enum harm { HARM_NONE, HARM_STRAY_LINE, HARM_SPLIT_ROW, HARM_STRANDED };

static enum harm harm_in_table(const struct slug *above, const struct slug *below)
{
    const struct node *first_row = slug_table(above)->child;
    if (!below->has_text || (above->is_rule && above->block == below->block))
        return HARM_STRANDED;
    if (above->block == below->block)
        return HARM_SPLIT_ROW;
    const bool is_head =
        above->block == first_row || (above->is_rule && above->block == first_row->next);
    return is_head ? HARM_STRANDED : HARM_NONE;
}

static enum harm harm_before(const struct galley *galley, size_t index)
{
    const struct slug *below = &galley->slugs.items[index];
    const struct slug *above = below - 1;
    if (above->block->kind == NODE_HEADING || below->space < 0)
        return HARM_STRANDED;
    if (above->block->kind == NODE_TAG && below->block->kind != NODE_HEADING &&
        (!below->space || below->block->parent == above->block->parent))
        return HARM_SPLIT_ROW;
    if (slug_table(above) && slug_table(above) == slug_table(below))
        return harm_in_table(above, below);
    if (above->block != below->block)
        return HARM_NONE;
    const bool leaves_first = index < 2 || above[-1].block != above->block;
    const bool takes_last = index + 1 == galley->slugs.count || below[1].block != below->block;
    return leaves_first || takes_last ? HARM_STRAY_LINE : HARM_NONE;
}

size_t fit_page(const struct galley *galley)
{
    const size_t first = galley->placed;
    const coordinate room = height_of_text(&galley->book->paper);
    coordinate depth = 0;
    size_t best = first + 1;
    enum harm least = HARM_STRANDED;
    for (size_t i = first; i < galley->fitted; i++) {
        const struct slug *slug = &galley->slugs.items[i];
        if (i > first) {
            /* A page is not left half empty to avoid a small harm. */
            const enum harm harm = harm_before(galley, i);
            if (harm <= least || (depth < room * 2 / 3 && harm < HARM_STRANDED)) {
                best = i;
                least = depth < room * 2 / 3 && harm < HARM_STRANDED ? HARM_SPLIT_ROW : harm;
            }
            depth = coordinate_max(depth + slug->space, 0);
        }
        depth += slug_scale(slug, slug->ascent) + slug_scale(slug, slug->descent);
        if (depth > room && i > first)
            return best;
    }
    return galley->fitted;
}
