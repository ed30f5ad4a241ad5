/* One simple command: finding its page or its builtin, and keeping the notes on its words. */
#include "base/path.h"
#include "explain/state.h"
#include "manual/find.h"

static void start_part(struct command *command, const struct layer *layer)
{
    struct part *part = explain_add_part(command->explainer, layer->kind, layer->name);
    part->page = layer->scope.page;
    part->page_name = layer->page_name;
    part->description = slice_equal(layer->name, layer->page_name) || layer->kind == PART_COMMAND
                            ? part->page->document.metadata.description
                            : SLICE("a builtin of the shell");
    command->part = part;
    command->filler = layer;
}

/* Other parts may have come between, and `git -C dir commit` has one for each page. */
static struct part *part_for(struct command *command, const struct layer *layer)
{
    const struct explanation *result = &command->explainer->result;
    if (command->filler->scope.page != layer->scope.page ||
        command->part != result->parts.items[result->parts.count - 1])
        start_part(command, layer);
    return command->part;
}

struct note *command_note(struct command *command, const struct layer *layer,
                          const struct known_entry *entry, struct slice word)
{
    struct arena *arena = command->explainer->arena;
    struct part *part = part_for(command, layer);
    for (size_t i = 0; entry && i < part->notes.count; i++)
        if (part->notes.items[i]->entry == entry)
            return part->notes.items[i];
    struct note *note = ARENA_NEW(arena, struct note);
    *note = (struct note){word, layer->scope.page, entry, .tag = entry ? entry->tag : word};
    return *ARENA_PUSH(arena, &part->notes) = note;
}

void command_pick(struct command *command, struct note *note, const struct node *node)
{
    for (size_t i = 0; i < note->picks.count; i++)
        if (note->picks.items[i] == node)
            return;
    *ARENA_PUSH(command->explainer->arena, &note->picks) = node;
}

void command_report_missing(struct command *command, struct slice option)
{
    strings_add(command->explainer->arena, &part_for(command, command_layer(command))->missing,
                option);
}

bool command_enter(struct command *command, struct layer layer)
{
    if (command->layer_count == MOST_LAYERS)
        return false;
    const bool is_new_page = !command->part || command->part->page != layer.scope.page;
    /* `git commit` needs no part for git itself. */
    if (is_new_page && command->part && !command->part->notes.count &&
        !command->part->missing.count)
        command->explainer->result.parts.count--;
    command->layers[command->layer_count++] = layer;
    command->words = command->operands = 0;
    if (is_new_page)
        start_part(command, command_layer(command));
    if (layer.scope.entry)
        command_note(command, command_layer(command), layer.scope.entry, layer.name);
    return true;
}

static struct layer find_program(struct explainer *explainer, struct slice name)
{
    struct layer layer = {.kind = PART_COMMAND, .name = name, .page_name = name, .path = name};
    layer.scope.page = shelf_open(explainer->shelf, explainer->shelf->lookup, name);
    /* Some systems have no page for sh but that of the shell which stands in for it. */
    if (!layer.scope.page && slice_is(name, "sh")) {
        layer.page_name = SLICE("bash");
        layer.scope.page = shelf_open(explainer->shelf, explainer->shelf->lookup, layer.page_name);
    }
    return layer;
}

static struct layer find_builtin(struct explainer *explainer, struct slice name)
{
    const struct scope scope = shell_find_builtin(&explainer->shell, name);
    return (struct layer){scope, PART_BUILTIN, name,
                          scope.entry ? explainer->shell.builtin_page.name : name, name};
}

/* Its scope has no page if there is no such command. */
static struct layer find_command(struct explainer *explainer, struct slice word, enum runner runner)
{
    const bool has_path = slice_has(word, '/');
    struct layer layer = {0};
    if (runner == RUNNER_SHELL && !has_path)
        layer = find_builtin(explainer, word);
    if (!layer.scope.page)
        layer = find_program(explainer, path_name(word));
    if (!layer.scope.page && runner != RUNNER_SHELL && !has_path)
        layer = find_builtin(explainer, word);
    return layer;
}

bool explain_knows_command(struct explainer *explainer, struct slice name)
{
    return find_command(explainer, name, RUNNER_PROGRAM).scope.page;
}

static void read_arguments(struct command *command)
{
    while (command->next < command->end) {
        const struct line_word *word = command->next++;
        const bool is_option = !command->has_ended_options && word->text.length > 1 &&
                               word->text.data[0] == '-' && word->text.data[1] != '$' &&
                               word->text.data[1] != ' ';
        command->words++;
        if (is_option && slice_is(word->text, "--"))
            command->has_ended_options = true;
        else if (is_option)
            command_read_option(command, word->text);
        else
            command_read_operand(command, word);
    }
}

/* A shell's page lists the operators of "test", "[" and "[[" once, in a section of their own. */
static void enter_conditions(struct command *command, struct layer layer)
{
    layer.scope.entry = NULL;
    layer.scope.section =
        page_find_section(command->explainer->arena, layer.scope.page, SLICE("Conditional Expr"));
    if (layer.scope.section)
        command_enter(command, layer);
}

void explain_condition(struct explainer *explainer, const struct line_words *words)
{
    struct part *part = explainer->result.parts.items[explainer->result.parts.count - 1];
    const struct layer layer = {
        {part->page, NULL, NULL}, PART_SYNTAX, part->name, part->page_name, part->name};
    struct command command = {.explainer = explainer, .part = part, .filler = &layer};
    if (part->page && words->count)
        enter_conditions(&command, layer);
    if (!command.layer_count)
        return;
    command.next = words->items;
    command.end = words->items + words->count;
    read_arguments(&command);
}

static void explain_variables(struct command *command, const struct line_word *words, size_t count)
{
    const struct layer *layer = command_layer(command);
    for (size_t i = 0; i < count; i++) {
        const struct slice name = slice_take(words[i].text, line_assigned_name(words[i].text));
        const struct known_entry *entry =
            scope_find(&(struct scope){.page = layer->scope.page}, name);
        if (entry)
            command_note(command, layer, entry, name);
    }
}

static void explain_unknown(struct explainer *explainer, const struct line_word *word)
{
    struct part *part = explain_add_part(explainer, PART_COMMAND, word->text);
    if (word->is_variable || slice_is(word->text, "{}")) {
        part->description = SLICE("a command that is known only when the line runs");
    } else if (map_get(&explainer->functions, word->text)) {
        part->description = SLICE("the function that this line defines");
    } else {
        part->name = path_name(word->text);
        part->is_unknown = true;
        part->advice = find_advice(explainer->shelf->lookup, part->name);
    }
}

void explain_command(struct explainer *explainer, const struct line_word *words, size_t count,
                     size_t assignments, enum runner runner)
{
    const struct line_word *name = &words[assignments];
    if (explainer->depth == LINE_DEEPEST || explainer->result.parts.count > LINE_MOST_STEPS) {
        explain_give_up(explainer, "too many commands");
        return;
    }
    const struct layer layer = map_get(&explainer->functions, name->text)
                                   ? (struct layer){0}
                                   : find_command(explainer, name->text, runner);
    if (!layer.scope.page) {
        explain_unknown(explainer, name);
        return;
    }
    struct command command = {.explainer = explainer, .next = name + 1, .end = words + count};
    command_enter(&command, layer);
    explain_variables(&command, words, assignments);
    if (layer.scope.entry && (slice_is(layer.name, "test") || slice_is(layer.name, "[")))
        enter_conditions(&command, layer);
    explainer->depth++;
    read_arguments(&command);
    explainer->depth--;
}
