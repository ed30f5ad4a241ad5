/* Cutting text into words, and joining aligned words into pieces. */
#include "diff/words.h"

#include "base/ascii.h"
#include "base/utf8.h"

enum {
    FIRST_IDEOGRAPH = 0x2E80, /* Scripts from here on have no spaces, so each letter is a word. */
    CONTEXT_WORDS = 10,
    LONGEST_FILLER = 3, /* In bytes: "a", "of", "the". */
};

static bool is_white(char byte)
{
    return byte == ' ' || byte == '\n';
}

/* A sign that ends a clause is a word of its own, so that "file." and "file, or" share "file". */
static bool ends_clause(struct slice text)
{
    return ascii_is_one_of(text.data[0], ".,;:") && (text.length == 1 || is_white(text.data[1]));
}

struct slice words_first(struct slice text)
{
    struct slice rest = text;
    if (is_white(text.data[0])) {
        while (rest.length && is_white(rest.data[0]))
            rest = slice_drop(rest, 1);
        return slice_between(text.data, rest.data);
    }
    if (utf8_next(&rest) >= FIRST_IDEOGRAPH)
        return slice_between(text.data, rest.data);
    for (struct slice after = rest; rest.length && !is_white(rest.data[0]) && !ends_clause(rest) &&
                                    utf8_next(&after) < FIRST_IDEOGRAPH;)
        rest = after;
    return slice_between(text.data, rest.data);
}

struct sequence words_of(struct arena *arena, struct slice text)
{
    struct sequence words = {0};
    while (text.length) {
        const struct slice word = words_first(text);
        if (!slice_is(word, " "))
            *ARENA_PUSH(arena, &words) = word;
        text = slice_drop(text, word.length);
    }
    return words;
}

/* A lone "the" that two different phrases happen to share would only cut them into confetti. */
static void unpair_fillers(const struct sequence *words, size_t *partners)
{
    for (size_t i = 1; i + 1 < words->count; i++)
        if (partners[i - 1] == UNPAIRED && partners[i + 1] == UNPAIRED &&
            words->items[i].length <= LONGEST_FILLER)
            partners[i] = UNPAIRED;
}

struct joiner {
    struct arena *arena;
    struct pieces pieces;
    struct sequence old, new;
    const char *next; /* In the new text: all before it is in the pieces. */
};

static const char *end_of(struct slice word)
{
    return word.data + word.length;
}

static void add_piece(struct joiner *joiner, enum piece_kind kind, struct slice text)
{
    if (text.length)
        *ARENA_PUSH(joiner->arena, &joiner->pieces) = (struct piece){kind, text};
}

static void keep_until(struct joiner *joiner, const char *end)
{
    add_piece(joiner, PIECE_KEPT, slice_between(joiner->next, end));
    joiner->next = end;
}

/* The text of the words from `first` up to `end`. A line break at either side is left unmarked. */
static struct slice text_of_words(const struct slice *words, size_t first, size_t end)
{
    first += end - first > 1 && slice_is(words[first], "\n");
    end -= end - first > 1 && slice_is(words[end - 1], "\n");
    return slice_between(words[first].data, end_of(words[end - 1]));
}

/* Replaces the old words from `old` to `old_end` with the new ones. Either range may be empty. */
static void add_edit(struct joiner *joiner, size_t old, size_t old_end, size_t new, size_t new_end)
{
    const struct slice *const olds = joiner->old.items;
    const struct slice added =
        new < new_end ? text_of_words(joiner->new.items, new, new_end) : SLICE("");
    const bool has_space = added.length && added.data > joiner->next;
    if (added.length)
        keep_until(joiner, added.data);
    if (old < old_end && olds) {
        const struct slice removed = text_of_words(olds, old, old_end);
        if (old && !has_space)
            add_piece(joiner, PIECE_KEPT, slice_between(end_of(olds[old - 1]), removed.data));
        add_piece(joiner, PIECE_REMOVED, removed);
        /* The new text has no space here if it starts with the next word. */
        if (!added.length && !old && old_end < joiner->old.count)
            add_piece(joiner, PIECE_KEPT, slice_between(end_of(removed), olds[old_end].data));
    }
    add_piece(joiner, PIECE_ADDED, added);
    if (added.length)
        joiner->next = end_of(added);
}

static void add_kept(struct joiner *joiner, size_t first, size_t end, bool shortens)
{
    const struct slice *const words = joiner->new.items;
    const size_t tail = end < joiner->new.count ? CONTEXT_WORDS : 0;
    /* A text that only moved is known by its first words. */
    const size_t head = joiner->pieces.count || !tail ? CONTEXT_WORDS : 0;
    if (shortens && end - first > head + tail + CONTEXT_WORDS) {
        if (head)
            keep_until(joiner, words[first + head].data);
        add_piece(joiner, PIECE_KEPT, SLICE("…"));
        joiner->next = end_of(words[end - tail - 1]);
    }
    keep_until(joiner, end_of(words[end - 1]));
}

struct pieces words_compare(struct aligner *aligner, struct slice old, struct slice new,
                            bool shortens)
{
    struct arena *arena = aligner->arena;
    struct joiner joiner = {arena, {0}, words_of(arena, old), words_of(arena, new), new.data};
    size_t *partners = align_sequences(aligner, &joiner.old, &joiner.new);
    const size_t count = joiner.new.count;
    unpair_fillers(&joiner.new, partners);
    partners[count] = joiner.old.count;
    for (size_t next = 0, next_old = 0;;) {
        size_t first = next;
        while (partners[first] == UNPAIRED)
            first++;
        add_edit(&joiner, next_old, partners[first], next, first);
        if (first == count)
            return joiner.pieces;
        for (next = first + 1; next < count && partners[next] == partners[next - 1] + 1;)
            next++;
        add_kept(&joiner, first, next, shortens);
        next_old = partners[next - 1] + 1;
    }
}
