/* The everyday English words for what manuals call otherwise: "folder" for "directory". */
#ifndef QUIRE_SEARCH_SYNONYMS_H
#define QUIRE_SEARCH_SYNONYMS_H

#include "search/question.h"

/* Gives each word of the question its synonyms as further forms. */
void synonyms_add(struct question *question, const struct stemmer *english);

/* Words that mean the same, with spaces between them. Counting from 0; NULL after the last. */
const char *synonyms_group(size_t number);

/* Whether the words of that group mean the very same, and not only something like it. */
bool synonyms_are_same(size_t number);

#endif
