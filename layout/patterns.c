/* Hyphenation patterns, from the system's dictionaries and from a page's own TeX files. */
#include "layout/patterns.h"

#include "base/ascii.h"
#include "base/buffer.h"
#include "base/integer.h"
#include "base/utf8.h"

#include <fcntl.h>
#include <iconv.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { START_BYTES = 3, START_GROUPS = 1 << 13 };

struct dictionary {
    struct dictionary *next;
    struct slice language;
    struct map patterns;   /* Letters to a weight before each, and one after the last. */
    struct map exceptions; /* As in struct hyphenation_language. */
    /* The most letters in a pattern, by its first bytes. Few places in a word need a long look. */
    uint8_t longest[START_GROUPS];
};

static size_t group_of(const char *start)
{
    const unsigned char *bytes = (const unsigned char *)start;
    return ((bytes[0] * 31U + bytes[1]) * 31U + bytes[2]) % START_GROUPS;
}

static void add_pattern(struct dictionary *dictionary, struct slice pattern)
{
    char letters[LONGEST_WORD * UTF8_MAX_LENGTH];
    char weights[LONGEST_WORD + 1] = {0};
    size_t length = 0;
    size_t count = 0;
    if (pattern.length > LONGEST_WORD)
        return;
    for (size_t i = 0; i < pattern.length; i++) {
        if (ascii_is_digit(pattern.data[i])) {
            weights[count] = (char)(pattern.data[i] - '0');
        } else {
            letters[length++] = pattern.data[i];
            count += !utf8_is_continuation(pattern.data[i]);
        }
    }
    map_enter(&dictionary->patterns, (struct slice){letters, length})->value =
        (char *)arena_copy(dictionary->patterns.arena, (struct slice){weights, count + 1}).data;
    if (count >= START_BYTES && count > dictionary->longest[group_of(letters)])
        dictionary->longest[group_of(letters)] = (uint8_t)count;
}

static void add_exception(struct dictionary *dictionary, struct slice marked)
{
    struct buffer word = {.arena = dictionary->exceptions.arena};
    for (size_t i = 0; i < marked.length; i++)
        if (marked.data[i] != '-')
            buffer_append_byte(&word, marked.data[i]);
    map_enter(&dictionary->exceptions, buffer_slice(&word))->value =
        (char *)arena_copy(word.arena, marked).data;
}

/* Drops comments, decodes ^^xx, and sets braces and commands off as words of their own. */
static struct slice simplify_tex(struct arena *arena, struct slice text)
{
    struct buffer words = {.arena = arena};
    for (size_t i = 0; i < text.length; i++) {
        const struct slice rest = slice_drop(text, i);
        if (rest.data[0] == '%') {
            i += slice_find(rest, '\n') - 1;
        } else if (slice_starts_with(rest, "^^") && rest.length > 3 &&
                   ascii_hexadecimal(rest.data[2]) >= 0 && ascii_hexadecimal(rest.data[3]) >= 0) {
            buffer_append_code_point(&words, (uint32_t)(ascii_hexadecimal(rest.data[2]) * 16 +
                                                        ascii_hexadecimal(rest.data[3])));
            i += 3;
        } else if (ascii_is_one_of(rest.data[0], "{}\n\t")) {
            buffer_append(&words, rest.data[0] == '}' ? SLICE(" } ") : SLICE(" "));
        } else {
            buffer_append_byte(&words, rest.data[0]);
        }
    }
    return buffer_slice(&words);
}

static void read_tex(struct dictionary *dictionary, struct slice text)
{
    void (*add)(struct dictionary *, struct slice) = add_pattern;
    for (struct slice rest = simplify_tex(dictionary->patterns.arena, text); rest.length;) {
        const struct slice word = slice_split(&rest, ' ');
        if (slice_is(word, "\\hyphenation"))
            add = add_exception;
        else if (slice_is(word, "}"))
            add = add_pattern;
        else if (word.length && word.data[0] != '\\')
            add(dictionary, word);
    }
}

static struct slice read_file(struct arena *arena, const char *path)
{
    struct stat status;
    if (stat(path, &status) || !S_ISREG(status.st_mode) || status.st_size > LIMIT_INPUT_BYTES)
        return SLICE("");
    char *text = arena_allocate(arena, (size_t)status.st_size);
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return SLICE("");
    const ssize_t length = read(file, text, (size_t)status.st_size);
    close(file);
    return (struct slice){text, length > 0 ? (size_t)length : 0};
}

static struct slice to_utf8(struct arena *arena, struct slice encoding, struct slice text)
{
    if (slice_is(encoding, "UTF-8"))
        return text;
    size_t room = text.length * UTF8_MAX_LENGTH;
    char *start = arena_allocate(arena, room);
    char *to = start;
    char *from = (char *)text.data;
    iconv_t converter = iconv_open("UTF-8", arena_copy(arena, encoding).data);
    if ((intptr_t)converter == -1)
        return SLICE("");
    iconv(converter, &from, &text.length, &to, &room);
    iconv_close(converter);
    return slice_between(start, to);
}

/* The first line names the encoding. Keywords are in capitals; a slash marks a respelling. */
static void read_system_dictionary(struct dictionary *dictionary, struct slice text)
{
    const struct slice encoding = slice_trim(slice_split(&text, '\n'));
    for (struct slice rest = to_utf8(dictionary->patterns.arena, encoding, text); rest.length;) {
        const struct slice line = slice_trim(slice_split(&rest, '\n'));
        if (line.length && !ascii_is_upper(line.data[0]) && !ascii_is_one_of(line.data[0], "%#") &&
            !slice_has(line, '/'))
            add_pattern(dictionary, line);
    }
}

