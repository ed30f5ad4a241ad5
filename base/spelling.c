/* The Damerau-Levenshtein distance, with costs. */
#include "base/spelling.h"

#include "base/ascii.h"
#include "base/integer.h"

/* People mix up "-", "_" and ".", so git_commit is taken to equal git-commit. */
static char fold(char character)
{
    return (char)(character == '_' || character == '.' ? '-' : ascii_lower(character));
}

/*
 * Cell j of row i holds the cost for the first i bytes of `typed` and the first j of `name`. Only
 * the last three rows are kept.
 */
int spelling_distance(struct slice typed, struct slice name)
{
    int rows[3][SPELLING_LONGEST + 1] = {{0}};
    for (size_t j = 0; j <= name.length; j++)
        rows[0][j] = (int)j * SPELLING_SLIP;
    for (size_t i = 1; i <= typed.length; i++) {
        int *row = rows[i % 3];
        const int *above = rows[(i - 1) % 3];
        const char letter = fold(typed.data[i - 1]);
        row[0] = (int)i * SPELLING_WRONG;
        for (size_t j = 1; j <= name.length; j++) {
            const bool is_doubled = i > 1 && letter == fold(typed.data[i - 2]);
            row[j] = integer_min(above[j] + (is_doubled ? SPELLING_SLIP : SPELLING_WRONG),
                                 row[j - 1] + SPELLING_SLIP);
            row[j] = integer_min(
                row[j], above[j - 1] + (letter == fold(name.data[j - 1]) ? 0 : SPELLING_WRONG));
            if (i > 1 && j > 1 && letter == fold(name.data[j - 2]) &&
                fold(typed.data[i - 2]) == fold(name.data[j - 1]))
                row[j] = integer_min(row[j], rows[(i - 2) % 3][j - 2] + SPELLING_SLIP);
        }
    }
    return rows[typed.length % 3][name.length];
}
