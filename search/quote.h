/* Showing why a page was found: a passage, where in the page it is, and which words matched. */
#ifndef QUIRE_SEARCH_QUOTE_H
#define QUIRE_SEARCH_QUOTE_H

#include "base/strings.h"
#include "search/extract.h"
#include "search/question.h"
#include "tree/anchor.h"

/* Any part may be empty. All are printable, and on one line. */
struct quote {
    struct slice label;     /* The tags of the entry, or else the heading of the section. */
    struct slice snippet;   /* An ellipsis stands where the passage was cut. */
    struct slice anchor;    /* The id of the entry or the section, as in tree/anchor.h. */
    struct strings terms;   /* That the entry defines, and then those of an option that it is in. */
    struct strings matches; /* The words to highlight, as search/words.h gives them. */
};

/*
 * Copies a passage into `arena`, with all its text for a snippet. `anchors` may be NULL for a cat
 * page. Passage 0, or one that does not exist, stands for the page's first paragraph.
 */
struct quote quote_passage(struct arena *arena, const struct extract *extract,
                           const struct anchors *anchors, size_t number);

/* Whether the words of the phrase come in that order, in its label or in its text. */
bool passage_has_phrase(const struct passage *passage, struct slice phrase);

/* What is being sought, in a page of one language. */
struct quote_context {
    const struct question *question; /* Its arena is used. */
    const double *worths;            /* Of its forms. */
    const struct stemmer *stemmer;
};

/*
 * Cuts the snippet down to about `length` bytes around its best matches. Then finds the words to
 * highlight in it, the label and the page's `description`.
 */
void quote_trim(struct quote *quote, const struct quote_context *context, struct slice description,
                size_t length);

/* Removes from `rest` all up to and with the next word to highlight. Returns that, or nothing. */
struct slice quote_next_match(const struct quote *quote, struct slice *rest);

#endif
