/*
 * Dividing text into runs. A run is a stretch of one word that comes from one face, and is kerned
 * or shaped as a whole. Measuring and drawing both go run by run, so they always agree.
 */
#ifndef QUIRE_PDF_RUN_H
#define QUIRE_PDF_RUN_H

#include "pdf/font.h"

enum run_kind {
    RUN_STANDARD, /* Codes of Times or Courier. */
    RUN_SHAPED,   /* Glyphs that HarfBuzz has chosen and placed. */
    RUN_SINGLE,   /* One character: a space, a symbol, an ideograph. */
};

struct run {
    enum run_kind kind;
    struct glyph glyph; /* The first, which gives the face. */
    coordinate width;   /* In parts of an em. */
    uint32_t character; /* RUN_SINGLE */
    const struct shaped_word *word;

    /* RUN_STANDARD */
    coordinate inset,
        advance; /* Where in its width the glyphs start, and how far they move the pen. */
    bool is_kerned;
    size_t count;
    uint8_t codes[LONGEST_RUN];
};

/* Removes the first run from `text`, which is not empty. */
void run_take(struct run *run, struct fonts *fonts, struct slice *text, unsigned font);
coordinate run_measure(struct fonts *fonts, struct slice text, unsigned font, coordinate size);

/* The length in bytes of as much of the text as fits in `room`. */
size_t run_fit(struct fonts *fonts, struct slice text, unsigned font, coordinate size,
               coordinate room);

#endif
