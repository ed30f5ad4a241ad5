/* Finding the names of options in plain text. */
#include "tree/option.h"

#include "base/ascii.h"

#define EN_DASH "–"

/* "-rw-r--r--" comes from a listing of files. */
static bool is_file_mode(struct slice name)
{
    if (name.length != strlen("-rwxrwxrwx"))
        return false;
    for (size_t i = 1; i < name.length; i++)
        if (!ascii_is_one_of(name.data[i], "-rwxsStT"))
            return false;
    return true;
}

static size_t dashes_length(struct slice text)
{
    if (slice_starts_with(text, "--[no-]"))
        return strlen("--[no-]");
    if (slice_starts_with(text, "--"))
        return 2;
    if (slice_starts_with(text, EN_DASH) && text.length > strlen(EN_DASH) &&
        ascii_is_letter(text.data[strlen(EN_DASH)]))
        return strlen(EN_DASH);
    return slice_starts_with(text, "-");
}

size_t option_length(struct slice text)
{
    size_t end = dashes_length(text);
    if (!end || end == text.length)
        return 0;
    if (ascii_is_one_of(text.data[end], "?@#"))
        return end + 1;
    if (!ascii_is_alphanumeric(text.data[end]))
        return 0;
    while (end < text.length &&
           (ascii_is_alphanumeric(text.data[end]) || ascii_is_one_of(text.data[end], "-_.+")))
        end++;
    while (text.data[end - 1] == '.')
        end--;
    return is_file_mode(slice_take(text, end)) ? 0 : end;
}

struct slice option_next(struct slice *tag)
{
    for (size_t i = 0; i < tag->length; i++) {
        const struct slice rest = slice_drop(*tag, i);
        const size_t length =
            !i || ascii_is_one_of(tag->data[i - 1], " \t,|/[({") ? option_length(rest) : 0;
        if (length) {
            *tag = slice_drop(rest, length);
            return slice_take(rest, length);
        }
    }
    return *tag = SLICE("");
}

struct slice option_as_typed(struct arena *arena, struct slice name)
{
    if (!slice_starts_with(name, EN_DASH))
        return name;
    name = slice_drop(name, strlen(EN_DASH));
    return ARENA_JOIN(arena, name.length > 1 ? SLICE("--") : SLICE("-"), name);
}
