/*
 * Setting words. Each function that sets one leaves a space pending after it, which enters the tree
 * only if more text follows on the line. Until then `.Ns` or a closing delimiter can take it back.
 */
#ifndef QUIRE_MDOC_WORD_H
#define QUIRE_MDOC_WORD_H

#include "mdoc/line.h"

void mdoc_put_word(struct mdoc *mdoc, const struct roff_argument *argument);
void mdoc_put_delimiter(struct mdoc *mdoc, const struct roff_argument *argument,
                        enum delimiter delimiter);

/* A tilde in the text is a space that does not break. */
void mdoc_put_phrase(struct mdoc *mdoc, const char *text);
void mdoc_put_text(struct mdoc *mdoc, struct slice text);

/* Sets text with no space before it. */
void mdoc_put_suffix(struct mdoc *mdoc, const char *text);

/* Leaves the space pending, for a caller that has set a word by other means. */
void mdoc_end_word(struct mdoc *mdoc);

/* Takes back the pending space. */
void mdoc_join(struct mdoc *mdoc);

/* Text with a role and a font. `marking` must stay where it is until it is ended. */
struct marking {
    struct roff_font font;
    bool is_open;
};
void mdoc_begin_marking(struct mdoc *mdoc, struct marking *marking, int role, int font);
void mdoc_end_marking(struct mdoc *mdoc, struct marking *marking);
void mdoc_put_marked(struct mdoc *mdoc, const struct roff_argument *argument, int role, int font);

/* inline.c */

/* Sets words in the macro's role and font, up to the next macro. Returns how many. */
int mdoc_put_words(struct mdoc *mdoc, const struct mdoc_macro *macro);

/* Ends the text that `.Nd` began, if any. */
void mdoc_close_description(struct mdoc *mdoc);

/* spacing.c */

/* Leaves one blank line, unless there is one already or a heading has just been set. */
void mdoc_separate(struct mdoc *mdoc);

#endif
