/* Counting a page's words, and weighing them. Indexing spends much of its time here. */
#include "search/tally.h"

#include "base/ascii.h"
#include "base/printable.h"
#include "search/prominence.h"
#include "search/record.h"
#include "search/weights.h"
#include "search/words.h"

enum {
    LEAD_WORDS = 40,           /* A page says what it is for in about this many, at its start. */
    LARGEST_LEXICON = 1 << 24, /* In bytes. Past this it is emptied. */
    LONGEST_KEY = 2 * WORD_LONGEST,
};

/* Where a page has a key, apart from how often. */
enum field {
    IN_NAME = 1 << 0,
    IN_DESCRIPTION = 1 << 1,
    IN_HEADING = 1 << 2,
    IN_LEAD = 1 << 3,
    DEFINED = 1 << 4, /* By an entry, as an option or a constant such as O_TMPFILE. */
    NAME_IN_TEXT = 1 << 5,
    NAME_OF_LINK = 1 << 6,
    NAME_OF_PAGE = 1 << 7,
};

struct key {
    struct slice text;
    uint32_t hash;
    uint32_t page; /* What follows is about this page of the lexicon. */
    uint32_t count;
    uint32_t first_place, last_place; /* 0 for none. */
    unsigned fields;
};

struct known_word {
    struct key *stem;
    struct slice line; /* Of the key that pairs it with its stem; empty if the two are the same. */
    uint32_t page;     /* The last that had it. */
    bool is_filler;
};

struct place {
    uint32_t passage, next;
    uint8_t offset;
    bool is_in_label;
};

struct counter {
    struct arena *arena;
    struct lexicon *lexicon;
    struct buffer lines;
    struct {
        struct key **items;
        size_t count, capacity;
    } keys;
    struct {
        struct place *items;
        size_t count, capacity;
    } places;
    size_t length, description_length, lead_length; /* In words, without fillers. */

    /* About the text being read. */
    unsigned fields;
    bool is_counted, has_places, is_label;
    uint32_t passage, offset;
    struct slice ideograph; /* The word before, if it was one. */
};

void lexicon_free(struct lexicon *lexicon)
{
    stemmer_close(&lexicon->stemmer);
    arena_free(&lexicon->arena);
    *lexicon = (struct lexicon){0};
}

/* FNV-1a, and a last step that mixes the high bits into the low. It is part of the format. */
static uint32_t hash_of(struct slice text)
{
    uint32_t hash = 0x811C9DC5;
    for (size_t i = 0; i < text.length; i++)
        hash = (hash ^ (unsigned char)text.data[i]) * 0x01000193;
    return hash ^ hash >> 16;
}

static struct key *find_key(struct lexicon *lexicon, struct slice text)
{
    struct map_entry *entry = map_enter(&lexicon->keys, text);
    if (!entry->value) {
        struct key *key = ARENA_NEW(&lexicon->arena, struct key);
        *key = (struct key){.text = entry->key, .hash = hash_of(entry->key)};
        entry->value = key;
    }
    return entry->value;
}

static struct known_word *learn_word(struct lexicon *lexicon, struct slice text)
{
    struct known_word *word = ARENA_NEW(&lexicon->arena, struct known_word);
    word->stem = find_key(lexicon, stemmer_stem(&lexicon->stemmer, text));
    word->is_filler = words_is_filler(text);
    if (!slice_equal(word->stem->text, text))
        word->line =
            ARENA_JOIN(&lexicon->arena, text, SLICE(" "), word->stem->text, SLICE("\tA\n"));
    return word;
}

static inline void note_key(struct counter *counter, struct key *key, unsigned fields)
{
    if (key->page != counter->lexicon->page) {
        *key = (struct key){.text = key->text, .hash = key->hash, .page = counter->lexicon->page};
        /* NOLINTNEXTLINE(bugprone-sizeof-expression) */
        *ARENA_PUSH(counter->arena, &counter->keys) = key;
    }
    key->fields |= fields;
}

