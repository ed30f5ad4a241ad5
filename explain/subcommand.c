/* Subcommands, which have a page, a subsection or an entry of their own. */
#include "base/ascii.h"
#include "explain/state.h"

static bool enter_page(struct command *command, struct slice word)
{
    static const char *const joints[] = {"-", "_"};
    struct explainer *explainer = command->explainer;
    const struct layer *outer = command_layer(command);
    struct lookup *lookup =
        outer->kind == PART_BUILTIN ? explainer->shell.own_lookup : explainer->shelf->lookup;
    for (size_t i = 0; i < COUNT_OF(joints); i++) {
        const struct slice name =
            ARENA_JOIN(explainer->arena, outer->name, slice_of(joints[i]), word);
        struct known_page *page = shelf_open(explainer->shelf, lookup, name);
        if (page)
            return command_enter(command, (struct layer){{page, NULL, NULL},
                                                         outer->kind,
                                                         name,
                                                         name,
                                                         ARENA_JOIN(explainer->arena, outer->path,
                                                                    SLICE(" "), word)});
    }
    return false;
}

/* `ip addr` is ip-address(8): of the choices in "{ link | address | ... }", the first that fits. */
bool command_enter_page(struct command *command, struct slice word)
{
    const struct scope *scope = &command_layer(command)->scope;
    if (scope->entry || scope->section)
        return false;
    if (enter_page(command, word))
        return true;
    for (struct slice rest = scope->page->synopsis, before = {0}; rest.length;) {
        const struct slice choice = slice_split(&rest, ' ');
        if ((slice_is(before, "{") || slice_is(before, "|")) && choice.length > word.length &&
            slice_equal(slice_take(choice, word.length), word) && enter_page(command, choice))
            return true;
        before = choice;
    }
    return false;
}

/* "ip address show - look at protocol addresses". The heading may have more of the last word. */
static const struct node *find_subsection(struct arena *arena, const struct known_page *page,
                                          struct slice path)
{
    const struct node *section = page_find_section(arena, page, path);
    const struct slice heading = section ? node_text(arena, section->child) : SLICE("");
    return heading.length >= path.length && slice_equal(slice_take(heading, path.length), path)
               ? section
               : NULL;
}

static bool is_subcommand(const struct layer *outer, const struct known_entry *entry)
{
    return entry && !outer->scope.entry && !outer->scope.section && entry->place.depth == 1 &&
           entry->kind != SECTION_KIND_ENVIRONMENT && entry->kind != SECTION_KIND_FILES;
}

bool command_enter_entry(struct command *command, struct slice word)
{
    struct arena *arena = command->explainer->arena;
    const struct layer *outer = command_layer(command);
    struct layer layer = *outer;
    if (slice_has(word, '=') || outer->kind != PART_COMMAND)
        return false;
    layer.path = ARENA_JOIN(arena, outer->path, SLICE(" "), word);
    layer.scope.entry = NULL;
    layer.scope.section = find_subsection(arena, outer->scope.page, layer.path);
    if (layer.scope.section) {
        if (!command_enter(command, layer))
            return false;
        struct note *note = command_note(command, command_layer(command), NULL, word);
        note->tag = node_text(arena, layer.scope.section->child);
        if (layer.scope.section->child->next && node_is_leaf(layer.scope.section->child->next))
            note->passage = layer.scope.section->child->next;
        return true;
    }
    layer.scope.entry = scope_find_tag(&outer->scope, layer.path);
    if (!is_subcommand(outer, layer.scope.entry))
        layer.scope.entry = word.length > 1 ? scope_find(&outer->scope, word) : NULL;
    return is_subcommand(outer, layer.scope.entry) && command_enter(command, layer);
}
