/*
 * Reading a line that starts with an option, to tell a definition from a mention in prose.
 *
 * The words are taken one by one for as long as they can be a term: options, their values, and
 * what joins them. The line defines the options if something then parts the term from a text:
 *
 *     -o, --output file      write here      a column
 *     -o, --output file: write here          punctuation
 *     -o, --output file Write here           a capital letter, which is less sure
 *
 * If ordinary words come first, as in "-o is ignored here", it defines nothing.
 */
#include "base/ascii.h"
#include "man/infer.h"
#include "tree/option.h"

/* What the words so far have been. */
struct term {
    bool has_short_option, has_long_option, has_letter;
    int plain_words; /* Since the last option. One may be its value. */
    bool ends_in_comma;
};

static struct slice text_from(const struct flat *flat, size_t offset)
{
    return slice_drop(buffer_slice(&flat->text), offset);
}

static size_t skip_blanks(const struct flat *flat, size_t offset)
{
    while (ascii_is_blank(flat->text.data[offset]))
        offset++;
    return offset;
}

/* A value in quotes or brackets may have spaces: --data <hex string>. */
static size_t end_of_word(const char *text, size_t offset)
{
    for (; text[offset] && !ascii_is_blank(text[offset]); offset++) {
        if (offset >= LONGEST_TERM || !ascii_is_one_of(text[offset], "<\""))
            continue;
        const size_t inside = strcspn(text + offset + 1, text[offset] == '<' ? ">\t" : "\"\t");
        if (ascii_is_one_of(text[offset + 1 + inside], ">\""))
            offset += inside + 1;
    }
    return offset;
}

static size_t option_length_in(struct slice word)
{
    return option_length(slice_drop(word, word.length && ascii_is_one_of(word.data[0], "[(")));
}

/* Not set off as a placeholder is, by italics, capitals or brackets. */
static bool is_plain_word(struct slice word, unsigned font)
{
    bool has_lower_case = false;
    for (size_t i = 0; i < word.length; i++) {
        if (ascii_is_one_of(word.data[i], "<[{|=\""))
            return false;
        has_lower_case = has_lower_case || ascii_is_lower(word.data[i]) || word.data[i] & 0x80;
    }
    return has_lower_case && !(font & FONT_ITALIC);
}

/* Returns whether the words can still be a term. */
static bool add_word(struct term *term, struct slice word, unsigned font)
{
    const size_t option = option_length_in(word);
    if (option && term->plain_words && !term->ends_in_comma)
        return false;
    if (option) {
        term->has_short_option = term->has_short_option || option == 2;
        term->has_long_option = term->has_long_option || option > 2;
        term->has_letter = term->has_letter || !ascii_is_digit(word.data[1]);
        term->plain_words = 0;
    } else if (!slice_is(word, "or")) {
        term->plain_words += is_plain_word(word, font);
    }
    term->ends_in_comma =
        ascii_is_one_of(slice_last(word), ",|") || slice_is(word, "or") || slice_is(word, "/");
    const bool ends_sentence = slice_last(word) == '.' && !slice_ends_with(word, "..");
    return term->plain_words < 2 && !ends_sentence;
}

static bool starts_input_line(const struct flat *flat, size_t offset)
{
    for (size_t i = 0; i < flat->parts.count && flat->parts.items[i].start <= offset; i++)
        if (flat->parts.items[i].start == offset)
            return flat->parts.items[i].node->flags & NODE_STARTS_LINE;
    return false;
}

static bool is_capitalised(const struct flat *flat, size_t offset)
{
    const char *word = flat->text.data + offset;
    return !flat->fonts.data[offset] && ascii_is_upper(word[0]) &&
           (ascii_is_lower(word[1]) || word[1] == ' ');
}

static struct slice word_at(const struct flat *flat, size_t start)
{
    return slice_take(text_from(flat, start), end_of_word(flat->text.data, start) - start);
}

static bool is_punctuation(struct slice word)
{
    static const char marks[][4] = {"-", "--", ":", "–", "—"};
    return SLICE_IS_AMONG(word, marks);
}

/* What stands between the term, which ends at `end`, and the word at `next`. */
static enum parting find_parting(const struct flat *flat, const struct term *term, size_t end,
                                 size_t next)
{
    const struct slice word = word_at(flat, next);
    if (!word.length)
        return PARTING_LINE_END;
    if (option_length_in(word))
        return PARTING_NONE;
    if (next - end > 1 || flat->text.data[end] == '\t')
        return PARTING_COLUMN;
    if (flat->text.data[end - 1] == ':' || is_punctuation(word))
        return PARTING_PUNCTUATION;
    /* After "-h, --help" on an input line of its own, the text need not start with a capital. */
    const bool is_pair = term->has_short_option && term->has_long_option && !term->ends_in_comma;
    const bool is_word = !flat->fonts.data[next] && ascii_is_letter(word.data[0]);
    return (is_capitalised(flat, next) || (is_pair && is_word)) && starts_input_line(flat, next)
               ? PARTING_SENTENCE
               : PARTING_NONE;
}

bool man_starts_with_dash(const struct node *first)
{
    first = man_skip_blank_nodes(first);
    if (!first || first->kind != NODE_TEXT)
        return false;
    struct slice text = first->text;
    while (slice_starts_with(text, " "))
        text = slice_drop(text, 1);
    return slice_starts_with(text, "-") || slice_starts_with(text, "–");
}

struct definition man_read_definition(const struct flat *flat)
{
    struct term term = {0};
    struct definition doubtful = {0}; /* Counts only if nothing clearer follows. */
    size_t next = skip_blanks(flat, 0);
    if (!option_length(text_from(flat, next)))
        return doubtful;
    while (next < LONGEST_TERM &&
           add_word(&term, word_at(flat, next), (unsigned char)flat->fonts.data[next])) {
        const size_t end = end_of_word(flat->text.data, next);
        next = skip_blanks(flat, end);
        struct definition definition = {find_parting(flat, &term, end, next), end, next,
                                        .is_number = !term.has_letter};
        if (is_punctuation(word_at(flat, next)))
            definition.text_start = skip_blanks(flat, end_of_word(flat->text.data, next));
        if (definition.parting)
            return definition;
        if (!doubtful.parting && is_capitalised(flat, next)) {
            doubtful = definition;
            doubtful.parting = PARTING_SENTENCE;
        }
    }
    return doubtful;
}

struct definition man_read_named_definition(const struct flat *flat)
{
    const size_t end = end_of_word(flat->text.data, 0);
    struct definition definition = {PARTING_NONE, end, skip_blanks(flat, end), .is_name = true};
    if (!ascii_is_letter(flat->text.data[0]) || end >= LONGEST_TERM)
        return definition;
    if (definition.text_start == flat->text.length)
        definition.parting = PARTING_LINE_END;
    else if (flat->text.data[definition.text_start - 1] == '\t')
        definition.parting = PARTING_COLUMN;
    return definition;
}

bool man_is_description(struct slice text)
{
    text = slice_trim(text);
    if (!text.length || ascii_is_one_of(text.data[0], "|\\#{") || slice_starts_with(text, "[ ") ||
        option_length_in(text))
        return false;
    for (size_t i = 1; i < text.length; i++)
        if (text.data[i] & 0x80 ||
            (ascii_is_letter(text.data[i - 1]) && ascii_is_letter(text.data[i])))
            return true;
    return false;
}
