/* Finding words, and removing their English endings. */
#include "search/words.h"

#include "base/ascii.h"
#include "base/unicode.h"

/* Removes `ending` if at least `least` bytes are left. */
static inline bool drop(struct word *word, struct slice ending, size_t least)
{
    if (word->length < ending.length + least ||
        memcmp(word->stem + word->length - ending.length, ending.data, ending.length) != 0)
        return false;
    word->length -= ending.length;
    return true;
}

static inline char from_end(const struct word *word, size_t distance)
{
    return word->stem[word->length - distance];
}

static void drop_plural(struct word *word)
{
    if (from_end(word, 1) != 's')
        return;
    if (drop(word, SLICE("ies"), 2))
        word->stem[word->length++] = 'y';
    else if (from_end(word, 2) != 's' && from_end(word, 2) != 'u' && from_end(word, 2) != 'i')
        word->length--;
}

static bool has_vowel(struct slice text)
{
    for (size_t i = 0; i < text.length; i++)
        if (ascii_is_one_of(text.data[i], "aeiouy"))
            return true;
    return false;
}

/* "Mapped" is "map" and "copied" is "copy", but "string" and "speed" stay. */
static void drop_tense(struct word *word)
{
    const size_t length = word->length;
    if (!drop(word, SLICE("ing"), 3) && !drop(word, SLICE("ed"), 3))
        return;
    const char last = from_end(word, 1);
    if (last == 'e' || !has_vowel(word_stem(word)))
        word->length = length;
    else if (last == 'i')
        word->stem[word->length - 1] = 'y';
    else if (word->length > 3 && last == from_end(word, 2) && !ascii_is_one_of(last, "flsz"))
        word->length--;
}

/* "Creation", "creator" and "create" all come to "creat". */
static void drop_derivation(struct word *word)
{
    if (drop(word, SLICE("tion"), 4) || drop(word, SLICE("tor"), 4))
        word->length++;
    else if (!drop(word, SLICE("er"), 5) && !drop(word, SLICE("ly"), 5))
        drop(word, SLICE("e"), 3);
}

static void stem(struct word *word)
{
    if (word->length < 4 || word->is_compound)
        return;
    drop_plural(word);
    drop_tense(word);
    drop_derivation(word);
}

/* Adds the character beyond ASCII at `*next`, if it belongs. Returns whether more may follow. */
static bool take_letter(const char **next, const char *end, struct word *word)
{
    struct slice rest = slice_between(*next, end);
    const uint32_t code_point = utf8_next(&rest);
    if (!unicode_is_letter(code_point)) {
        const bool is_accent =
            word->length < WORD_LONGEST && unicode_combine(word->stem, &word->length, code_point);
        if (is_accent)
            *next = rest.data;
        return is_accent;
    }
    const bool is_wide = unicode_width(code_point) > 1;
    if (is_wide && word->length)
        return false;
    if (word->length < WORD_LONGEST)
        word->length += utf8_encode(unicode_lower(code_point), word->stem + word->length);
    *next = rest.data;
    return !is_wide;
}

/* Returns the end of the word at `next`, which is `next` if there is none. */
static inline const char *take_word(const char *next, const char *end, bool joins,
                                    struct word *word)
{
    word->length = 0;
    word->is_compound = false;
    do {
        size_t length = word->length;
        for (; next < end; next++) {
            char byte = (char)(*next | 0x20);
            if (!ascii_is_lower(byte)) {
                byte = *next;
                if (byte == '_' && joins)
                    word->is_compound = true;
                else if (!ascii_is_digit(byte))
                    break;
            }
            word->stem[length] = byte;
            length += length < WORD_LONGEST;
        }
        word->length = length;
    } while (next < end && *next & 0x80 && take_letter(&next, end, word));
    return next;
}

static inline bool next_word(struct slice *text, bool joins, struct word *word)
{
    if (!text->length)
        return false;
    const char *end = text->data + text->length;
    for (const char *start = text->data; start < end; start++) {
        if (*start == ' ' || utf8_is_continuation(*start))
            continue;
        const char *after = take_word(start, end, joins, word);
        if (after == start)
            continue;
        word->source = slice_between(start, after);
        *text = slice_between(after, end);
        stem(word);
        return true;
    }
    return false;
}

bool words_next(struct slice *text, struct word *word)
{
    return next_word(text, true, word);
}

bool words_next_part(struct slice *text, struct word *word)
{
    return next_word(text, false, word);
}
