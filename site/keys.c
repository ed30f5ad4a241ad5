/* Cutting a page into words, and weighing them. */
#include "site/keys.h"

#include "base/ascii.h"
#include "base/printable.h"
#include "base/unicode.h"
#include "base/utf8.h"
#include "site/shard.h"
#include "tree/anchor.h"

enum {
    LONGEST_WORD = 48,        /* In bytes; longer ones are left out. */
    FIRST_IDEOGRAPH = 0x2E80, /* From here on, each letter is a word. */
    USUAL_LENGTH = 1000,      /* Of a page, in words. */
    TEXT_WEIGHT = 20,
};

/* Where a word stands. Each bit's value is the weight that it adds. */
enum place { IN_TEXT = 0, IN_HEADING = 4, IN_NAME = 8, IN_DESCRIPTION = 16 };

struct usage {
    size_t count;
    unsigned places;
};

struct counter {
    struct map words;
    size_t length;
    enum place place;
};

static void count_key(struct counter *counter, struct slice key)
{
    struct map_entry *entry = map_enter(&counter->words, key);
    if (!entry->value)
        entry->value = ARENA_NEW(counter->words.arena, struct usage);
    struct usage *usage = entry->value;
    usage->count += counter->place == IN_TEXT;
    usage->places |= counter->place;
}

/* "o_cloexec" is also found by its parts. */
static void count_word(struct counter *counter, struct slice word, bool is_compound)
{
    if (word.length < 2 || word.length > LONGEST_WORD)
        return;
    counter->length++;
    count_key(counter, word);
    while (is_compound && word.length)
        count_word(counter, slice_split(&word, '_'), false);
}

static void count_words(struct counter *counter, struct slice text, enum place place)
{
    char word[LONGEST_WORD + 2 * UTF8_MAX_LENGTH];
    size_t length = 0;
    bool is_compound = false;
    counter->place = place;
    while (text.length) {
        const char byte = *text.data;
        if (ascii_is_alphanumeric(byte) || byte == '_') {
            word[length] = ascii_lower(byte);
            length += length <= LONGEST_WORD;
            is_compound = is_compound || byte == '_';
            text = slice_drop(text, 1);
            continue;
        }
        const uint32_t character = utf8_next(&text);
        const bool is_letter = character >= 0x80 && unicode_is_letter(character);
        if (is_letter && character < FIRST_IDEOGRAPH) {
            length +=
                length <= LONGEST_WORD ? utf8_encode(unicode_lower(character), word + length) : 0;
            continue;
        }
        if (character >= 0x80 && length <= LONGEST_WORD &&
            unicode_combine(word, &length, character))
            continue;
        count_word(counter, (struct slice){word, length}, is_compound);
        if (is_letter)
            count_word(counter, (struct slice){word, utf8_encode(unicode_lower(character), word)},
                       false);
        length = 0;
        is_compound = false;
    }
    count_word(counter, (struct slice){word, length}, is_compound);
}

/* As in BM25: each further use adds less, and a long page needs more of them. */
static unsigned weigh(const struct usage *usage, size_t length)
{
    const uint64_t uses = (uint64_t)usage->count * 10 * USUAL_LENGTH;
    const uint64_t damping = 3 * USUAL_LENGTH + 9 * (uint64_t)length;
    return 1 + (unsigned)((TEXT_WEIGHT - 1) * uses / (uses + damping)) + usage->places;
}

static void add_name(struct map *names, struct slice name, unsigned weight)
{
    struct buffer key = {.arena = names->arena};
    buffer_append_byte(&key, '=');
    printable_append_lower(&key, name);
    struct map_entry *entry = map_enter(names, buffer_slice(&key));
    if (!entry->value)
        entry->value = ARENA_NEW(names->arena, unsigned);
    unsigned *best = entry->value;
    *best = weight > *best ? weight : *best;
}

static void add_key(struct arena *arena, struct site_keys *keys, struct slice text, unsigned weight)
{
    *ARENA_PUSH(arena, keys) =
        (struct site_key){arena_copy(arena, text), {&SHARD_DIGITS[weight], 1}};
}

static bool is_constant(struct slice term)
{
    return slice_has(term, '_') ||
           (term.length > 1 && ascii_is_upper(term.data[0]) && ascii_is_upper(term.data[1]));
}

/* An option's key is its id, so that a search can lead straight to it. */
static void add_terms(struct arena *arena, struct site_keys *keys, struct counter *counter,
                      struct document *document)
{
    const struct anchors anchors = anchors_collect(document);
    for (size_t i = 0; i < anchors.count; i++) {
        const struct anchor *anchor = &anchors.items[i];
        if (anchor->id.length > 1 && anchor->id.data[0] == '-' && !slice_has(anchor->id, '~'))
            add_key(arena, keys, anchor->id, 1);
        else if (anchor->node->kind == NODE_ANCHOR && is_constant(anchor->text))
            count_words(counter, anchor->text, IN_NAME);
    }
}

struct site_keys site_find_keys(struct arena *arena, struct document *document,
                                const struct extract *extract, const struct site_page *page)
{
    struct counter counter = {.words = {.arena = &document->context.arena}};
    struct map names = {.arena = &document->context.arena};
    struct site_keys keys = {0};
    for (size_t i = 1; i < extract->passages.count; i++) {
        count_words(&counter, extract->passages.items[i].label, IN_TEXT);
        count_words(&counter, extract->passages.items[i].text, IN_TEXT);
    }
    const size_t length = counter.length;
    count_words(&counter, extract->description, IN_DESCRIPTION);
    for (size_t i = 0; i < extract->names.count; i++) {
        count_words(&counter, extract->names.items[i], IN_NAME);
        if (extract->names.items[i].length <= 2 * LONGEST_WORD)
            add_name(&names, extract->names.items[i], 1);
    }
    for (const struct site_entry *entry = page->aliases; entry; entry = entry->alias) {
        count_words(&counter, entry->name, IN_NAME);
        add_name(&names, entry->name, entry != page->entry ? 2 : entry->section.length > 1 ? 3 : 4);
    }
    add_terms(arena, &keys, &counter, document);
    for (const struct map_entry *word = NULL; (word = map_next(&counter.words, word));)
        add_key(arena, &keys, word->key, weigh(word->value, length));
    for (const struct map_entry *name = NULL; (name = map_next(&names, name));)
        add_key(arena, &keys, name->key, *(const unsigned *)name->value);
    return keys;
}
