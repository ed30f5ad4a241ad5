/* Reading the notation of tags and synopses: brackets, bars and placeholders. */
#include "explain/usage.h"

#include "base/ascii.h"
#include "base/integer.h"
#include "tree/option.h"

static struct slice strip_punctuation(struct slice word)
{
    while (word.length && ascii_is_one_of(word.data[0], " =[{<(\"'"))
        word = slice_drop(word, 1);
    while (ascii_is_one_of(slice_last(word), "]}>).,\"'"))
        word.length--;
    return word;
}

/* `rest` is what follows an option's name in its tag. */
static struct value value_after(struct slice rest)
{
    const bool has_space = slice_starts_with(rest, " ");
    rest = slice_trim(rest);
    if (!rest.length || ascii_is_one_of(rest.data[0], ",|-(/;:]") ||
        slice_starts_with(rest, "or ") || slice_starts_with(rest, "..") ||
        slice_starts_with(rest, "[-"))
        return (struct value){0};
    const struct slice name = strip_punctuation(slice_take(rest, slice_find(rest, ' ')));
    /* Go's commands show a switch with its default, as in "--rm=false". */
    if (slice_starts_with(name, "true") || slice_starts_with(name, "false"))
        return (struct value){0};
    /* They also show a value that can be repeated, and is not optional, as "--volume[=[]]". */
    if (slice_starts_with(rest, "[=["))
        return (struct value){VALUE_REQUIRED, name};
    if (rest.data[0] == '[')
        return (struct value){has_space ? VALUE_OPTIONAL : VALUE_JOINED, name};
    return (struct value){
        has_space || ascii_is_one_of(rest.data[0], "=<") ? VALUE_REQUIRED : VALUE_JOINED, name};
}

static bool is_literal(const struct known_page *page, struct slice rest)
{
    return page->has_capital_values && rest.length > 1 && rest.data[0] == '=' &&
           ascii_is_lower(rest.data[1]);
}

/*
 * In "-w, --width=COLS" the value is shown once, but both take it. Not so in "-u, -U NUM", where
 * another letter shows it, nor in "-p, --indicator-style=slash", where it is no placeholder.
 */
struct value usage_value(const struct known_page *page, struct slice tag, struct slice option)
{
    struct value own = {0};
    struct value shared = {0};
    bool is_shared = true;
    for (struct slice name; (name = option_next(&tag)).length;) {
        const struct value value = value_after(tag);
        /* Only its font parts the value from the option in "-Idir". */
        const bool has_joined_name = option.length == 2 && name.length > 2 && name.data[1] != '-' &&
                                     name.data[1] == option.data[1] && !page->prefers_words;
        if (slice_equal(name, option) && value.kind >= own.kind)
            own = value;
        else if (has_joined_name && !own.kind)
            own = (struct value){VALUE_JOINED, slice_drop(name, 2)};
        else if (name.length == 2 && option.length == 2 && value.kind)
            is_shared = false;
        else if (value.kind > shared.kind && !is_literal(page, tag))
            shared = value;
    }
    const bool is_own_final = own.kind && (option.length > 2 || own.kind != VALUE_JOINED);
    return is_shared && !is_own_final && shared.kind > own.kind ? shared : own;
}

bool usage_names_command(struct slice placeholder)
{
    static const char names[][16] = {"command", "cmd",     "program",
                                     "prog",    "utility", "shell-command"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (slice_is_caseless(placeholder, names[i]))
            return true;
    return false;
}

static int bracket_change(struct slice word)
{
    int change = 0;
    for (size_t i = 0; i < word.length; i++)
        change += (word.data[i] == '[') - (word.data[i] == ']');
    return change;
}

/* `rest` follows the placeholder. */
static bool is_command_to_run(struct slice placeholder, struct slice rest)
{
    /* "{ COMMAND | help }" is a choice among the command's own subcommands. */
    if (slice_starts_with(rest, "|"))
        return false;
    /* The program of awk is text. One that is run has arguments. */
    return !slice_starts_caselessly(placeholder, "prog") ||
           slice_starts_caselessly(strip_punctuation(rest), "arg");
}

bool usage_runs_command(struct slice synopsis, struct slice name, size_t *operands)
{
    bool is_value = false;
    bool has_started = false;
    int depth = 0;
    for (*operands = 0; synopsis.length;) {
        const struct slice word = slice_split(&synopsis, ' ');
        const struct slice bare = strip_punctuation(word);
        const bool is_option = slice_starts_with(bare, "-");
        if (slice_equal(word, name) && !(has_started && usage_names_command(name))) {
            *operands = 0; /* Another form starts. */
            depth = 0;
            has_started = true;
        } else if (!is_value && usage_names_command(bare)) {
            return is_command_to_run(bare, synopsis);
        } else if (!is_value && !depth && word.data[0] != '[' && bare.length &&
                   ascii_is_letter(bare.data[0]) && !slice_starts_caselessly(bare, "option")) {
            ++*operands;
        }
        /* Brackets do not always match, so those that end a word are taken to close all. */
        depth = slice_last(word) == ']' ? 0 : integer_max(depth + bracket_change(word), 0);
        is_value = is_option && !slice_has(word, ']') && bare.length > 1 && !slice_is(bare, "--");
    }
    return false;
}

/* "-abc" stands for three options if brackets hold just that. */
static bool is_bundle_with(struct slice name, struct slice rest, struct slice option)
{
    return option.length == 2 && name.length > 2 && name.data[1] != '-' &&
           slice_has(slice_drop(name, 1), option.data[1]) &&
           slice_starts_with(slice_trim(rest), "]") && !slice_starts_caselessly(name, "-option");
}

struct slice usage_find_option(struct slice synopsis, struct slice option)
{
    enum { LONGEST_PIECE = 60 };
    struct slice rest = synopsis;
    struct slice name;
    do
        name = option_next(&rest);
    while (name.length && !slice_equal(name, option) && !is_bundle_with(name, rest, option));
    if (!name.length)
        return name;
    const char *start = name.data;
    while (start > synopsis.data && !ascii_is_one_of(start[-1], "[]"))
        start--;
    const char *end = rest.data + slice_find(rest, ']');
    const bool is_bracketed = start > synopsis.data && start[-1] == '[' && slice_has(rest, ']');
    return is_bracketed && end - start <= LONGEST_PIECE ? slice_trim(slice_between(start, end))
                                                        : name;
}

bool usage_offers_letter(struct slice synopsis, char letter)
{
    for (size_t i = 1; i + 1 < synopsis.length; i++)
        if (synopsis.data[i] == letter && ascii_is_one_of(synopsis.data[i - 1], "{|") &&
            ascii_is_one_of(synopsis.data[i + 1], "|}"))
            return true;
    return false;
}
