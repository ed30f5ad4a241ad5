/*
 * Words without a dash: subcommands, commands to run, keywords, and old bundles such as `tar xzf`.
 */
#include "base/ascii.h"
#include "explain/state.h"
#include "tree/option.h"

static struct slice join_words(struct arena *arena, const struct line_word *word,
                               const struct line_word *end)
{
    struct buffer line = {.arena = arena};
    for (; word < end; word++) {
        buffer_append(&line, word->text);
        buffer_append_byte(&line, ' ');
    }
    return buffer_slice(&line);
}

/* `watch 'ls | wc'` and `ssh host 'ls | wc'` hand their words to a shell. */
static void run_rest(struct command *command, const struct line_word *first)
{
    struct explainer *explainer = command->explainer;
    const enum runner runner =
        command->layers->kind == PART_BUILTIN ? RUNNER_SHELL : RUNNER_PROGRAM;
    const struct line_word *name = first;
    while (name + 1 < command->end && line_assigned_name(name->text))
        name++;
    if (slice_has(name->text, ' ') && (!name->is_variable || name->text.data[0] != '$'))
        explain_inner_line(explainer, join_words(explainer->arena, first, command->end));
    else
        explain_command(explainer, first, (size_t)(command->end - first), (size_t)(name - first),
                        runner);
    command->next = command->end;
}

static bool is_number(struct slice word)
{
    return word.length && ascii_is_digit(word.data[0]) && ascii_is_digit(slice_last(word));
}

/* Whether the synopsis has another command at this point. */
static bool expects_command(struct command *command)
{
    const struct layer *layer = command_layer(command);
    const struct scope *scope = &layer->scope;
    struct slice name = layer->path;
    size_t operands;
    while (slice_has(name, ' '))
        slice_split(&name, ' ');
    if (layer->kind == PART_BUILTIN && (slice_is(name, "eval") || slice_is(name, "builtin")))
        return true;
    if (scope->section || (scope->entry && layer->kind != PART_BUILTIN))
        return false;
    /* In "git [options] command", a section called COMMANDS says whose commands are meant. */
    return usage_runs_command(scope->entry ? scope->entry->tag : scope->page->synopsis, name,
                              &operands) &&
           command->operands == operands &&
           (scope->entry ||
            !page_find_section(command->explainer->arena, scope->page, SLICE("commands")));
}

/* The letters of `ps aux` are options because their entries stand among those of other options. */
static bool stands_among_options(const struct known_page *page, const struct known_entry *letter)
{
    for (size_t i = 0; i < page->entries.count; i++)
        if (page->entries.items[i].section == letter->section &&
            option_length(page->entries.items[i].tag))
            return true;
    return false;
}

/* The xzf of tar, whose entries have dashes, or the aux of ps, whose entries have none. */
static bool read_bare_bundle(struct command *command, struct slice word)
{
    struct arena *arena = command->explainer->arena;
    const struct layer *layer = command_layer(command);
    const bool has_dashes = usage_offers_letter(layer->scope.page->synopsis, word.data[0]);
    const struct known_entry **entries =
        ARENA_ARRAY(arena, const struct known_entry *, word.length);
    for (size_t i = 0; i < word.length; i++) {
        const struct slice letter = {word.data + i, 1};
        entries[i] =
            scope_find(&layer->scope, has_dashes ? ARENA_JOIN(arena, SLICE("-"), letter) : letter);
        if (!ascii_is_letter(word.data[i]) || !entries[i] || entries[i]->place.depth > 1 ||
            !stands_among_options(layer->scope.page, entries[i]))
            return false;
    }
    for (size_t i = 0; i < word.length; i++)
        command_note(command, layer, entries[i], (struct slice){word.data + i, 1});
    return true;
}

/* "+short" may have the entry "+[no]short". */
static const struct known_entry *find_plus_option(struct arena *arena, const struct scope *scope,
                                                  struct slice name)
{
    const struct known_entry *entry = scope_find_tag(scope, name);
    name = slice_drop(name, slice_starts_with(name, "+no") ? strlen("+no") : 1);
    return entry ? entry : scope_find_tag(scope, ARENA_JOIN(arena, SLICE("+[no]"), name));
}

/* The if=file of dd, the ! of find, the +short of dig, and any keyword of a subcommand. */
static void read_keyword(struct command *command, struct slice word)
{
    const struct layer *layer = command_layer(command);
    const struct slice name = slice_take(word, slice_find(word, '='));
    const bool is_narrow = layer->scope.entry || layer->scope.section;
    const struct known_entry *entry = NULL;
    if (name.length > 1 && name.data[0] == '+')
        entry = find_plus_option(command->explainer->arena, &layer->scope, name);
    else if (slice_is(word, "!") || slice_is(word, "(") || (is_narrow && word.length > 1))
        entry = scope_find(&layer->scope, name);
    if (!entry && name.length > 1 && name.length < word.length && layer->kind == PART_COMMAND)
        entry = scope_find(&(struct scope){.page = layer->scope.page}, name);
    if (entry)
        command_note(command, layer, entry, name);
    else if (slice_starts_with(word, "+"))
        command_read_format(command, NULL, word);
}

/* The operand of `sh -c` and of trap is a shell line, as is the value of an alias. */
static bool read_line(struct command *command, struct slice word)
{
    const struct layer *layer = command_layer(command);
    const bool is_builtin = layer->kind == PART_BUILTIN;
    if (is_builtin && slice_is(layer->name, "alias") && slice_has(word, '=')) {
        slice_split(&word, '=');
    } else if (command->expects_line ||
               (is_builtin && slice_is(layer->name, "trap") && slice_has(word, ' '))) {
        command->next = command->end;
    } else {
        return false;
    }
    explain_inner_line(command->explainer, word);
    return true;
}

/* Returns whether the word was the start of another command, or a subcommand. */
static bool read_command(struct command *command, const struct line_word *word)
{
    const bool may_be_subcommand = !command->operands && !command->has_ended_options &&
                                   word->text.length && ascii_is_letter(word->text.data[0]);
    if (read_line(command, word->text))
        return true;
    if (may_be_subcommand && command_enter_page(command, word->text))
        return true;
    const bool is_expected = word->text.length && !slice_is(word->text, "-") &&
                             !is_number(word->text) && expects_command(command);
    if (may_be_subcommand &&
        !(is_expected && explain_knows_command(command->explainer, word->text)) &&
        command_enter_entry(command, word->text))
        return true;
    if (is_expected)
        run_rest(command, word);
    return is_expected;
}

/* Most programs take options anywhere, as does a condition. But the -n of `echo a -n` is text. */
static bool ends_options_at_operand(const struct layer *layer)
{
    static const char names[][8] = {"echo", "expr", "printf"};
    return (layer->kind == PART_BUILTIN && layer->scope.entry) ||
           SLICE_IS_AMONG(layer->name, names);
}

void command_read_operand(struct command *command, const struct line_word *word)
{
    if (read_command(command, word) || slice_is(word->text, "-"))
        return;
    const bool is_first = !command->operands++;
    if (ends_options_at_operand(command_layer(command)))
        command->has_ended_options = true;
    if (!word->text.length || (is_first && command_read_mode(command, word->text)) ||
        (command->words == 1 && read_bare_bundle(command, word->text)))
        return;
    read_keyword(command, word->text);
}
