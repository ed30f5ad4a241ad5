/* Words that start with a dash: long options, bundles of letters, numbers, and their values. */
#include "tree/option.h"
#include "base/ascii.h"
#include "base/utf8.h"
#include "explain/state.h"
#include "tree/walk.h"

enum { LONGEST_BUNDLE = 32 };

/* Where an option is explained. `layer` is NULL if it is not. */
struct match {
    const struct layer *layer;
    const struct known_entry *entry;
    const struct node *mention; /* A paragraph of the layer's entry or section that has it. */
    struct slice term, tag;     /* As the page spells it, and the text that shows its value. */
};

static const struct node *find_mention_in(struct arena *arena, const struct node *block,
                                          struct slice option)
{
    for (const struct node *node = block; node;
         node = node_is_leaf(node) ? node_after(node, block) : node_following(node, block))
        if (node->kind == NODE_PARAGRAPH && text_has_word(node_text(arena, node), option))
            return node;
    return NULL;
}

/* The entry of a builtin or a subcommand has its options in its tag, or explains them in prose. */
static struct match match_in_prose(struct arena *arena, const struct layer *layer,
                                   struct slice option)
{
    const struct scope *scope = &layer->scope;
    struct match match = {layer, scope->entry, NULL, option, SLICE("")};
    if (!scope->entry) {
        match.mention = find_mention_in(arena, scope->section, option);
        return match.mention ? match : (struct match){0};
    }
    match.tag = usage_find_option(scope->entry->tag, option);
    for (const struct node *block = NULL;
         !match.mention && (block = entry_next_block(&scope->entry->place, block));)
        match.mention = find_mention_in(arena, block, option);
    return match.tag.length || match.mention ? match : (struct match){0};
}

/* A subcommand inherits the options of its command. */
static struct match match_term(const struct command *command, struct slice term)
{
    struct arena *arena = command->explainer->arena;
    struct match mentioned = {0};
    for (const struct layer *layer = &command->layers[command->layer_count];
         layer-- > command->layers;) {
        const struct known_entry *entry = scope_find(&layer->scope, term);
        if (entry) {
            /*
             * bash shows the value of `read -d` in both tags, but that of `cd` in the outer alone.
             */
            const struct slice outer =
                layer->scope.entry ? usage_find_option(layer->scope.entry->tag, term) : SLICE("");
            return (struct match){layer, entry, NULL, term,
                                  ARENA_JOIN(arena, entry->tag, SLICE(", "), outer)};
        }
        if (!mentioned.layer && (layer->scope.entry || layer->scope.section))
            mentioned = match_in_prose(arena, layer, term);
        if (mentioned.tag.length)
            break;
    }
    return mentioned;
}

/* As match_term, but an option that only the synopsis shows counts too. */
static struct match match_option(const struct command *command, struct slice option)
{
    struct match match = match_term(command, option);
    for (size_t i = command->layer_count; !match.layer && i--;) {
        const struct layer *layer = &command->layers[i];
        const struct slice piece = usage_find_option(layer->scope.page->synopsis, option);
        if (piece.length && !layer->scope.entry && !layer->scope.section)
            match = (struct match){layer, NULL, NULL, option, piece};
    }
    return match;
}

static struct value value_of(const struct match *match)
{
    return usage_value(match->layer->scope.page, match->tag, match->term);
}

static struct note *show(struct command *command, const struct match *match, struct slice word)
{
    struct note *note = command_note(command, match->layer, match->entry, word);
    if (match->mention) {
        command_pick(command, note, match->mention);
    } else if (!match->entry) {
        note->tag = match->tag;
        note->remark = "The synopsis shows this, but the page has no entry for it.";
    }
    command->expects_line |= slice_is(word, "-c") && shell_is_known(command->layers->name);
    return note;
}

/* `find -type f` shows the entry for "f" within that for "-type". */
static bool pick_term(struct command *command, struct note *note, struct slice term)
{
    const struct known_entry *inner =
        note && note->entry ? scope_find(&(struct scope){note->page, NULL, note->entry}, term)
                            : NULL;
    for (const struct node *item = inner ? inner->place.first : NULL;
         inner && item != inner->place.last->next && item->kind == NODE_ITEM; item = item->next)
        command_pick(command, note, item);
    return inner;
}

void command_read_format(struct command *command, struct note *note, struct slice format)
{
    const struct layer *layer = command_layer(command);
    for (slice_split(&format, '%'); format.length; slice_split(&format, '%')) {
        while (format.length > 1 && ascii_is_one_of(format.data[0], "-_^#0123456789."))
            format = slice_drop(format, 1);
        const struct slice term =
            ARENA_JOIN(command->explainer->arena, SLICE("%"), slice_take(format, 1));
        const struct known_entry *entry = scope_find(&layer->scope, term);
        if (!pick_term(command, note, term) && entry && entry->place.depth == 1)
            command_note(command, layer, entry, term);
        format = slice_drop(format, 1);
    }
}

