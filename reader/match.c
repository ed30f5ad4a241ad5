/* Matching text as it reads, or else by a regular expression. */
#include "reader/match.h"

#include "base/ascii.h"
#include "base/unicode.h"
#include "base/utf8.h"

#include <regex.h>

static bool has_capital(struct slice text)
{
    while (text.length) {
        const uint32_t character = utf8_next(&text);
        if (unicode_lower(character) != character)
            return true;
    }
    return false;
}

/* The character that a user would type for this one. */
static uint32_t as_typed(uint32_t character, bool keeps_case)
{
    static const struct {
        uint16_t printed;
        char typed;
    } look_alikes[] = {{0x00A0, ' '}, {0x2010, '-'},  {0x2011, '-'},  {0x2013, '-'},
                       {0x2212, '-'}, {0x2018, '\''}, {0x2019, '\''}, {0x201C, '"'},
                       {0x201D, '"'}, {0x27E8, '<'},  {0x27E9, '>'},  {0x3000, ' '}};
    if (character == '\n')
        return ' ';
    if (character < 0x80)
        return keeps_case ? character : (uint32_t)ascii_lower((char)character);
    for (size_t i = 0; i < COUNT_OF(look_alikes); i++)
        if (look_alikes[i].printed == character)
            return (uint32_t)look_alikes[i].typed;
    return keeps_case ? character : unicode_lower(character);
}

/* Takes one character, or a whole run of white space. */
static uint32_t take_character(struct slice *text, bool keeps_case)
{
    const uint32_t character = as_typed(utf8_next(text), keeps_case);
    while (character == ' ' && text->length && transcript_is_space(text->data[0]))
        *text = slice_drop(*text, 1);
    return character;
}

/* How many bytes at the start of `text` read as `wanted`; 0 if they do not. */
static size_t matching_length(struct slice text, struct slice wanted, bool keeps_case)
{
    struct slice rest = text;
    while (wanted.length)
        if (!rest.length ||
            take_character(&rest, keeps_case) != take_character(&wanted, keeps_case))
            return 0;
    return text.length - rest.length;
}

struct range match_first(struct slice text, size_t from, struct slice wanted)
{
    const bool keeps_case = has_capital(wanted);
    struct slice start = wanted;
    const uint32_t first = wanted.length ? take_character(&start, keeps_case) : 0;
    for (size_t i = from; first && i < text.length; i += utf8_length(text.data[i])) {
        const unsigned char byte = (unsigned char)text.data[i];
        if (byte < 0x80 && as_typed(byte, keeps_case) != first)
            continue;
        const size_t length = matching_length(slice_drop(text, i), wanted, keeps_case);
        if (length)
            return (struct range){i, i + length};
    }
    return (struct range){NOWHERE, NOWHERE};
}

/* `line` is a copy of the transcript's line at `offset`, and is followed by a NUL. */
static void match_line(struct arena *arena, const regex_t *expression, struct slice line,
                       size_t offset, struct matches *matches)
{
    regmatch_t found;
    for (size_t from = 0; from < line.length && !regexec(expression, line.data + from, 1, &found,
                                                         from ? REG_NOTBOL : 0);) {
        struct range range = {from + (size_t)found.rm_so, from + (size_t)found.rm_eo};
        /* Outside a UTF-8 locale, "." may have matched only part of a character. */
        while (range.start && utf8_is_continuation(line.data[range.start]))
            range.start--;
        while (utf8_is_continuation(line.data[range.end]))
            range.end++;
        if (range.start < range.end)
            *ARENA_PUSH(arena, matches) = (struct range){offset + range.start, offset + range.end};
        from = range.end + (range.start < range.end ? 0 : utf8_length(line.data[range.end]));
    }
}

/* A line at a time, since regexec measures all the text that it is given at each call. */
static void match_expression(struct arena *arena, struct slice text, struct slice wanted,
                             struct matches *matches)
{
    const char *pattern = arena_copy(arena, wanted).data;
    if (!strpbrk(pattern, "^$.*+?[(|\\"))
        return;
    char *copy = (char *)arena_copy(arena, text).data;
    regex_t expression;
    if (regcomp(&expression, pattern, REG_EXTENDED | (has_capital(wanted) ? 0 : REG_ICASE)))
        return;
    for (size_t start = 0; start < text.length;) {
        const size_t length = slice_find(slice_drop(text, start), '\n');
        copy[start + length] = '\0';
        match_line(arena, &expression, (struct slice){copy + start, length}, start, matches);
        start += length + 1;
    }
    regfree(&expression);
}

struct matches match_all(struct arena *arena, const struct transcript *transcript,
                         struct slice wanted)
{
    struct matches matches = {0};
    for (struct range found = match_first(transcript->text, 0, wanted); found.start != NOWHERE;
         found = match_first(transcript->text, found.end, wanted))
        *ARENA_PUSH(arena, &matches) = found;
    if (!matches.count)
        match_expression(arena, transcript->text, wanted, &matches);
    return matches;
}
