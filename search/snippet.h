/* The passage of a page that best shows why it was found. */
#ifndef QUIRE_SEARCH_SNIPPET_H
#define QUIRE_SEARCH_SNIPPET_H

#include "search/question.h"

enum { SNIPPET_CAPACITY = 256 };

/* On one line. An ellipsis stands where a paragraph was cut. */
struct snippet {
    size_t length;
    char text[SNIPPET_CAPACITY];
};

/* `text` is an extract's. `weights` says what each word of the question is worth. */
void snippet_choose(const struct question *question, const double *weights, struct slice text,
                    struct snippet *snippet);

/* Removes from `rest` all up to and with the next word to highlight. Returns that, or nothing. */
struct slice snippet_next_match(const struct question *question, struct slice *rest);

#endif