/* "-exec command ;" takes all words up to the semicolon, or up to "{} +". */
static void read_terminated_command(struct command *command)
{
    const struct line_word *first = command->next;
    const struct line_word *end = first;
    while (end < command->end && !slice_is(slice_trim(end->text), ";") &&
           !(end > first && slice_is(end->text, "+") && slice_is(end[-1].text, "{}")))
        end++;
    command->next = end + (end < command->end);
    if (end > first)
        explain_command(command->explainer, first, (size_t)(end - first), 0, RUNNER_PROGRAM);
}

/* The -c of su takes a line for the shell, but that of an editor takes one of its own commands. */
static bool takes_shell_line(struct arena *arena, const struct match *match, struct value value)
{
    return usage_names_command(value.name) && match->entry &&
           text_has_word(node_text(arena, match->entry->place.last), SLICE("shell"));
}

static void read_value(struct command *command, const struct match *match, struct note *note,
                       struct slice text)
{
    if (takes_shell_line(command->explainer->arena, match, value_of(match))) {
        explain_inner_line(command->explainer, text);
        return;
    }
    command_read_format(command, note, text);
    while (text.length) {
        struct slice item = slice_split(&text, ',');
        pick_term(command, note, slice_split(&item, '='));
    }
}

static bool takes_next_word(struct command *command, struct value value)
{
    if (command->next == command->end || value.kind < VALUE_OPTIONAL)
        return false;
    const struct slice next = command->next->text;
    /* The "expr" after the -not of find is more options. */
    if (value.kind == VALUE_REQUIRED)
        return !slice_starts_with(value.name, "expr") || !next.length ||
               !ascii_is_one_of(next.data[0], "-(!");
    return !slice_starts_with(next, "-") && !explain_knows_command(command->explainer, next);
}

/* `joined` is the value in the option's own word. Its `data` is NULL if there is none. */
static void take_option(struct command *command, const struct match *match, struct slice word,
                        struct slice joined)
{
    const struct value value = value_of(match);
    struct note *note = show(command, match, word);
    if (joined.data)
        read_value(command, match, note, joined);
    else if (usage_names_command(value.name) && slice_contains(match->tag, SLICE(" ;")))
        read_terminated_command(command);
    else if (!slice_starts_with(word, "--no-") && takes_next_word(command, value))
        read_value(command, match, note, command->next++->text);
}

static struct match match_any(const struct command *command, const char *const *terms)
{
    struct match match = {0};
    for (; *terms && !match.layer; terms++)
        match = match_term(command, slice_of(*terms));
    return match;
}

static struct match match_signal(const struct command *command)
{
    static const char *const terms[] = {"-<signal>", "-signal",      "-SIGNAL",
                                        "-sigspec",  "-signal_name", NULL};
    return match_any(command, terms);
}

/* "-0 ... -9" has anchors for its ends alone. */
static struct match match_range(const struct command *command)
{
    static const char *const starts[] = {"-0", "-1", NULL};
    const struct match match = match_any(command, starts);
    return match.layer && text_has_word(match.tag, SLICE("-9")) ? match : (struct match){0};
}

/* The 5 of `head -5` has an entry under a placeholder, or is short for the value of an option. */
static struct match match_number(const struct command *command)
{
    static const char *const placeholders[] = {"-NUM", "-<number>", "-<n>", "-number",
                                               "-num", "-#",        NULL};
    static const char *const counts[] = {"--lines", "-n", "--width"};
    struct match match = match_any(command, placeholders);
    if (!match.layer)
        match = match_signal(command);
    if (!match.layer)
        match = match_range(command);
    for (size_t i = 0; !match.layer && !command->layers->scope.entry && i < COUNT_OF(counts); i++) {
        match = match_term(command, slice_of(counts[i]));
        if (match.layer && !value_of(&match).kind)
            match = (struct match){0};
    }
    return match;
}

static size_t count_digits(struct slice text)
{
    size_t count = 0;
    while (count < text.length && ascii_is_digit(text.data[count]))
        count++;
    return count;
}

/* Removes the first letter of a bundle, and returns it as an option. */
static struct slice take_letter(struct arena *arena, struct slice *letters)
{
    const char *start = letters->data;
    utf8_next(letters);
    return ARENA_JOIN(arena, SLICE("-"), slice_between(start, letters->data));
}

/* Whether every letter is an option, up to the first that takes a value. */
static bool is_bundle(struct command *command, struct slice letters)
{
    for (size_t count = 0; letters.length; count++) {
        if (count == LONGEST_BUNDLE)
            return false;
        const struct match match =
            match_option(command, take_letter(command->explainer->arena, &letters));
        if (!match.layer || value_of(&match).kind)
            return match.layer;
    }
    return true;
}

/* Returns whether it was a number. `comm -12` has two options, but `head -12` has one number. */
static bool read_number(struct command *command, struct slice *letters)
{
    const struct slice digits = slice_take(*letters, count_digits(*letters));
    bool are_options = true;
    for (struct slice rest = digits; rest.length && are_options;)
        are_options = match_term(command, take_letter(command->explainer->arena, &rest)).layer;
    if (are_options)
        return false;
    const struct match match = match_number(command);
    /* A negative number may be an operand too, as in `seq 5 -1 1`. */
    if (!match.layer && !(command->operands && digits.length == letters->length))
        return false;
    if (match.layer)
        show(command, &match, ARENA_JOIN(command->explainer->arena, SLICE("-"), digits));
    *letters = slice_drop(*letters, digits.length);
    return true;
}

