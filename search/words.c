/* Finding words, and taking the case and the accents out of them. */
#include "search/words.h"

#include "base/ascii.h"
#include "base/unicode.h"

static const char fillers[][8] = {
    "a",     "about", "an",    "and",  "another", "any",    "are",  "as",   "at",    "be",
    "by",    "can",   "could", "do",   "does",    "for",    "from", "has",  "have",  "how",
    "i",     "if",    "in",    "into", "is",      "it",     "its",  "many", "me",    "much",
    "my",    "of",    "on",    "or",   "s",       "should", "some", "t",    "that",  "the",
    "there", "this",  "to",    "want", "was",     "we",     "what", "when", "where", "which",
    "who",   "why",   "will",  "with", "would",   "you",    "your",
};

bool words_is_filler(struct slice word)
{
    return SLICE_IS_AMONG(word, fillers);
}

const char *words_filler(size_t number)
{
    return number < COUNT_OF(fillers) ? fillers[number] : NULL;
}

bool words_is_plain(struct slice word)
{
    for (size_t i = 0; i < word.length; i++)
        if (!ascii_is_lower(word.data[i]) && !(word.data[i] & 0x80))
            return false;
    return true;
}

/* An ASCII terminal shows é as an apostrophe, a backspace and "e": the last part is the letter. */
struct slice words_without_accent(uint32_t letter)
{
    const bool is_latin =
        (letter >= 0xC0 && letter < 0x250) || (letter >= 0x1E00 && letter < 0x1F00);
    const char *shown = is_latin ? unicode_to_ascii(letter) : "";
    const char *backspace = strrchr(shown, '\b');
    const struct slice plain = slice_of(backspace ? backspace + 1 : shown);
    return plain.length <= UTF8_MAX_LENGTH && words_is_plain(plain) ? plain : SLICE("");
}

static void append_letter(struct word *word, uint32_t letter)
{
    const struct slice plain = words_without_accent(letter);
    if (word->length >= WORD_LONGEST)
        return;
    memcpy(word->text + word->length, plain.data, plain.length);
    word->length += plain.length ? plain.length : utf8_encode(letter, word->text + word->length);
}

/* An accent that is a character of its own must give the same word as an accented letter. */
static void append_accent(struct word *word, uint32_t accent)
{
    if (word->length >= WORD_LONGEST || !unicode_combine(word->text, &word->length, accent))
        return;
    struct slice before = word_text(word);
    const uint32_t letter = utf8_previous(&before);
    word->length = before.length;
    append_letter(word, letter);
}

/* Adds the character beyond ASCII at `*next`, if it belongs. Returns whether more may follow. */
static bool take_letter(const char **next, const char *end, struct word *word)
{
    struct slice rest = slice_between(*next, end);
    const uint32_t code_point = utf8_next(&rest);
    if (word->length && code_point >= 0x300 && code_point < 0x370) {
        append_accent(word, code_point);
    } else if (unicode_is_letter(code_point) &&
               !(word->length && code_point >= WORD_FIRST_IDEOGRAPH)) {
        word->is_ideograph = code_point >= WORD_FIRST_IDEOGRAPH;
        append_letter(word, unicode_lower(code_point));
    } else {
        return false;
    }
    *next = rest.data;
    return !word->is_ideograph;
}

/* Returns the end of the word at `next`, which is `next` if there is none. */
static inline const char *take_word(const char *next, const char *end, bool joins,
                                    struct word *word)
{
    word->length = 0;
    word->is_compound = word->is_ideograph = false;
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
            word->text[length] = byte;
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