static inline void note_place(struct counter *counter, struct key *key)
{
    if (!key->last_place || counter->places.items[key->last_place].passage != counter->passage) {
        const uint32_t number = (uint32_t)counter->places.count;
        *ARENA_PUSH(counter->arena, &counter->places) =
            (struct place){.passage = counter->passage, .offset = TALLY_NOT_IN_TEXT};
        if (key->last_place)
            counter->places.items[key->last_place].next = number;
        else
            key->first_place = number;
        key->last_place = number;
    }
    struct place *place = &counter->places.items[key->last_place];
    if (counter->is_label)
        place->is_in_label = true;
    else if (place->offset == TALLY_NOT_IN_TEXT)
        place->offset = (uint8_t)(counter->offset < TALLY_FAR ? counter->offset : TALLY_FAR);
}

static inline void count_word(struct counter *counter, struct map_entry *entry)
{
    struct lexicon *lexicon = counter->lexicon;
    if (!entry->value)
        entry->value = learn_word(lexicon, entry->key);
    struct known_word *word = entry->value;
    if (word->page != lexicon->page && word->line.length)
        buffer_append(&counter->lines, word->line);
    word->page = lexicon->page;
    note_key(counter, word->stem, counter->fields);
    word->stem->count += counter->is_counted;
    if (counter->has_places && !word->is_filler)
        note_place(counter, word->stem);
    counter->offset += !word->is_filler;
}

/* Words wait here, to be looked up in the lexicon together. */
struct batch {
    struct word words[MAP_BATCH];
    size_t count;
};

/* Chinese and Japanese words are mostly two characters long, so each such pair counts too. */
static void count_batch(struct counter *counter, struct batch *batch)
{
    struct map *words = &counter->lexicon->words;
    struct slice texts[MAP_BATCH];
    struct map_entry *entries[MAP_BATCH];
    for (size_t i = 0; i < batch->count; i++)
        texts[i] = word_text(&batch->words[i]);
    map_enter_batch(words, texts, batch->count, entries);
    for (size_t i = 0; i < batch->count; i++)
        if (entries[i]->value)
            __builtin_prefetch(((const struct known_word *)entries[i]->value)->stem);
    for (size_t i = 0; i < batch->count; i++) {
        const struct word *word = &batch->words[i];
        const struct slice pair = words_pair(counter->ideograph, word);
        if (pair.length)
            count_word(counter, map_enter(words, pair));
        counter->ideograph = word->is_ideograph ? word->source : SLICE("");
        count_word(counter, entries[i]);
    }
    batch->count = 0;
}

/* O_TMPFILE also counts as "o" and "tmpfile". Returns the number of words, without fillers. */
static size_t count_text(struct counter *counter, struct slice text)
{
    struct batch batch;
    struct slice parts = {0};
    batch.count = counter->offset = 0;
    for (;;) {
        struct word *word = &batch.words[batch.count];
        if (!parts.length || !words_next_part(&parts, word)) {
            if (!words_next(&text, word))
                break;
            parts = word->is_compound ? word->source : SLICE("");
        }
        if (++batch.count == MAP_BATCH)
            count_batch(counter, &batch);
    }
    count_batch(counter, &batch);
    return counter->offset;
}

static bool is_constant(struct slice term)
{
    return slice_has(term, '_') ||
           (term.length > 1 && ascii_is_upper(term.data[0]) && ascii_is_upper(term.data[1]));
}

static bool is_option(struct slice term)
{
    return term.length > 1 && term.length <= LONGEST_KEY && term.data[0] == '-' &&
           !slice_has(term, ' ');
}

static void count_terms(struct counter *counter, const struct entry *entry)
{
    for (const struct node *term = NULL; (term = entry_next_term(entry, term));) {
        struct slice rest = term->text;
        struct word word;
        if (is_option(term->text)) {
            struct key *key = find_key(counter->lexicon, printable_text(counter->arena, rest));
            note_key(counter, key, DEFINED);
            note_place(counter, key);
        } else if (is_constant(rest) && words_next(&rest, &word) && !rest.length) {
            counter->fields = DEFINED;
            count_word(counter, map_enter(&counter->lexicon->words, word_text(&word)));
        }
    }
}

