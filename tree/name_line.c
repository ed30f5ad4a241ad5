/* Finding the dash between a page's names and its description. */
#include "tree/name_line.h"

/* The length of the dash that `text` starts with, or 0. */
static size_t dash_length(struct slice text)
{
    static const char dashes[][4] = {"---", "--", "-", "–", "—", "−", "‐", "―", "－"};
    if (text.data[0] != '-' && !(text.data[0] & 0x80))
        return 0;
    for (size_t i = 0; i < COUNT_OF(dashes); i++)
        if (slice_starts_with(text, dashes[i]))
            return strlen(dashes[i]);
    return 0;
}

/*
 * The first dash with a space on each side wins. Failing that, pages write "ls- list", "ls--list"
 * or "ls—list"; but the lone hyphen of "git-add" is never the one.
 */
struct name_line name_line_read(struct slice line)
{
    struct name_line found = {.names = line};
    for (size_t start = 1; start < line.length && !found.is_spaced; start++) {
        const size_t length = dash_length(slice_drop(line, start));
        if (!length)
            continue;
        const struct slice rest = slice_drop(line, start + length);
        const int spaces = (line.data[start - 1] == ' ') + (!rest.length || rest.data[0] == ' ');
        if (spaces == 2 || (!found.has_dash && (spaces || length > 1)))
            found = (struct name_line){slice_take(line, start), rest, true, spaces == 2};
    }
    return found;
}
