/* How far a misspelt word is from another. */
#ifndef QUIRE_BASE_SPELLING_H
#define QUIRE_BASE_SPELLING_H

#include "base/slice.h"

enum { SPELLING_LONGEST = 80 };

/* A slip is a letter left out, doubled or swapped with the next: likelier than a wrong letter. */
enum { SPELLING_SLIP = 2, SPELLING_WRONG = 3 };

/*
 * The least cost of the edits that turn `name` into `typed`, whatever the case of their ASCII
 * letters. Neither is longer than SPELLING_LONGEST.
 */
int spelling_distance(struct slice typed, struct slice name);

#endif
