/*
 * A book is everything that goes into one output file: one manual, or several. Its pages are kept
 * until it is closed, because the table of contents comes first and links may lead forward.
 * Private to pdf/.
 */
#ifndef QUIRE_PDF_BOOK_H
#define QUIRE_PDF_BOOK_H

#include "pdf/compress.h"
#include "pdf/pen.h"
#include "pdf/structure.h"
#include "tree/locale.h"

#include <time.h>

struct paper {
    coordinate width, height;
    coordinate left, top, bottom; /* The edges of the text. */
    coordinate text_width;
};

/* A spot in the book that a link can lead to. */
struct place {
    size_t page; /* From 0, not counting the table of contents. */
    coordinate y;
};

/*
 * Where links lead: an address, or a place in the book. A reference such as ls(1) gets its target
 * at once, and the place is filled in if that manual turns up. If not, the link is left out.
 */
struct target {
    struct slice address; /* Empty inside the book. */
    bool is_found;
    bool is_titled; /* The name is that manual's title, which beats a word in a NAME line. */
    struct place place;
    size_t object; /* In the PDF file, once it has been written. */
};

/* A rectangle that can be clicked. */
struct link_area {
    struct point low, high;
    struct target *target;
    struct element *element; /* NULL in PostScript. */
};

struct link_areas {
    struct link_area *items;
    size_t count, capacity;
};

/* The element of each marked stretch of ink on a page, by the number of the mark. */
struct marks {
    struct element **items;
    size_t count, capacity;
};

struct page {
    struct slice ink; /* Its drawing operators: compressed for PDF, plain for PostScript. */
    struct link_areas areas;
    struct marks marks;
};

struct pages {
    struct page *items;
    size_t count, capacity;
};

/* Level 0 is a whole manual, and the others are its headings. */
struct bookmark {
    struct slice title, description;
    int level;
    struct place place;
};

struct book;

/* What differs between PDF and PostScript. */
struct binding {
    /* Copies a finished page's drawing operators to the book's arena, in the form to be written. */
    struct slice (*keep)(struct book *book, struct slice ink);
    void (*write)(struct book *book, struct output *output);
    bool is_tagged;
};

struct book {
    struct arena arena;
    const struct binding *binding;
    struct paper paper;
    struct fonts fonts;
    struct tm date;
    struct pages contents, pages;
    struct {
        struct bookmark *items;
        size_t count, capacity;
    } bookmarks;
    struct map addresses, manuals; /* To targets: by URL, and by name and section. */
    size_t manual_count;
    struct slice title, subject;
    struct language_tag language; /* That of the first manual. */
    struct structure structure;
    struct element *contents_element;
    struct compressor compressor;
};

/* A page while it is being drawn. */
struct sheet {
    struct book *book;
    struct buffer ink;
    struct pen pen;
    struct link_areas areas;
    struct marks marks;
    bool is_marking;
    struct element *element; /* Of the mark that is open. */
};

/* paper.c: a NULL name is the default. Returns false for a bad one. */
bool paper_choose(const char *name, struct paper *paper);

/* target.c */

/* Finds or adds the target of that name. It lasts as long as the book, even if `map` does not. */
struct target *target_named(struct book *book, struct map *map, struct slice name);

/* What a link or reference leads to; NULL for an unsafe address, such as `javascript:`. */
struct target *target_of(struct book *book, struct map *sections, const struct node *node,
                         struct arena *scratch);

/* Makes references to any of the manual's names lead to `place`. */
void target_add_manual(struct book *book, const struct metadata *metadata, struct place place);

/* page.c */

/* Sets a manual on pages of its own. */
void page_set_manual(struct book *book, struct document *document,
                     const struct format_options *options);

/* sheet.c */

/* The ink is kept in `arena` until each page is finished. `context` may be NULL. */
void sheet_start(struct sheet *sheet, struct book *book, struct arena *arena,
                 struct context *context);

/*
 * All ink goes between these two. A NULL element marks it as an "artifact", which a screen reader
 * passes over: a rule, a running head, or a table's head that is only repeated.
 */
void sheet_begin_drawing(struct sheet *sheet, struct element *element);
void sheet_end_drawing(struct sheet *sheet);

/* Draws a running head or foot, smaller if need be. */
void sheet_draw_title(struct sheet *sheet, struct title_line title, bool is_head);

/* Adds the page to `pages`, and leaves the sheet blank for the next. */
void sheet_finish(struct sheet *sheet, struct pages *pages);

/* Cuts a title short if it is very long. */
struct slice sheet_shorten(struct slice text);

/* contents.c */

void contents_set(struct book *book);

extern const struct binding file_binding, postscript_binding;

static inline size_t book_page_count(const struct book *book)
{
    return book->contents.count + book->pages.count;
}

static inline const struct page *book_page(const struct book *book, size_t index)
{
    return index < book->contents.count ? &book->contents.items[index]
                                        : &book->pages.items[index - book->contents.count];
}

#endif
