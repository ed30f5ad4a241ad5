/* Reading names, the description and defined terms off the roles in the tree. */
#include "tree/terms.h"

#include "base/ascii.h"
#include "tree/edit.h"
#include "tree/section.h"
#include "tree/walk.h"

static void collect_names(struct document *document)
{
    struct arena *arena = &document->context.arena;
    struct metadata *metadata = &document->metadata;
    const struct node *section = section_of_names(document->root);
    for (const struct node *node = section; node; node = node_following(node, section)) {
        const bool is_name =
            node_has_role(node, ROLE_NAME) && !node_has_role(node->parent, ROLE_DESCRIPTION);
        if (!is_name && !(node_has_role(node, ROLE_DESCRIPTION) && !metadata->description.length))
            continue;
        const struct slice text = node_text(arena, node);
        if (!is_name)
            metadata->description = text;
        else if (text.length)
            *ARENA_PUSH(arena, &metadata->names) = text;
    }
}

static bool defines_term(const struct node *node)
{
    static const bool roles[ROLE_COUNT] = {
        [ROLE_COMMAND] = true,  [ROLE_CONSTANT] = true, [ROLE_ENVIRONMENT] = true,
        [ROLE_ERROR] = true,    [ROLE_FLAG] = true,     [ROLE_FUNCTION] = true,
        [ROLE_MODIFIER] = true, [ROLE_PATH] = true,     [ROLE_VARIABLE] = true,
    };
    return node->kind == NODE_SPAN && roles[node->variant];
}

/* A term ends where its value begins: "--color[=WHEN]" defines "--color". */
static struct slice term_of(struct slice text)
{
    for (size_t i = 1; i < text.length; i++)
        if (text.data[i] == ' ' || text.data[i] == '=' || text.data[i] == '[' ||
            text.data[i] == '(')
            return slice_take(text, i);
    return text;
}

/* Returns where `node` is afterward. */
static struct node *add_anchor(struct arena *arena, struct node *node, struct slice text)
{
    if (slice_starts_with(text, "--[no-]")) {
        const struct slice name = slice_drop(text, strlen("--[no-]"));
        if (!slice_starts_with(name, "["))
            node = add_anchor(arena, node, arena_format(arena, "--%.*s", SLICE_PRINTF(name)));
        text = arena_format(arena, "--no-%.*s", SLICE_PRINTF(name));
    }
    struct slice term = term_of(text);
    if (term.length > 1 && (slice_last(term) == ',' || slice_last(term) == ':'))
        term.length--;
    if (!term.length)
        return node;
    struct node *moved = node_prepend(arena, node, NODE_ANCHOR, ANCHOR_INFERRED);
    node->text = term;
    return moved;
}

/* A tag such as "cd [-L | -P] [dir]" is the synopsis of a command, and defines only that. */
static bool is_synopsis(struct slice text)
{
    const struct slice command = slice_split(&text, ' ');
    return command.length && ascii_is_lower(command.data[0]) && !slice_has(command, ',') &&
           slice_starts_with(text, "[-");
}

/* A tag defines all its flags. Of other terms, only the first and any after a comma or a bar. */
static void anchor_tag(struct arena *arena, struct node *tag)
{
    bool has_anchor = false;
    bool expects_term = true;
    const struct slice text = node_text(arena, tag);
    const bool defines_flags = !is_synopsis(text);
    for (struct node *node = tag->child; node;) {
        has_anchor = has_anchor || node->kind == NODE_ANCHOR;
        if (!defines_term(node)) {
            if (node->kind == NODE_TEXT && slice_trim(node->text).length)
                expects_term =
                    defines_flags && (slice_has(node->text, ',') || slice_has(node->text, '|') ||
                                      (!has_anchor && slice_is(node->text, "[")));
            node = node_following(node, tag);
            continue;
        }
        if (node->variant == ROLE_FLAG ? defines_flags : expects_term) {
            node = add_anchor(arena, node, node_text(arena, node));
            has_anchor = true;
        }
        expects_term = false;
        node = node_after(node, tag);
    }
    if (!has_anchor && tag->child)
        add_anchor(arena, tag->child, text);
}

void terms_collect(struct document *document)
{
    collect_names(document);
    for (struct node *node = document->root; node;
         node = node_is_leaf(node) ? node_after(node, document->root)
                                   : node_following(node, document->root)) {
        const struct node *list = node->kind == NODE_TAG ? node->parent->parent : NULL;
        if (list && list->kind == NODE_LIST && list->variant == LIST_DEFINITIONS)
            anchor_tag(&document->context.arena, node);
    }
}