static void count_passage(struct counter *counter, const struct passage *passage,
                          const struct passage *previous)
{
    const bool is_lead = passage->kind != PASSAGE_SUMMARY && counter->lead_length < LEAD_WORDS;
    const unsigned fields = is_lead ? IN_LEAD : 0;
    const size_t start = counter->length;
    counter->has_places = passage->kind != PASSAGE_SUMMARY;
    counter->is_label = true;
    if (passage->entry && passage->entry != previous->entry && counter->has_places &&
        (passage->label.length || !passage->entry->label.length))
        count_terms(counter, &passage->entry->entry);
    counter->fields = passage->entry ? fields : IN_HEADING;
    counter->length += count_text(counter, passage->label);
    counter->is_label = false;
    counter->fields = fields;
    counter->length += count_text(counter, passage->text);
    counter->lead_length += is_lead ? counter->length - start : 0;
}

static void count_names(struct counter *counter, struct slice names)
{
    struct buffer text = {.arena = counter->arena};
    unsigned file_field = NAME_OF_PAGE;
    counter->fields = IN_NAME;
    for (struct record_name name; record_next_name(&names, &name); file_field = NAME_OF_LINK) {
        count_text(counter, name.name);
        text.length = 0;
        buffer_append(&text, SLICE(TALLY_NAME_PREFIX));
        printable_append_lower(&text, name.name);
        if (text.length <= LONGEST_KEY)
            note_key(counter, find_key(counter->lexicon, buffer_slice(&text)),
                     name.section.length ? file_field : NAME_IN_TEXT);
    }
}

/*
 * BM25 for the count: each further use adds less, and a long page needs more of them. The usual
 * length is fixed, and not the manual's mean, so that a page's keys depend on that page alone.
 */
static unsigned weigh(const struct counter *counter, const struct key *key)
{
    static const double saturation = 2, length_influence = 0.9, usual_length = 1000;
    /* In the order of enum field. */
    static const double field_worth[] = {0.8, 1.2, 0.2, 0.6, 1, 4, 5, 6};
    const double length = (double)counter->length / usual_length;
    const double damping = saturation * (1 - length_influence + length_influence * length);
    double worth = key->count * (saturation + 1) / (key->count + damping);
    for (size_t i = 0; key->fields >> i; i++)
        worth += key->fields >> i & 1 ? field_worth[i] : 0;
    /* One word of a short description is more of what the page is about. */
    if (key->fields & IN_DESCRIPTION)
        worth += 4 / (3 + (double)counter->description_length);
    const unsigned steps = (unsigned)(worth / weights.digit + 0.5);
    if (steps > POSTINGS_LARGEST_DIGIT)
        return POSTINGS_LARGEST_DIGIT;
    return steps ? steps : 1;
}

static void append_line(struct buffer *lines, struct slice key, struct slice digits)
{
    buffer_reserve(lines, key.length + POSTINGS_NUMBER_SIZE + digits.length + 2);
    char *next = lines->data + lines->length;
    memcpy(next, key.data, key.length);
    next[key.length] = '\t';
    next = postings_put_number(next + key.length + 1, (uint32_t)digits.length);
    memcpy(next, digits.data, digits.length);
    next[digits.length] = '\n';
    lines->length = (size_t)(next - lines->data) + digits.length + 1;
}

static void write_key(struct counter *counter, const struct key *key, struct buffer *digits)
{
    uint32_t passage = 0;
    digits->length = 0;
    buffer_append_byte(digits, postings_digits[weigh(counter, key)]);
    for (uint32_t number = key->first_place; number;) {
        const struct place *place = &counter->places.items[number];
        postings_append_number(digits, 2 * (place->passage - passage) + place->is_in_label);
        buffer_append_byte(digits, postings_digits[place->offset]);
        passage = place->passage;
        number = place->next;
    }
    append_line(&counter->lines, key->text, buffer_slice(digits));
}

