/* Borrowed runs of bytes, and the small questions asked of them. */
#ifndef QUIRE_BASE_SLICE_H
#define QUIRE_BASE_SLICE_H

#include <stdbool.h>
#include <stddef.h>
#include <string.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Not terminated by a NUL. `data` may be NULL when `length` is zero. */
struct slice {
    const char *data;
    size_t length;
};

#define SLICE(literal) ((struct slice){"" literal, sizeof(literal) - 1})

/* The two arguments that printf's "%.*s" takes. */
#define SLICE_PRINTF(slice) (int)(slice).length, (slice).length ? (slice).data : ""

static inline struct slice slice_of(const char *string)
{
    return (struct slice){string, strlen(string)};
}

static inline struct slice slice_between(const char *start, const char *end)
{
    return (struct slice){start, (size_t)(end - start)};
}

static inline struct slice slice_drop(struct slice slice, size_t count)
{
    return count ? (struct slice){slice.data + count, slice.length - count} : slice;
}

static inline struct slice slice_take(struct slice slice, size_t count)
{
    return (struct slice){slice.data, count};
}

static inline bool slice_equal(struct slice left, struct slice right)
{
    return left.length == right.length &&
           (!left.length || memcmp(left.data, right.data, left.length) == 0);
}

static inline bool slice_is(struct slice slice, const char *string)
{
    return slice_equal(slice, slice_of(string));
}

static inline bool slice_starts_with(struct slice slice, const char *prefix)
{
    const size_t length = strlen(prefix);
    return slice.length >= length && slice_is(slice_take(slice, length), prefix);
}

static inline bool slice_ends_with(struct slice slice, const char *suffix)
{
    const size_t length = strlen(suffix);
    return slice.length >= length && slice_is(slice_drop(slice, slice.length - length), suffix);
}

/* The last byte, or NUL if there is none. */
static inline char slice_last(struct slice slice)
{
    if (!slice.length)
        return '\0';
    return slice.data[slice.length - 1];
}

/* The offset of the first `byte`, or the length if there is none. */
static inline size_t slice_find(struct slice slice, char byte)
{
    const char *found = slice.length ? memchr(slice.data, byte, slice.length) : NULL;
    return found ? (size_t)(found - slice.data) : slice.length;
}

static inline bool slice_has(struct slice slice, char byte)
{
    return slice_find(slice, byte) < slice.length;
}

/* Whether `part`, which must not be empty, occurs in the text. */
bool slice_contains(struct slice slice, struct slice part);

/* Orders as strcmp does. */
int slice_compare(struct slice slice, const char *string);

/* Equal but for the case of ASCII letters. */
bool slice_is_caseless(struct slice slice, const char *string);
bool slice_starts_caselessly(struct slice slice, const char *prefix);

/* Without the spaces and tabs at both ends. */
struct slice slice_trim(struct slice slice);

/* Removes and returns what precedes the first `separator`; the separator goes too. */
struct slice slice_split(struct slice *rest, char separator);

/*
 * Binary search of a table that is sorted by the `name` with which its rows start. Returns the row
 * or NULL. A name may be a pointer, or an array with room for its NUL. Arrays are
 * better in a table that then has no pointers left, as it need not be relocated whenever the
 * program starts.
 */
const void *slice_search(struct slice name, const void *table, size_t count, size_t row_size,
                         bool has_pointers);
#define SLICE_SEARCH(wanted, table) \
    slice_search(wanted, table, COUNT_OF(table), sizeof((table)[0]), \
                 _Generic(&(table)->name, const char *const *: true, default: false))

/* Likewise, for an array of arrays of characters. */
#define SLICE_IS_AMONG(wanted, names) \
    (slice_search(wanted, &(names)[0][0], COUNT_OF(names), sizeof((names)[0]), false) != NULL)

#endif
