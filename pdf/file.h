/* A PDF file while it is being written. Private to pdf/. */
#ifndef QUIRE_PDF_FILE_H
#define QUIRE_PDF_FILE_H

#include "pdf/book.h"

/* Where an object is: at an offset in the file, or so many places into an object stream. */
struct location {
    size_t stream; /* 0 for the file itself. */
    size_t place;
};

struct written_link {
    struct element *element;
    size_t object, page; /* The numbers of the annotation and of its page. */
};

struct file {
    struct book *book;
    struct output *output;
    size_t start; /* Of the file, in the output. */
    struct {
        struct location *items;
        size_t count, capacity;
    } objects;         /* By number, less one. */
    size_t first_page; /* The pages' objects have the numbers from this one on. */
    struct {
        struct written_link *items;
        size_t count, capacity;
    } links;

    /* The object stream that is being filled. */
    struct pack {
        size_t object, count;
        struct buffer directory, bodies;
    } pack;
    struct buffer scratch;
};

/* object.c */

/* Returns the first of `count` new numbers for objects. */
size_t object_reserve(struct file *file, size_t count);
void object_begin(struct file *file, size_t number);
void object_end(struct file *file);

/* Begins a new object, and returns its number. */
size_t object_begin_new(struct file *file);

/*
 * Begins an object that will be compressed together with others, which suits many small ones.
 * Returns the buffer to append it to, and to end with a newline.
 */
struct buffer *object_begin_packed(struct file *file, size_t number);

/* Writes a whole stream object. `entries` go into its dictionary. */
size_t object_write_stream(struct file *file, const char *entries, struct slice compressed);

/* A character in hexadecimal, as a C string. */
enum { UTF16_DIGITS = 9 };
void object_spell_utf16(uint32_t character, char digits[UTF16_DIGITS]);

/* These two write UTF-8 as a text string. */
void object_append_text(struct buffer *out, struct slice text);
void object_write_text(struct file *file, struct slice text);

/* Appends a number as `count` bytes, the highest first. */
void object_append_bytes(struct buffer *out, size_t number, int count);

/* Ends the file. */
void object_write_table(struct file *file, size_t catalog, size_t information);

/* embed.c: writes the fonts in use, and returns the number of their dictionary. */
size_t embed_fonts(struct file *file);

/* cff.c */

/* The corners of a box, x and then y, in parts of an em. */
struct glyph_box {
    coordinate low[2], high[2];
};

/* Returns a font file with the face's used glyphs. `box` is set to hold them all. */
struct slice cff_write(struct fonts *fonts, const struct embedded_face *face, struct slice name,
                       struct glyph_box *box);

/* navigation.c */

/* Returns the outline's number, or 0 if there is nothing to put in it. */
size_t navigation_write_outline(struct file *file);

/* Returns the number of the array of the page's links, or 0 if it has none. */
size_t navigation_write_links(struct file *file, size_t page_index);

/* tags.c: after the pages and their links. Returns the number of the structure tree. */
size_t tags_write(struct file *file);

#endif
