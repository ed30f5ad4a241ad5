/*
 * "Galley" is the printer's word for lines that are set, but not yet divided into pages. Each line
 * from the layout engine is drawn at once, about an origin of its own. When a block of lines is
 * complete it is fitted to the paper's width (fit.c), and when enough are fitted they are placed on
 * pages (page.c), which only moves each line's origin. Private to pdf/.
 */
#ifndef QUIRE_PDF_GALLEY_H
#define QUIRE_PDF_GALLEY_H

#include "pdf/bidi.h"
#include "pdf/book.h"

enum { ASCENT = 9 * POINT, RULE_THICKNESS = POINT * 2 / 5, FULL_SCALE = 100 };

/* A line's ink is divided where its element changes, as between a tag and its text. */
struct line_part {
    struct element *element;
    size_t length;
};

/* Part of a table's rule. A vertical one is at x = `across`, and has its `start` at the bottom. */
struct stroke {
    coordinate across, start, end;
    bool is_vertical, is_double;
    bool meets_its_like; /* It may make a corner with another of the same weight. */
};

struct strokes {
    struct stroke *items;
    size_t count, capacity;
};

/* One line. Its ink, rules and link areas have the margin at x = 0 and the baseline at y = 0. */
struct drawn_line {
    const struct node *block;
    size_t ink_start, ink_length; /* In the galley's ink. */
    size_t first_part, part_count;
    size_t first_area, area_count;
    size_t first_stroke, stroke_count;
    coordinate space;     /* Above it. */
    coordinate need;      /* With less than this left of the page, it starts a new one. */
    coordinate clearance; /* It stays at least this far below the top of the page. */
    coordinate ascent, descent, left, right;
    bool is_rule, has_text, ends_in_hyphen;
    bool is_head; /* Of a table. */

    /* How it is made to fit: scaled, in hundredths, and then moved. */
    coordinate scale, shift;

    /* In a table: how many of its lines are above, and how many to repeat atop a new page. */
    size_t lines_above, head_count;
};

struct galley {
    struct device device; /* First, so that the layout engine's pointer to it can be cast. */
    struct book *book;
    struct context *context;
    struct buffer ink;
    struct pen pen;
    struct {
        struct drawn_line *items;
        size_t count, capacity;
    } lines;
    size_t placed, fitted; /* How many lines are on pages, and how many are ready to be. */
    size_t make_pages_at;  /* The number of lines at which to call the next function. */
    /* Makes pages, now and then, so that a long manual reuses the memory of a few. */
    void (*make_pages)(struct galley *galley);
    struct {
        struct line_part *items;
        size_t count, capacity;
    } parts;
    struct tagger tagger;
    struct direction direction;
    struct link_areas areas;
    struct strokes strokes;
    struct map sections;     /* To targets, by heading. */
    coordinate space;        /* Blank space since the last line. */
    coordinate need;         /* For the next line. */
    const struct node *link; /* The last link that was drawn. */
    struct target *target;   /* Of that link. */
};

/* galley.c */

void galley_set(struct galley *galley, struct book *book, struct document *document,
                const struct format_options *options, const struct language_tag *language,
                void (*make_pages)(struct galley *galley));

/* draw.c */

/* Draws a line at the end of the galley's ink, and notes its parts and extent in `drawn`. */
void draw_line(struct galley *galley, const struct line *line, struct drawn_line *drawn);

/* figure.c */

/* The room that it takes in its line. */
coordinate figure_width(const struct figure *figure);
void figure_draw(struct galley *galley, struct drawn_line *drawn, const struct node *node,
                 struct point at);

/* rules.c */

/* Adds the line's rules to the galley's strokes. */
void rules_keep(struct galley *galley, const struct line *line, struct drawn_line *drawn);

/* Where one of those is on the page, with the line at `origin`. */
struct stroke rules_place(struct stroke stroke, const struct drawn_line *drawn,
                          struct point origin);

/* Draws the strokes of a page, and empties the list. */
void rules_draw(struct sheet *sheet, struct strokes *strokes);

/* fit.c */

/* The lines of a table or of a block of code shrink together, so that they still line up. */
bool fit_together(const struct drawn_line *above, const struct drawn_line *below);

/* Fits the lines up to `end` as one block: shrinks them if need be, and settles their spaces. */
void fit_block(struct galley *galley, size_t end);

/* The first line that is not to go on the next page; `fitted` if all of those would. */
size_t fit_page(const struct galley *galley);

/* Widens the line's extent to include this stretch. */
static inline void drawn_cover(struct drawn_line *drawn, coordinate left, coordinate right)
{
    drawn->left = coordinate_min(drawn->left, left);
    drawn->right = coordinate_max(drawn->right, right);
}

static inline void drawn_make_room(struct drawn_line *drawn, coordinate ascent, coordinate descent)
{
    drawn->ascent = coordinate_max(drawn->ascent, ascent);
    drawn->descent = coordinate_max(drawn->descent, descent);
}

static inline coordinate drawn_scale(const struct drawn_line *drawn, coordinate distance)
{
    return distance * drawn->scale / FULL_SCALE;
}

/* The table that a line is part of, or NULL. */
static inline const struct node *drawn_table(const struct drawn_line *drawn)
{
    return drawn->block->kind == NODE_ROW ? drawn->block->parent : NULL;
}

#endif
