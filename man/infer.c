/*
 * The pass that finds a man page's meaning, and the reading of its NAME section.
 *
 * The man macros say how text looks, not what it is. So the finished tree is searched for the
 * patterns that authors and generators use: first among the blocks, for lists, and then in each
 * leaf's text, for references, flags and the like. A terminal shows the same lines before and
 * after.
 */
#include "man/infer.h"

#include "base/ascii.h"
#include "tree/name_line.h"
#include "tree/section.h"
#include "tree/walk.h"

static void mark_trimmed(struct flat *flat, struct slice text, enum role role)
{
    text = slice_trim(text);
    const size_t start = (size_t)(text.data - flat->text.data);
    if (text.length)
        flat_mark(flat, start, start + text.length, NODE_SPAN, (int)role);
}

/*
 * Marks the names and the description, and returns whether there was a dash. Without one, the line
 * may still be names whose description comes on the next: "cp," or "cp".
 */
static bool mark_name_line(struct flat *flat, struct name_line line, bool needs_dash)
{
    const bool is_prose = slice_has(slice_trim(line.names), ' ') && !slice_has(line.names, ',');
    if (!line.has_dash && (needs_dash || is_prose))
        return false;
    while (line.names.length)
        mark_trimmed(flat, slice_split(&line.names, ','), ROLE_NAME);
    if (line.has_dash)
        mark_trimmed(flat, line.description, ROLE_DESCRIPTION);
    return line.has_dash;
}

static bool is_name_list(struct slice text)
{
    while (text.length)
        if (slice_has(slice_trim(slice_split(&text, ',')), ' '))
            return false;
    return true;
}

/* Two spaces take the bytes of each no-break space, which word processors put around dashes. */
static void loosen_spaces(struct buffer *text)
{
    for (size_t i = 0; i + 1 < text->length; i++)
        if (!memcmp(text->data + i, "\u00A0", 2))
            memset(text->data + i, ' ', 2);
}

/*
 * A NAME section may have several lines of names, each with its own description. After the first
 * description, a line without a dash is more of that description and gives no names.
 */
static void read_names(struct flat *flat, bool needs_dash, bool *has_description)
{
    loosen_spaces(&flat->text);
    for (struct slice rest = buffer_slice(&flat->text); rest.length;) {
        const struct name_line line = name_line_read(slice_split(&rest, '\n'));
        if (!*has_description || (line.is_spaced && is_name_list(line.names)))
            *has_description |= mark_name_line(flat, line, needs_dash);
    }
}

/* Without a slash there is no URL, which is all that some formats want to know. */
static bool may_hold_address(const struct node *leaf)
{
    for (const struct node *node = leaf->child; node; node = node->next)
        if (node->kind == NODE_TEXT && slice_has(node->text, '/'))
            return true;
    return false;
}

static struct node *next_block(const struct node *node, const struct node *root)
{
    return node_is_leaf(node) ? node_after(node, root) : node_following(node, root);
}

/*
 * Lists come first, and by a walk of their own: their terms were the first to get anchors, and
 * links to those must not depend on what entries are found around them.
 */
static void find_structure(struct document *document, struct flat *flat, struct node *block,
                           enum section_kind section)
{
    for (struct node *node = block; node; node = next_block(node, block))
        if (node_is_container(node))
            man_find_lists(flat, node);
    if (section == SECTION_KIND_NAME || section == SECTION_KIND_EXAMPLES)
        return;
    for (struct node *node = block; node; node = next_block(node, block)) {
        if (node->kind == NODE_ROW || node->kind == NODE_ITEM)
            man_find_row_entry(document, flat, node, section);
        if (node_is_container(node) && node->kind != NODE_LIST && node->kind != NODE_CELL)
            man_find_entries(flat, node, section);
    }
}

static void infer_block(struct document *document, struct flat *flat, struct node *block,
                        bool wants_all)
{
    const struct section_purpose purpose =
        block->kind == NODE_SECTION ? block->section : (struct section_purpose){0};
    struct surroundings where = {.section = purpose.kind};
    bool has_description = false;
    find_structure(document, flat, block, purpose.kind);
    for (struct node *node = block; node; node = next_block(node, block)) {
        if (!node_is_leaf(node) || node->kind == NODE_HEADING ||
            !(wants_all || purpose.gives_names || may_hold_address(node)))
            continue;
        where.is_tag = node->kind == NODE_TAG;
        where.is_code = node->kind == NODE_PREFORMATTED;
        flat_read(flat, node);
        /* Under a heading that we do not know, only a line with a dash is taken to give names. */
        if (purpose.gives_names)
            read_names(flat, purpose.kind != SECTION_KIND_NAME, &has_description);
        if (!flat->findings.count)
            man_find_words(flat, where);
        flat_apply(flat);
    }
}

/* A name that `.Nm` has marked is a span already, for which the flat text has the byte 1. */
static void forget_marked_names(struct flat *flat)
{
    size_t kept = 0;
    for (size_t i = 0; i < flat->findings.count; i++) {
        const struct finding finding = flat->findings.items[i];
        if (finding.variant != ROLE_NAME || flat->text.data[finding.start] != '\001')
            flat->findings.items[kept++] = finding;
    }
    flat->findings.count = kept;
}

void man_infer_names(struct document *document)
{
    struct arena *arena = &document->context.arena;
    struct flat flat = {.arena = arena, .text = {.arena = arena}, .fonts = {.arena = arena}};
    struct node *section = section_of_names(document->root);
    bool has_description = false;
    for (const struct node *node = section; node; node = node_following(node, section))
        if (node_has_role(node, ROLE_DESCRIPTION))
            return;
    for (struct node *node = section; node; node = next_block(node, section)) {
        if (!node_is_leaf(node) || node->kind == NODE_HEADING)
            continue;
        flat_read(&flat, node);
        read_names(&flat, true, &has_description);
        forget_marked_names(&flat);
        flat_apply(&flat);
    }
}

void man_infer(struct document *document, bool wants_all)
{
    struct arena *arena = &document->context.arena;
    struct flat flat = {.arena = arena, .text = {.arena = arena}, .fonts = {.arena = arena}};
    for (struct node *block = document->root->child; block; block = block->next)
        infer_block(document, &flat, block, wants_all);
}