static struct slice page_line(const struct counter *counter, const struct extract *extract,
                              struct slice names, struct buffer *digits)
{
    struct buffer line = {.arena = digits->arena};
    struct record_name name = {0};
    record_next_name(&names, &name);
    const double audience = prominence_of_page(&name, extract, counter->length);
    digits->length = 0;
    buffer_append_byte(digits, postings_digits[(size_t)(audience * POSTINGS_LARGEST_DIGIT + 0.5)]);
    postings_append_number(digits, hash_of(record_suite(name.name)) % TALLY_SUITES);
    append_line(&line, SLICE(TALLY_PAGE_KEY), buffer_slice(digits));
    return buffer_slice(&line);
}

/*
 * MinHash: the words are dealt into bins by their hash, and each bin gives a digit of its least
 * hash. Two pages agree on a digit about as often as a word of either is in both.
 */
static void draw_sketch(const struct counter *counter, char *sketch)
{
    uint32_t least[TALLY_SKETCH_SIZE];
    memset(least, 0xFF, sizeof(least));
    for (size_t i = 0; i < counter->keys.count; i++) {
        const struct key *key = counter->keys.items[i];
        uint32_t *bin = &least[key->hash % TALLY_SKETCH_SIZE];
        if (key->count && !(key->fields & IN_NAME) && key->hash < *bin)
            *bin = key->hash;
    }
    for (size_t i = 0; i < TALLY_SKETCH_SIZE; i++)
        sketch[i] = least[i] == UINT32_MAX
                        ? TALLY_EMPTY_BIN
                        : postings_digits[least[i] / TALLY_SKETCH_SIZE & POSTINGS_LARGEST_DIGIT];
}

static void start_page(struct lexicon *lexicon, jmp_buf *failure)
{
    if (!lexicon->page++ || lexicon->arena.size > LARGEST_LEXICON) {
        arena_reset(&lexicon->arena);
        lexicon->words = lexicon->keys = (struct map){.arena = &lexicon->arena};
    }
    lexicon->arena.failure = failure;
}

/* A guess from the length of the text spares most of the growing. Place 0 stands for none. */
static void reserve_room(struct counter *counter, const struct extract *extract)
{
    size_t length = 0;
    for (size_t i = 0; i < extract->passages.count; i++)
        length += extract->passages.items[i].text.length;
    buffer_reserve(&counter->lines, length / 2 + 4096);
    counter->places.capacity = length / 8 + 64;
    counter->places.items =
        arena_allocate(counter->arena, counter->places.capacity * sizeof(struct place));
    counter->places.count = 1;
}

struct tally tally_page(struct arena *arena, struct lexicon *lexicon, const struct extract *extract,
                        struct slice names)
{
    struct counter counter = {.arena = arena, .lexicon = lexicon, .lines = {.arena = arena}};
    start_page(lexicon, arena->failure);
    reserve_room(&counter, extract);
    /* Passage 0 is the description, and has the names for its label. */
    counter.has_places = counter.is_label = true;
    count_names(&counter, names);
    counter.fields = IN_DESCRIPTION;
    counter.is_label = false;
    counter.description_length = count_text(&counter, extract->description);
    counter.is_counted = true;
    for (counter.passage = 1; counter.passage < extract->passages.count; counter.passage++) {
        const struct passage *passage = &extract->passages.items[counter.passage];
        count_passage(&counter, passage, passage - 1);
    }

    struct buffer digits = {.arena = arena};
    for (size_t i = 0; i < counter.keys.count; i++)
        write_key(&counter, counter.keys.items[i], &digits);
    struct tally tally = {.lines = buffer_slice(&counter.lines),
                          .page_line = page_line(&counter, extract, names, &digits)};
    draw_sketch(&counter, tally.sketch);
    return tally;
}
