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

const void *slice_search(struct slice name, const void *table, size_t count, size_t row_size,
                         bool has_pointers)
{
    const int first = name.length ? (unsigned char)name.data[0] : 0;
    size_t low = 0;
    while (low < count) {
        const size_t middle = low + (count - low) / 2;
        const void *row = (const char *)table + middle * row_size;
        const char *known = has_pointers ? *(const char *const *)row : row;
        const int order = first == (unsigned char)*known ? slice_compare(name, known)
                                                         : first - (unsigned char)*known;
        if (order == 0)
            return row;
        if (order < 0)
            count = middle;
        else
            low = middle + 1;
    }
    return NULL;
}
