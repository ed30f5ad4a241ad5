/* The pages of one output file, kept until it is closed. Private to pdf/. */
#ifndef QUIRE_PDF_BOOK_H
#define QUIRE_PDF_BOOK_H

#include "pdf/pen.h"
#include "tree/format.h"

#include <time.h>

struct paper {
    coordinate width, height;
    coordinate left, top, bottom; /* The edges of the text. */
    coordinate text_width;
};

struct place {
    size_t page; /* Among those that follow the contents. */
    coordinate y;
};

/* Where links lead. One inside the book is dead until its place is found. */
struct target {
    struct slice address; /* Empty inside the book. */
    bool is_found;
    bool is_titled; /* A manual with just this title, which no other can displace. */
    struct place place;
    size_t object; /* In the PDF file, once it has been written. */
};

struct hotspot {
    struct point low, high;
    struct target *target;
};

struct hotspots {
    struct hotspot *items;
    size_t count, capacity;
};

struct page {
    struct slice ink; /* As the binding keeps it. */
    struct hotspots hotspots;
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
    /* Returns the page's ink in the book's arena. */
    struct slice (*keep)(struct book *book, struct slice ink);
    bool (*write)(struct book *book, struct output *output);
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
    struct z_stream_s *compressor;
    struct buffer compressed;
};

/* paper.c: a NULL name is the default. Returns false for a bad one. */
bool paper_choose(const char *name, struct paper *paper);

/* target.c */

/* `map` lives in any arena; a new target is in the book's. */
struct target *target_named(struct book *book, struct map *map, struct slice name);

/* What a link or reference leads to; NULL if that could do harm. */
struct target *target_of(struct book *book, struct map *sections, const struct node *node,
                         struct arena *scratch);

/* Lets references lead to a manual. */
void target_add_manual(struct book *book, const struct metadata *metadata, struct place place);

/* page.c */

/* Sets a manual on pages of its own. */
void page_set_manual(struct book *book, struct document *document,
                     const struct format_options *options);

/* Draws a running head or foot, smaller if need be. */
void page_draw_title(const struct book *book, struct pen *pen, struct title_line title,
                     bool is_head);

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
