/* Comparing, trimming and looking up slices. */
#include "base/slice.h"

#include "base/ascii.h"

bool slice_contains(struct slice slice, struct slice part)
{
    while ((slice = slice_drop(slice, slice_find(slice, part.data[0]))).length >= part.length) {
        if (slice_equal(slice_take(slice, part.length), part))
            return true;
        slice = slice_drop(slice, 1);
    }
    return false;
}

int slice_compare(struct slice slice, const char *string)
{
    for (size_t i = 0; i < slice.length; i++) {
        const int difference = (unsigned char)slice.data[i] - (unsigned char)string[i];
        if (difference || !string[i])
            return difference ? difference : 1;
    }
    return string[slice.length] ? -1 : 0;
}

bool slice_is_caseless(struct slice slice, const char *string)
{
    return slice_starts_caselessly(slice, string) && slice.length == strlen(string);
}

bool slice_starts_caselessly(struct slice slice, const char *prefix)
{
    for (size_t i = 0; prefix[i]; i++)
        if (i == slice.length || ascii_lower(slice.data[i]) != ascii_lower(prefix[i]))
            return false;
    return true;
}

struct slice slice_trim(struct slice slice)
{
    while (slice.length && ascii_is_blank(slice.data[0]))
        slice = slice_drop(slice, 1);
    while (ascii_is_blank(slice_last(slice)))
        slice.length--;
    return slice;
}

struct slice slice_split(struct slice *rest, char separator)
{
    const struct slice first = slice_take(*rest, slice_find(*rest, separator));
    *rest = slice_drop(*rest, first.length + (first.length < rest->length));
    return first;
}

static const char *name_in(const char *row, bool is_pointer)
{
    return is_pointer ? *(const char *const *)(const void *)row : row;
}

static unsigned initials(char first, char second)
{
    return (unsigned)(unsigned char)first << 8 | (unsigned char)second;
}

static unsigned initials_in(const char *row, bool is_pointer)
{
    return initials(name_in(row, is_pointer)[0], name_in(row, is_pointer)[1]);
}

/* Most names are two letters. To halve the table by those alone needs no branch. */
const void *slice_search(struct slice name, const void *table, size_t count, size_t row_size,
                         bool has_pointers)
{
    if (!name.length)
        return NULL;
    const unsigned wanted = initials(name.data[0], (char)(name.length > 1 ? name.data[1] : '\0'));
    const char *row = table;
    const char *const end = row + count * row_size;
    for (size_t half; (half = count / 2); count -= half) {
        const char *middle = row + half * row_size;
        row = initials_in(middle, has_pointers) < wanted ? middle : row;
    }
    row += initials_in(row, has_pointers) < wanted ? row_size : 0;
    for (; row < end && initials_in(row, has_pointers) == wanted; row += row_size)
        if (!slice_compare(name, name_in(row, has_pointers)))
            return row;
    return NULL;
}
