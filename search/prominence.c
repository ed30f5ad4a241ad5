/* Telling from a page itself how likely it, or one of its options, is to be wanted. */
#include "search/prominence.h"

#include "base/ascii.h"
#include "base/map.h"
#include "search/score.h"
#include "search/weights.h"

/* Whoever asks in plain words mostly wants a command, and seldom the inside of the kernel. */
static double audience_of(char section)
{
    if (ascii_is_one_of(section, "168"))
        return 1;
    if (ascii_is_one_of(section, "57"))
        return 0.72;
    return ascii_is_one_of(section, "49") ? 0.55 : 0.66;
}

/* Section 1 also holds tutorials and release notes, which have neither options nor a usage line. */
static bool shows_arguments(const struct extract *extract)
{
    for (size_t i = 0; i < extract->passages.count; i++) {
        const struct passage *passage = &extract->passages.items[i];
        if (passage->kind == PASSAGE_OPTION ||
            (passage->kind == PASSAGE_SUMMARY && passage->heading &&
             !passage->heading->parent->section.gives_names &&
             (slice_has(passage->text, '[') || slice_has(passage->text, '-'))))
            return true;
    }
    return false;
}

/* 1 up to the usual size, and then less by `loss` for each doubling. */
static double fall_with_size(double size, double usual, double loss)
{
    return size > usual ? 1 / (1 + loss * score_logarithm(size / usual)) : 1;
}

double prominence_of_page(const struct record_name *name, const struct extract *extract,
                          size_t length)
{
    static const double aside = 0.85, usual_length = 4000, usual_name = 3;
    double audience = audience_of(name->section.length ? name->section.data[0] : '1');
    if (audience == 1 && !shows_arguments(extract))
        audience *= aside;
    /* A section such as 1posix holds another system's edition of the usual pages. */
    if (name->section.length > 1)
        audience *= aside;
    /* Some passage of a very long page fits any question. Everyday commands have short names. */
    return audience * fall_with_size(usual_length + (double)length, usual_length, 0.04) *
           fall_with_size((double)name->name.length, usual_name, 0.02);
}

struct mentions {
    const struct passage_entry *last_option; /* In whose text it was last met. */
    size_t count;
};

static bool is_in_option(char character)
{
    return ascii_is_alphanumeric(character) || character == '-';
}

/* Removes all up to and with the next option from `text`: "-a" from "[-a | --all]". */
static struct slice take_option(struct slice *text)
{
    size_t start = 0;
    while (start < text->length &&
           (text->data[start] != '-' || (start && is_in_option(text->data[start - 1]))))
        start++;
    size_t end = start;
    while (end < text->length && is_in_option(text->data[end]))
        end++;
    const struct slice option = slice_drop(slice_take(*text, end), start);
    *text = slice_drop(*text, end);
    return option;
}

/* However often one entry names an option, that is one mention. */
static void count_mentions(struct map *mentions, const struct passage *passage)
{
    const struct passage_entry *own = passage->entry ? passage->entry->option : NULL;
    struct slice text = passage->text;
    for (struct slice option; (option = take_option(&text)).length;) {
        struct map_entry *slot = map_enter(mentions, option);
        if (!slot->value)
            slot->value = ARENA_NEW(mentions->arena, struct mentions);
        struct mentions *known = slot->value;
        known->count += !own || own != known->last_option;
        known->last_option = own;
    }
}

static double prominence_of_option(const struct map *mentions, const struct entry *entry)
{
    bool has_letter = false;
    size_t count = 0;
    for (const struct node *term = NULL; (term = entry_next_term(entry, term));) {
        const struct mentions *known = map_get(mentions, term->text);
        /* Within the entries of a shell's builtins, say, each letter has many meanings. */
        count += known && entry->depth == 1 ? known->count : 0;
        has_letter |= term->text.length == 2 && term->text.data[0] == '-';
    }
    return (has_letter ? 1 : weights.no_letter) *
           (1 + weights.mentions * score_logarithm(1 + (double)count));
}

/* In the page of a shell, most entries are variables and commands, and those are what is wanted. */
static double prominence_of_entries(const struct extract *extract)
{
    double others = 0;
    double all = 1;
    for (size_t i = 0; i < extract->passages.count; i++) {
        const struct passage *passage = &extract->passages.items[i];
        others += passage->kind == PASSAGE_ENTRY && passage->label.length;
        all += passage->entry && passage->label.length;
    }
    return weights.other_entry + (1 - weights.other_entry) * others / all;
}

/*
 * Whoever asks how to do something with a command mostly wants an option, and a common one. A page
 * shows which those are: they were given a letter, and the synopsis, the examples and the other
 * entries mention them.
 */
double *prominence_of_passages(struct arena *arena, const struct extract *extract)
{
    const struct passage *passages = extract->passages.items;
    double *factors = ARENA_ARRAY(arena, double, extract->passages.count);
    struct map mentions = {.arena = arena};
    const struct passage_entry *option = NULL;
    const double other_entry = prominence_of_entries(extract);
    double prominence = 0;
    for (size_t i = 0; i < extract->passages.count; i++)
        count_mentions(&mentions, &passages[i]);
    for (size_t i = 0; i < extract->passages.count; i++) {
        if (passages[i].kind != PASSAGE_OPTION) {
            factors[i] = passages[i].kind == PASSAGE_ENTRY ? other_entry : weights.paragraph;
            continue;
        }
        if (passages[i].entry->option != option) {
            option = passages[i].entry->option;
            prominence = prominence_of_option(&mentions, &option->entry);
        }
        factors[i] = prominence;
    }
    return factors;
}
