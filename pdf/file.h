/* A PDF file while it is being written. Private to pdf/. */
#ifndef QUIRE_PDF_FILE_H
#define QUIRE_PDF_FILE_H

#include "pdf/book.h"

struct file {
    struct book *book;
    struct output *output;
    size_t start; /* Of the file, in the output. */
    struct {
        size_t *items;
        size_t count, capacity;
    } offsets;         /* Of each object in the file, by its number less one. */
    size_t first_page; /* The pages' objects have the numbers from this one on. */
};

/* object.c */

/* Returns the first of `count` new numbers for objects. */
size_t object_reserve(struct file *file, size_t count);
void object_begin(struct file *file, size_t number);
void object_end(struct file *file);

/* Begins a new object, and returns its number. */
size_t object_begin_new(struct file *file);

/* Compresses with zlib. The result is overwritten by the next call. */
struct slice object_compress(struct book *book, struct slice bytes);

/* Writes a whole stream object. `entries` go into its dictionary. */
size_t object_write_stream(struct file *file, const char *entries, struct slice compressed);

/* A character in hexadecimal, as a C string. */
enum { UTF16_DIGITS = 9 };
void object_spell_utf16(uint32_t character, char digits[UTF16_DIGITS]);

/* Writes UTF-8 as a text string. */
void object_write_text(struct file *file, struct slice text);
void object_write_table(struct file *file, size_t catalog, size_t information);

/* embed.c: writes the fonts in use. Returns their dictionary's number, or 0 for lack of memory. */
size_t embed_fonts(struct file *file);

/* navigation.c */

/* Returns the outline's number, or 0 if there is nothing to put in it. */
size_t navigation_write_outline(struct file *file);

/* Returns the number of the array of the page's links, or 0 if it has none. */
size_t navigation_write_links(struct file *file, const struct page *page);

#endif
