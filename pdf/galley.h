/* A manual's lines, drawn but not yet placed on pages. Private to pdf/. */
#ifndef QUIRE_PDF_GALLEY_H
#define QUIRE_PDF_GALLEY_H

#include "pdf/book.h"

enum { RULE_THICKNESS = POINT * 2 / 5, FULL_SCALE = 100 };

/* One line. Its ink and hotspots have the margin at x = 0 and the baseline at y = 0. */
struct slug {
    const struct node *block;
    size_t ink_start, ink_length; /* In the galley's ink. */
    size_t first_hotspot, hotspot_count;
    coordinate space; /* Above it. */
    coordinate ascent, descent, left, right;
    bool is_rule, has_text;

    /* How it is made to fit: scaled, in hundredths, and then moved. */
    coordinate scale, shift;
};

struct galley {
    struct device device; /* First, as the layout engine hands it back. */
    struct book *book;
    struct context *context;
    struct buffer ink;
    struct pen pen;
    struct {
        struct slug *items;
        size_t count, capacity;
    } slugs;
    size_t placed, fitted; /* How many slugs are on pages, and how many are ready to be. */
    size_t drain_at;
    /* Makes pages, now and then, so that a long manual reuses the memory of a few. */
    void (*drain)(struct galley *galley);
    struct hotspots hotspots;
    struct map sections; /* To targets, by heading. */
    coordinate space;    /* Left since the last line. */
    const struct node *link;
    struct target *target; /* Of that link. */
};

/* galley.c */

void galley_set(struct galley *galley, struct book *book, struct document *document,
                const struct format_options *options, void (*drain)(struct galley *galley));

/* rules.c */

void rules_draw(struct pen *pen, const struct line *line, const struct slug *slug);

/* Closes a table's frame along the height `y` of one of its lines, where a page cuts it. */
void rules_draw_cut(struct pen *pen, const struct slug *slug, coordinate y);

/* fit.c */

/* The lines of a table or of a block of code shrink together, so that they still line up. */
bool fit_together(const struct slug *above, const struct slug *below);

/* Fits the slugs up to `end` as one block: shrinks them if need be, and settles their spaces. */
void fit_block(struct galley *galley, size_t end);

/* The first slug that is not to go on the next page; `fitted` if all of those would. */
size_t fit_page(const struct galley *galley);

static inline coordinate slug_scale(const struct slug *slug, coordinate distance)
{
    return distance * slug->scale / FULL_SCALE;
}

/* The table that a line is part of, or NULL. */
static inline const struct node *slug_table(const struct slug *slug)
{
    return slug->block->kind == NODE_ROW ? slug->block->parent : NULL;
}

#endif
