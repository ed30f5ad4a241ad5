/* Reading names, the description and defined terms off the roles in the tree. */
#include "tree/terms.h"

#include "base/ascii.h"
#include "tree/edit.h"
#include "tree/option.h"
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
static struct node *add_anchor(struct arena *arena, struct node *node, struct slice text,
                               enum anchor_strength strength)
{
    if (slice_starts_with(text, "--[no-]")) {
        const struct slice name = slice_drop(text, strlen("--[no-]"));
        if (!slice_starts_with(name, "["))
            node = add_anchor(arena, node, arena_format(arena, "--%.*s", SLICE_PRINTF(name)),
                              strength);
        text = arena_format(arena, "--no-%.*s", SLICE_PRINTF(name));
    }
    struct slice term = term_of(text);
    if (term.length > 1 && (slice_last(term) == ',' || slice_last(term) == ':'))
        term.length--;
    if (!term.length)
        return node;
    struct node *moved = node_prepend(arena, node, NODE_ANCHOR, (int)strength);
    node->text = term;
    return moved;
}

/* An anchor for "-F" also stands for "-Fdir", where only the font shows the end of the option. */
static bool has_anchor_for(const struct node *leaf, struct slice option)
{
    for (const struct node *node = leaf; node; node = node_following(node, leaf))
        if (node->kind == NODE_ANCHOR && node->text.length > 1 &&
            node->text.length <= option.length &&
            slice_equal(node->text, slice_take(option, node->text.length)))
            return true;
    return false;
}

/* Some options are not marked as flags: the dash is in another font than the name, say. */
static void anchor_other_options(struct arena *arena, struct node *leaf, struct slice text)
{
    enum { MOST_OPTIONS = 8 };
    struct slice missing[MOST_OPTIONS];
    size_t count = 0;
    for (size_t i = 0; i < MOST_OPTIONS && text.length; i++) {
        const struct slice option = option_as_typed(arena, option_next(&text));
        if (option.length && !slice_has(option, '[') && !has_anchor_for(leaf, option))
            missing[count++] = option;
    }
    while (count && leaf->child)
        add_anchor(arena, leaf->child, missing[--count], ANCHOR_IMPLIED);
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
    const enum anchor_strength strength =
        tag->flags & NODE_IMPLIED ? ANCHOR_IMPLIED : ANCHOR_INFERRED;
    bool has_anchor = false;
    bool expects_term = true;
    const struct slice text = node_text(arena, tag);
    const bool defines_flags = !is_synopsis(text);
    /* A subsection's heading that is one option has its anchor already. */
    if (strength == ANCHOR_IMPLIED && tag->child && tag->child->kind == NODE_ANCHOR &&
        option_length(text) == text.length)
        return;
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
            node = add_anchor(arena, node, node_text(arena, node), strength);
            has_anchor = true;
        }
        expects_term = false;
        node = node_after(node, tag);
    }
    const bool names_options = option_length(text);
    if (!has_anchor && tag->child && !(names_options && strength == ANCHOR_IMPLIED))
        add_anchor(arena, tag->child, text, strength);
    if (names_options)
        anchor_other_options(arena, tag, text);
}

void terms_define_options(struct document *document, struct node *leaf, struct slice term)
{
    struct arena *arena = &document->context.arena;
    for (struct node *node = leaf->child; node; node = node->next)
        if (node_has_role(node, ROLE_FLAG))
            node = add_anchor(arena, node, node_text(arena, node), ANCHOR_IMPLIED);
    anchor_other_options(arena, leaf, term);
    leaf->flags |= NODE_IMPLIED;
    document->has_anchors_in_text = true;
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
