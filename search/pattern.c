/* Matching text. Most patterns are plain words, and those never reach the slow regexec. */
#include "search/pattern.h"

#include "base/ascii.h"
#include "base/printable.h"

#include <fnmatch.h>

static bool is_ascii(struct slice text)
{
    for (size_t i = 0; i < text.length; i++)
        if (text.data[i] & 0x80)
            return false;
    return true;
}

/* The result is followed by a NUL, and lasts until `buffer` is used again. */
static struct slice copy(struct buffer *buffer, struct slice text, bool lowers)
{
    buffer->length = 0;
    if (lowers)
        printable_append_lower(buffer, text);
    else
        buffer_append(buffer, text);
    buffer_append_byte(buffer, '\0');
    return slice_take(buffer_slice(buffer), buffer->length - 1);
}

const char *pattern_compile(struct arena *arena, enum pattern_kind kind, const char *text,
                            struct pattern *pattern)
{
    const bool is_anchored = text[0] == '^';
    if (kind == PATTERN_REGEX && !strpbrk(text + is_anchored, "\\^$.[]|()*+?{}")) {
        kind = is_anchored ? PATTERN_PREFIX : PATTERN_SUBSTRING;
        text += is_anchored;
    }
    *pattern = (struct pattern){.kind = kind, .scratch = {.arena = arena}};
    pattern->text = arena_copy(arena, copy(&pattern->scratch, slice_of(text), true));
    pattern->is_ascii = is_ascii(pattern->text);
    if (kind < PATTERN_REGEX)
        return NULL;
    const int error = regcomp(&pattern->regex, text,
                              REG_EXTENDED | REG_NOSUB | (kind == PATTERN_REGEX ? REG_ICASE : 0));
    pattern->has_regex = !error;
    if (!error)
        return NULL;
    char problem[128];
    regerror(error, &pattern->regex, problem, sizeof(problem));
    return arena_format(arena, "bad regular expression '%s': %s", text, problem).data;
}

void pattern_free(struct pattern *pattern)
{
    if (pattern->has_regex)
        regfree(&pattern->regex);
    pattern->has_regex = false;
}

static inline bool is_at(struct slice lower, const char *text)
{
    size_t i = 0;
    while (i < lower.length && ascii_lower(text[i]) == lower.data[i])
        i++;
    return i == lower.length;
}

static bool is_in_word(char byte)
{
    return ascii_is_alphanumeric(byte) || byte == '_' || byte & 0x80;
}

/*
 * Whether `text` contains `lower`, whatever the case of its ASCII letters. Setting bit 0x20 lowers
 * a letter, so most places are ruled out by a cheap look at the first and last bytes.
 */
static bool has(struct slice lower, struct slice text, bool as_words)
{
    if (!lower.length)
        return !as_words;
    const char first = (char)(lower.data[0] | 0x20);
    const char last = (char)(slice_last(lower) | 0x20);
    for (size_t start = 0, end = lower.length; end <= text.length; start++, end++)
        if (!(((text.data[start] | 0x20) ^ first) | ((text.data[end - 1] | 0x20) ^ last)) &&
            is_at(lower, text.data + start) &&
            !(as_words && ((start && is_in_word(text.data[start - 1])) ||
                           (end < text.length && is_in_word(text.data[end])))))
            return true;
    return false;
}

/* ASCII letters are lowered as they are compared; others must be lowered first. */
static struct slice comparable(struct pattern *pattern, struct slice text)
{
    return pattern->is_ascii ? text : copy(&pattern->scratch, text, true);
}

bool pattern_matches(struct pattern *pattern, struct slice text)
{
    if (pattern->has_regex)
        return !regexec(&pattern->regex, copy(&pattern->scratch, text, false).data, 0, NULL, 0);
    if (pattern->kind == PATTERN_WILDCARD)
        return !fnmatch(pattern->text.data, copy(&pattern->scratch, text, true).data, 0);
    text = comparable(pattern, text);
    if (pattern->kind == PATTERN_SUBSTRING)
        return has(pattern->text, text, false);
    return (pattern->kind == PATTERN_PREFIX ? text.length >= pattern->text.length
                                            : text.length == pattern->text.length) &&
           is_at(pattern->text, text.data);
}

bool pattern_may_match_part(struct pattern *pattern, struct slice text)
{
    return pattern->kind >= PATTERN_WILDCARD ||
           has(pattern->text, comparable(pattern, text), false);
}

bool pattern_matches_prose(struct pattern *pattern, struct slice text)
{
    if (pattern->kind == PATTERN_EXACT)
        return has(pattern->text, comparable(pattern, text), true);
    if (pattern_matches(pattern, text))
        return true;
    while (pattern->kind == PATTERN_WILDCARD && text.length) {
        size_t length = 0;
        while (length < text.length && is_in_word(text.data[length]))
            length++;
        if (length && pattern_matches(pattern, slice_take(text, length)))
            return true;
        text = slice_drop(text, length ? length : 1);
    }
    return false;
}
