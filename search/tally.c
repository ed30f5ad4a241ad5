/* A table of stems that lasts for one page. Indexing spends much of its time here. */
#include "search/tally.h"

#include "base/buffer.h"
#include "search/words.h"

struct stem {
    uint32_t hash, start, count;
    uint8_t length;
    uint8_t columns; /* A bit for each column before TALLY_ONCE. */
};

struct counter {
    struct arena *arena;
    struct buffer letters;
    struct {
        struct stem *items;
        size_t count, capacity;
    } stems;
    uint32_t *slots; /* One more than an index into `stems`, or 0. */
    size_t slot_count;
};

static uint32_t hash_of(const struct word *word)
{
    uint32_t hash = 0;
    for (size_t i = 0; i < word->length; i++)
        hash = hash * 33 + (unsigned char)word->stem[i];
    return (uint32_t)(hash * UINT64_C(0x9E3779B97F4A7C15) >> 32);
}

static struct slice letters_of(const struct counter *counter, const struct stem *stem)
{
    return (struct slice){counter->letters.data + stem->start, stem->length};
}

static void make_slots(struct counter *counter, size_t count)
{
    counter->slot_count = count;
    counter->slots = ARENA_ARRAY(counter->arena, uint32_t, count);
    for (uint32_t i = 0; i < counter->stems.count; i++) {
        size_t slot = counter->stems.items[i].hash & (count - 1);
        while (counter->slots[slot])
            slot = (slot + 1) & (count - 1);
        counter->slots[slot] = i + 1;
    }
}

static struct stem *enter(struct counter *counter, const struct word *word)
{
    /* Only words made to collide can probe this many slots. Merging them bounds the work. */
    enum { MOST_COLLISIONS = 128 };
    if (counter->stems.count * 3 > counter->slot_count)
        make_slots(counter, counter->slot_count * 4);
    const uint32_t hash = hash_of(word);
    size_t slot = hash & (counter->slot_count - 1);
    int collisions = 0;
    for (; counter->slots[slot]; slot = (slot + 1) & (counter->slot_count - 1)) {
        struct stem *stem = &counter->stems.items[counter->slots[slot] - 1];
        if ((stem->hash == hash && slice_equal(letters_of(counter, stem), word_stem(word))) ||
            ++collisions == MOST_COLLISIONS)
            return stem;
    }
    struct stem *stem = ARENA_PUSH(counter->arena, &counter->stems);
    *stem = (struct stem){hash, (uint32_t)counter->letters.length, 0, (uint8_t)word->length, 0};
    buffer_append(&counter->letters, word_stem(word));
    buffer_append_byte(&counter->letters, ' ');
    counter->slots[slot] = (uint32_t)counter->stems.count;
    return stem;
}

static void count_word(struct counter *counter, const struct word *word, enum tally_column column)
{
    struct stem *stem = enter(counter, word);
    if (column == TALLY_ONCE)
        stem->count++;
    else
        stem->columns |= (uint8_t)(1U << column);
}

/* Returns the number of words. */
static size_t count_text(struct counter *counter, struct slice text, enum tally_column column)
{
    size_t length = 0;
    for (struct word word; words_next(&text, &word); length++) {
        count_word(counter, &word, column);
        if (word.is_compound)
            for (struct slice parts = word.source; words_next_part(&parts, &word);)
                count_word(counter, &word, column);
    }
    return length;
}

static size_t column_of(uint32_t count)
{
    size_t column = TALLY_ONCE;
    for (uint32_t most = 1; count > most && column + 1 < TALLY_COLUMNS; most *= 2)
        column++;
    return column;
}

struct tally tally_page(struct arena *arena, const struct extract *extract, struct slice names)
{
    enum { FIRST_SLOTS = 2048, FIRST_STEMS = 512, FIRST_LETTERS = 4096 };
    struct counter counter = {
        .arena = arena,
        .letters = {arena, arena_allocate(arena, FIRST_LETTERS), 0, FIRST_LETTERS},
        .stems = {arena_allocate(arena, FIRST_STEMS * sizeof(struct stem)), 0, FIRST_STEMS},
    };
    make_slots(&counter, FIRST_SLOTS);
    count_text(&counter, names, TALLY_NAME);
    count_text(&counter, extract->description, TALLY_DESCRIPTION);
    count_text(&counter, extract->headings, TALLY_HEADING);
    struct tally tally = {.length = count_text(&counter, extract->text, TALLY_ONCE)};

    struct buffer columns[TALLY_COLUMNS];
    for (size_t i = 0; i < TALLY_COLUMNS; i++)
        columns[i] = (struct buffer){.arena = arena};
    for (size_t i = 0; i < counter.stems.count; i++) {
        const struct stem *stem = &counter.stems.items[i];
        const struct slice spaced = {letters_of(&counter, stem).data, stem->length + 1U};
        if (stem->count)
            buffer_append(&columns[column_of(stem->count)], spaced);
        for (size_t column = 0; stem->columns >> column; column++)
            if (stem->columns >> column & 1)
                buffer_append(&columns[column], spaced);
    }
    for (size_t i = 0; i < TALLY_COLUMNS; i++)
        tally.columns[i] = buffer_slice(&columns[i]);
    return tally;
}