/* "de" is hyph_de.dic or hyph_de_DE.dic. A page chooses the name, so it must be only a name. */
static struct slice find_system_dictionary(struct dictionaries *dictionaries, struct slice language)
{
    struct arena *arena = &dictionaries->arena;
    const char *folder = getenv("QUIRE_HYPHENATION");
    if (!folder)
        folder = "/usr/share/hyphen";
    if (slice_is(language, "us") || slice_is(language, "en"))
        language = SLICE("en_US");
    for (size_t i = 0; i < language.length; i++)
        if (!ascii_is_letter(language.data[i]) && language.data[i] != '_')
            return SLICE("");
    const struct slice text = read_file(
        arena, arena_format(arena, "%s/hyph_%.*s.dic", folder, SLICE_PRINTF(language)).data);
    if (text.length || language.length != 2)
        return text;
    return read_file(arena,
                     arena_format(arena, "%s/hyph_%.2s_%c%c.dic", folder, language.data,
                                  ascii_upper(language.data[0]), ascii_upper(language.data[1]))
                         .data);
}

static struct dictionary *create(struct arena *arena, struct slice language)
{
    struct dictionary *dictionary = ARENA_NEW(arena, struct dictionary);
    *dictionary = (struct dictionary){.language = arena_copy(arena, language),
                                      .patterns = {.arena = arena},
                                      .exceptions = {.arena = arena}};
    return dictionary;
}

static const struct dictionary *system_dictionary(struct layout *layout, struct slice language)
{
    struct dictionaries *dictionaries = layout->options.dictionaries;
    struct dictionary *dictionary = dictionaries->loaded;
    while (dictionary && !slice_equal(dictionary->language, language) && layout_spend(layout, 1))
        dictionary = dictionary->next;
    if (dictionary)
        return dictionary;
    dictionaries->arena.failure = layout->arena->failure;
    dictionary = create(&dictionaries->arena, language);
    const struct slice text = find_system_dictionary(dictionaries, language);
    if (text.length)
        read_system_dictionary(dictionary, text);
    else if (!dictionaries->are_optional)
        context_report(layout->context, MESSAGE_DICTIONARY_MISSING, layout->block->position,
                       language);
    dictionary->next = dictionaries->loaded;
    return dictionaries->loaded = dictionary;
}

static const struct dictionary *page_dictionary(struct layout *layout,
                                                const struct hyphenation_language *language)
{
    struct map_entry *entry = map_enter(layout->page_patterns, language->name);
    if (!entry->value && layout_spend(layout, (coordinate)language->patterns.length)) {
        entry->value = create(layout->arena, language->name);
        read_tex(entry->value, language->patterns);
    }
    return entry->value;
}

/* A word between dots, and where each of its characters starts. */
struct spelling {
    char bytes[(LONGEST_WORD + 2) * UTF8_MAX_LENGTH];
    size_t starts[LONGEST_WORD + 3];
    size_t count;
};

static struct slice spelling_part(const struct spelling *word, size_t from, size_t to)
{
    return slice_between(word->bytes + word->starts[from], word->bytes + word->starts[to]);
}

static void weigh(const struct dictionary *dictionary, const struct spelling *word, char *weights)
{
    for (size_t from = 0; from < word->count; from++) {
        size_t most = word->count - from;
        if (most >= START_BYTES)
            most = (size_t)integer_clamp(
                dictionary->longest[group_of(word->bytes + word->starts[from])], START_BYTES - 1,
                (int)most);
        for (size_t to = from + 1; to <= from + most; to++) {
            const char *found = map_get(&dictionary->patterns, spelling_part(word, from, to));
            for (size_t i = 0; found && i <= to - from; i++)
                if (found[i] > weights[from + i])
                    weights[from + i] = found[i];
        }
    }
}

static bool apply_exception(const struct map *exceptions, const struct spelling *word,
                            bool *allowed)
{
    const char *marked = map_get(exceptions, spelling_part(word, 1, word->count - 1));
    for (size_t letter = 0; marked && *marked; marked++) {
        if (*marked == '-')
            allowed[letter] = letter > 0 && letter < word->count - 2;
        else
            letter += !utf8_is_continuation(*marked);
    }
    return marked;
}

bool patterns_apply(struct layout *layout, const uint32_t *letters, size_t count, bool *allowed)
{
    const struct hyphenation_language *language = layout->settings->language;
    struct spelling word = {.count = count + 2};
    for (size_t i = 0; i < word.count; i++)
        word.starts[i + 1] = word.starts[i] + utf8_encode(i && i <= count ? letters[i - 1] : '.',
                                                          word.bytes + word.starts[i]);
    if (apply_exception(&language->exceptions, &word, allowed))
        return true;
    const struct dictionary *own =
        language->patterns.length ? page_dictionary(layout, language) : NULL;
    if (own && apply_exception(&own->exceptions, &word, allowed))
        return false;
    char weights[LONGEST_WORD + 3] = {0};
    if (own)
        weigh(own, &word, weights);
    if (!language->replaces_system_patterns)
        weigh(system_dictionary(layout, language->name), &word, weights);
    for (size_t i = 1; i < count; i++)
        allowed[i] = weights[i + 1] % 2;
    return false;
}