static void read_bundle(struct command *command, struct slice letters)
{
    while (letters.length) {
        if (read_number(command, &letters))
            continue;
        const struct slice option = take_letter(command->explainer->arena, &letters);
        const struct match match = match_option(command, option);
        if (!match.layer) {
            command_report_missing(command, option);
        } else if (value_of(&match).kind) {
            take_option(command, &match, option, letters.length ? letters : (struct slice){0});
            return;
        } else {
            show(command, &match, option);
        }
    }
}

/* --no-color may be explained under --color or the other way round, and --col is short for it. */
static struct match match_long_variant(struct command *command, struct slice name)
{
    struct arena *arena = command->explainer->arena;
    const struct layer *layer = command_layer(command);
    const struct known_entry *entry =
        layer->scope.entry ? NULL : page_complete(layer->scope.page, name);
    if (entry)
        return (struct match){layer, entry, NULL, name, entry->tag};
    struct match match =
        match_term(command, slice_starts_with(name, "--no-")
                                ? ARENA_JOIN(arena, SLICE("--"), slice_drop(name, strlen("--no-")))
                                : ARENA_JOIN(arena, SLICE("--no-"), slice_drop(name, 2)));
    return match.layer || name.length < 4 ? match : match_term(command, slice_drop(name, 1));
}

/* -newermt is explained under -newerXY, and `kill -HUP` under a placeholder. */
static struct match match_word_variant(struct command *command, struct slice name)
{
    const struct layer *layer = command_layer(command);
    const struct known_page *page = layer->scope.page;
    bool is_capitals = name.length > 3;
    for (size_t i = 1; i < name.length; i++)
        is_capitals = is_capitals && !ascii_is_lower(name.data[i]);
    const struct match signal = is_capitals ? match_signal(command) : (struct match){0};
    for (size_t i = 0; !signal.layer && page->prefers_words && i < page->entries.count; i++) {
        struct slice tag = page->entries.items[i].tag;
        const struct slice term = option_next(&tag);
        struct slice stem = term;
        while (ascii_is_upper(slice_last(stem)))
            stem.length--;
        if (stem.length > 3 && stem.length < term.length && term.length == name.length &&
            slice_equal(stem, slice_take(name, stem.length)))
            return match_term(command, term);
    }
    return signal;
}

/* Returns false for a word that can only be a bundle of letters, or is unknown. */
static bool read_whole_word(struct command *command, struct slice word)
{
    const struct slice name = slice_take(word, slice_find(word, '='));
    const bool is_long = slice_starts_with(word, "--");
    struct match match = match_term(command, name);
    /* The synopsis and prose show "-rf" too, but that is no option of its own. */
    const bool is_doubtful =
        !match.layer || (match.entry && match.entry == match.layer->scope.entry);
    if (is_doubtful && !is_long && name.length > 2 && is_bundle(command, slice_drop(word, 1)))
        return false;
    if (!match.layer)
        match = is_long ? match_long_variant(command, name) : match_word_variant(command, name);
    if (!match.layer && name.length > 2)
        match = match_option(command, name);
    if (!match.layer && !is_long && name.length > 3 && !is_bundle(command, slice_drop(word, 1)))
        match = match_term(command, ARENA_JOIN(command->explainer->arena, SLICE("-"), name));
    if (match.layer)
        take_option(command, &match, name,
                    name.length < word.length ? slice_drop(word, name.length + 1)
                                              : (struct slice){0});
    return match.layer;
}

void command_read_option(struct command *command, struct slice word)
{
    enum { MOST_OPTION_BYTES = 8192 };
    const struct layer *layer = command_layer(command);
    /* A long word is mostly a value, or else it is no bundle and is reported whole. */
    command->explainer->option_bytes += word.length < LONGEST_BUNDLE ? word.length : LONGEST_BUNDLE;
    if (command->explainer->option_bytes > MOST_OPTION_BYTES) {
        explain_give_up(command->explainer, "too many options");
        return;
    }
    if (read_whole_word(command, word))
        return;
    const bool is_known_bundle = word.data[1] != '-' && is_bundle(command, slice_drop(word, 1));
    if (!is_known_bundle && command_read_mode(command, word))
        return;
    /* Where long options have one dash, a word with a wrong letter was hardly meant as a bundle. */
    const bool is_word =
        word.length > LONGEST_BUNDLE || (word.length > 3 && layer->scope.page->prefers_words &&
                                         !layer->scope.entry && !ascii_is_digit(word.data[1]));
    if (word.data[1] == '-' || (!is_known_bundle && is_word))
        command_report_missing(command, slice_take(word, slice_find(word, '=')));
    else
        read_bundle(command, slice_drop(word, 1));
}
