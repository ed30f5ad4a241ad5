/* What surrounds the content of every HTML file of the site, and links between those files. */
#ifndef QUIRE_SITE_FRAME_H
#define QUIRE_SITE_FRAME_H

#include "html/escape.h"
#include "site/state.h"

struct frame {
    struct site_worker *worker;
    struct slice path; /* Of the file, without ".html". */
    struct slice title, description;
    struct slice canonical; /* The path of the file that it is a copy of; usually empty. */
    const struct site_collection *collection;
    struct slice language; /* These two place the file in the collection, and may be empty. */
    char section;
    bool has_side; /* A column of links follows the main text. */
};

/* Begins the file, and goes as far as the start of its main text. */
struct output *frame_open(const struct frame *frame);

/* Ends the main text, and starts the column of links. */
void frame_open_side(const struct frame *frame);
void frame_close(const struct frame *frame);

/* Makes a whole file that only leads on to the page at `target`. */
void frame_redirect(const struct frame *frame, struct slice target);

/* In the default collection, makes the file that leads to this one from its address without one. */
void frame_redirect_address(const struct frame *frame, struct slice target);

/* Appends the relative URL of one file of the site, as seen from another. */
void frame_append_url(struct buffer *url, struct slice from, struct slice to, const char *suffix);

void frame_write_url(const struct frame *frame, struct slice path, const char *suffix);
void frame_write_link(const struct frame *frame, struct slice path, const char *suffix,
                      struct slice label);

/* The same as an item of a list. */
void frame_write_item(const struct frame *frame, struct slice path, const char *suffix,
                      struct slice label);

/* For the file of one name of a page. */
struct frame frame_of_entry(struct site_worker *worker, const struct site_entry *entry);

/* "ls(1)" */
struct slice frame_title_of(struct arena *arena, const struct site_entry *entry);

/* The path of a section's index; or with no section, of the language's front page. */
struct slice frame_index_path(struct arena *arena, const struct site_collection *collection,
                              struct slice language, char section);

/* "en" stands for the untranslated pages. */
struct slice frame_language_name(struct slice language);

#endif
