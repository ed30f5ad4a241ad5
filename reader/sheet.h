/* A page set in rows for one width of window: the reader's device of the layout engine. */
#ifndef QUIRE_READER_SHEET_H
#define QUIRE_READER_SHEET_H

#include "reader/transcript.h"
#include "tree/format.h"

/* Text in one font on one row. */
struct run {
    struct slice text;
    const struct node *node; /* NULL for rules, the header and the footer. */
    size_t offset;           /* In the transcript; NOWHERE for what layout adds, such as a rule. */
    int column;
    unsigned font;
};

struct sheet_row {
    size_t first_run, run_count;
    int width;
    bool is_folded; /* It is part of an unfilled line that goes on in the next row. */
};

/* A zeroed sheet is ready to be set, and can be set again and again. */
struct sheet {
    struct context context; /* Its own, so that setting it again takes no more memory. */
    struct {
        struct run *items;
        size_t count, capacity;
    } runs;
    struct {
        struct sheet_row *items;
        size_t count, capacity;
    } rows;
};

struct sheet_request {
    const struct document *document;
    const struct transcript *transcript;
    const struct format_options *options; /* Their width is that of filled text. */
    int columns;                          /* Unfilled text may take all of these. */
    int margin_cut;                       /* As in layout/layout.h. */
    bool is_ascii;
    jmp_buf *failure; /* For the sheet's arena. */
};

/* Replaces the rows. They include the header and the footer, so there is always one at least. */
void sheet_set(struct sheet *sheet, const struct sheet_request *request);

/* The run that shows the text at `offset`, or else the nearest text after it; or NULL. */
const struct run *sheet_run_at(const struct sheet *sheet, size_t offset);

/* The row of that run, or else the last row. */
size_t sheet_row_at(const struct sheet *sheet, size_t offset);

/* The offset of the first text in this row, or else in the rows below it; or NOWHERE. */
size_t sheet_offset_from(const struct sheet *sheet, size_t row);

#endif
