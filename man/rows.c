/*
 * Entries that keep their form, and only gain anchors: bullets and table rows that start with the
 * options they describe.
 */
#include "man/infer.h"
#include "tree/option.h"
#include "tree/terms.h"

/* Marks the options in the first `length` bytes of the line that `flat` holds. */
static void define_options(struct document *document, struct flat *flat, struct node *leaf,
                           size_t length)
{
    flat->text.length = length;
    flat->text.data[length] = '\0';
    const struct slice term = arena_copy(flat->arena, buffer_slice(&flat->text));
    man_find_words(flat, (struct surroundings){.is_tag = true});
    flat_apply(flat);
    terms_define_options(document, leaf, term);
}

static struct definition read_leaf(struct flat *flat, struct node *leaf)
{
    if (!leaf || !node_is_leaf(leaf) || !man_starts_with_dash(leaf->child))
        return (struct definition){0};
    flat_read_line(flat, leaf->child);
    return man_read_definition(flat);
}

/* "• -c, --count: Count the tests." */
static void read_bullet(struct document *document, struct flat *flat, struct node *item,
                        enum section_kind section)
{
    struct node *leaf = item->child ? item->child->next : NULL;
    const struct definition definition = read_leaf(flat, leaf);
    const bool is_doubtful = definition.is_number || definition.parting == PARTING_SENTENCE;
    if (!definition.parting || (is_doubtful && section != SECTION_KIND_OPTIONS))
        return;
    if (definition.parting == PARTING_LINE_END
            ? leaf->next || flat_read_line(flat, leaf->child)
            : man_is_description(slice_drop(buffer_slice(&flat->text), definition.text_start)))
        define_options(document, flat, leaf, definition.term_end);
}

/* A tag may name an option without its dashes, and leave the whole spelling to the next line. */
static void read_respelling(struct document *document, struct flat *flat, struct node *item)
{
    struct node *leaf = item->child ? item->child->next : NULL;
    const struct definition definition = read_leaf(flat, leaf);
    if (definition.parting != PARTING_LINE_END || !leaf->next)
        return;
    struct slice line = buffer_slice(&flat->text);
    struct slice name = option_next(&line);
    while (slice_starts_with(name, "-"))
        name = slice_drop(name, 1);
    if (slice_equal(name, node_text(flat->arena, item->child)))
        define_options(document, flat, leaf, definition.term_end);
}

static bool is_term_or_empty(struct flat *flat, struct node *cell, enum section_kind section)
{
    const struct definition definition = read_leaf(flat, cell->child);
    return !cell->child || (definition.parting == PARTING_LINE_END &&
                            (!definition.is_number || section == SECTION_KIND_OPTIONS));
}

/* The short and the long option may have a column each. */
static void read_row(struct document *document, struct flat *flat, struct node *row,
                     enum section_kind section)
{
    struct node *text = row->child;
    bool has_term = false;
    for (; text && is_term_or_empty(flat, text, section); text = text->next)
        has_term = has_term || text->child;
    bool has_description = false;
    for (const struct node *cell = text; has_term && cell && !has_description; cell = cell->next)
        has_description = man_is_description(node_text(flat->arena, cell));
    if (!has_description)
        return;
    row->flags |= NODE_IMPLIED;
    for (struct node *cell = row->child; cell != text; cell = cell->next)
        if (cell->child)
            define_options(document, flat, cell->child, read_leaf(flat, cell->child).term_end);
}

void man_find_row_entry(struct document *document, struct flat *flat, struct node *node,
                        enum section_kind section)
{
    if (node->kind == NODE_ROW)
        read_row(document, flat, node, section);
    else if (node->kind == NODE_ITEM && node->parent->variant == LIST_BULLETS)
        read_bullet(document, flat, node, section);
    else if (node->kind == NODE_ITEM && node->parent->variant == LIST_DEFINITIONS)
        read_respelling(document, flat, node);
}
