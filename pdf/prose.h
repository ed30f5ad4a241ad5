/*
 * Telling prose from what is to be typed. Only prose is kerned, and gets ligatures and curved
 * quotation marks. Private to pdf/.
 */
#ifndef QUIRE_PDF_PROSE_H
#define QUIRE_PDF_PROSE_H

#include "pdf/font.h"

/* The bits that paper adds to the font of a text, and of all the text in a leaf. */
unsigned prose_text_font(const struct node *text);
unsigned prose_leaf_font(const struct node *leaf);

/*
 * Whether the text starts with a ` or ' that is to be curved. `before` is the part of its word that
 * comes before it in the same font.
 */
bool prose_starts_with_curve(struct slice before, struct slice text, unsigned font);

#endif
