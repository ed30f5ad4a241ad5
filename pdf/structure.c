/* From the nodes of a manual to the elements of a tagged PDF file. */
#include "pdf/structure.h"

#include "tree/table.h"

const char *structure_name(enum element_type type)
{
    static const char names[][12] = {[ELEMENT_DOCUMENT] = "/Document",
                                     [ELEMENT_CONTENTS] = "/TOC",
                                     [ELEMENT_CONTENTS_ITEM] = "/TOCI",
                                     [ELEMENT_MANUAL] = "/Art",
                                     [ELEMENT_SECTION] = "/Sect",
                                     [ELEMENT_HEADING] = "/H1",
                                     [ELEMENT_SUBHEADING] = "/H2",
                                     [ELEMENT_PARAGRAPH] = "/P",
                                     [ELEMENT_CODE] = "/Code",
                                     [ELEMENT_LIST] = "/L",
                                     [ELEMENT_ITEM] = "/LI",
                                     [ELEMENT_LABEL] = "/Lbl",
                                     [ELEMENT_ITEM_BODY] = "/LBody",
                                     [ELEMENT_TABLE] = "/Table",
                                     [ELEMENT_ROW] = "/TR",
                                     [ELEMENT_HEAD_CELL] = "/TH",
                                     [ELEMENT_CELL] = "/TD",
                                     [ELEMENT_LINK] = "/Link",
                                     [ELEMENT_FORMULA] = "/Formula",
                                     [ELEMENT_FIGURE] = "/Figure"};
    return names[type];
}

struct element *structure_add(struct structure *structure, struct element *parent,
                              enum element_type type)
{
    struct element *element = ARENA_NEW(structure->arena, struct element);
    element->parent = parent;
    element->type = type;
    *(structure->last ? &structure->last->next : &structure->root) = element;
    return structure->last = element;
}

static struct slice key_of(const struct node *const *node)
{
    return (struct slice){(const char *)node, sizeof(uintptr_t)};
}

static void add_block(struct tagger *tagger, const struct node *node, struct element *parent);

static void add_blocks(struct tagger *tagger, const struct node *first, struct element *parent)
{
    for (const struct node *node = first; node; node = node->next)
        add_block(tagger, node, parent);
}

/* The node's own ink, and that of the inline nodes in it, will belong to the element. */
static struct element *assign(struct tagger *tagger, const struct node *node,
                              struct element *element)
{
    return map_enter(&tagger->elements, key_of(&node))->value = element;
}

static struct element *add(struct tagger *tagger, const struct node *node, struct element *parent,
                           enum element_type type)
{
    return assign(tagger, node, structure_add(tagger->structure, parent, type));
}

/* A lone paragraph needs no element of its own within a cell or an item. */
static void add_body(struct tagger *tagger, const struct node *first, struct element *body)
{
    if (first && !first->next && first->kind == NODE_PARAGRAPH)
        assign(tagger, first, body);
    else
        add_blocks(tagger, first, body);
}

static void add_item(struct tagger *tagger, const struct node *node, struct element *list)
{
    struct element *item = structure_add(tagger->structure, list, ELEMENT_ITEM);
    const struct node *child = node->child;
    for (; child && child->kind == NODE_TAG; child = child->next)
        add(tagger, child, item, ELEMENT_LABEL);
    add_body(tagger, child, add(tagger, node, item, ELEMENT_ITEM_BODY));
}

static void add_list(struct tagger *tagger, const struct node *node, struct element *parent)
{
    struct element *list = structure_add(tagger->structure, parent, ELEMENT_LIST);
    if (node->variant == LIST_BULLETS)
        list->entries = "/A<</O/List/ListNumbering/Disc>>";
    else if (node->variant == LIST_NUMBERS)
        list->entries = "/A<</O/List/ListNumbering/Decimal>>";
    for (const struct node *item = node->child; item; item = item->next)
        add_item(tagger, item, list);
}

static void add_cell(struct tagger *tagger, const struct node *node, struct element *row,
                     bool is_head)
{
    const struct node *table = node->parent->parent;
    const bool is_free = node->parent->variant == ROW_FREE;
    const size_t columns = is_free ? table->table->column_count : node->cell->column_span;
    const size_t rows = is_free ? 1 : node->cell->row_span;
    struct element *cell = add(tagger, node, row, is_head ? ELEMENT_HEAD_CELL : ELEMENT_CELL);
    if (is_head || columns > 1 || rows > 1)
        cell->entries =
            arena_format(tagger->structure->arena, "/A<</O/Table/ColSpan %zu/RowSpan %zu%s>>",
                         columns ? columns : 1, rows ? rows : 1, is_head ? "/Scope/Column" : "")
                .data;
    add_body(tagger, node->child, cell);
}

static void add_table(struct tagger *tagger, const struct node *node, struct element *parent)
{
    struct element *table = structure_add(tagger->structure, parent, ELEMENT_TABLE);
    const struct node *body = table_body(node);
    bool is_head = true;
    for (const struct node *row = node->child; row; row = row->next) {
        is_head = is_head && row != body;
        if (table_row_rule(row) || !row->child)
            continue;
        struct element *element = structure_add(tagger->structure, table, ELEMENT_ROW);
        for (const struct node *cell = row->child; cell; cell = cell->next)
            if (row->variant == ROW_FREE || !cell->cell->is_covered)
                add_cell(tagger, cell, element, is_head);
    }
}

static void add_leaf(struct tagger *tagger, const struct node *node, struct element *parent)
{
    if (node->kind == NODE_HEADING)
        add(tagger, node, parent,
            node->parent->variant == 1 ? ELEMENT_HEADING : ELEMENT_SUBHEADING);
    else if (node->kind == NODE_PREFORMATTED && !node->settings->aligns_unfilled)
        add(tagger, node, structure_add(tagger->structure, parent, ELEMENT_PARAGRAPH),
            ELEMENT_CODE);
    else
        add(tagger, node, parent, ELEMENT_PARAGRAPH);
}

/* A display only indents, so what it holds goes straight into its parent's element. */
static void add_block(struct tagger *tagger, const struct node *node, struct element *parent)
{
    if (node_is_leaf(node))
        add_leaf(tagger, node, parent);
    else if (node->kind == NODE_LIST)
        add_list(tagger, node, parent);
    else if (node->kind == NODE_TABLE)
        add_table(tagger, node, parent);
    else if (node->kind == NODE_SECTION)
        add_blocks(tagger, node->child, add(tagger, node, parent, ELEMENT_SECTION));
    else
        add_blocks(tagger, node->child, parent);
}

void structure_add_manual(struct tagger *tagger, const struct node *root, const char *language)
{
    struct structure *structure = tagger->structure;
    if (!structure)
        return;
    struct element *manual = add(tagger, root, structure->root, ELEMENT_MANUAL);
    manual->entries = arena_format(structure->arena, "/Lang(%s)", language).data;
    add_blocks(tagger, root->child, manual);
}

static bool is_inline_element(const struct node *node)
{
    return node->kind == NODE_LINK || node->kind == NODE_REFERENCE || node->kind == NODE_EQUATION ||
           node->kind == NODE_FIGURE;
}

static struct element *add_inline(struct tagger *tagger, const struct node *node)
{
    struct element *parent = structure_find(tagger, node->parent);
    if (node->kind == NODE_LINK || node->kind == NODE_REFERENCE)
        return add(tagger, node, parent, ELEMENT_LINK);
    struct element *drawing =
        add(tagger, node, parent, node->kind == NODE_FIGURE ? ELEMENT_FIGURE : ELEMENT_FORMULA);
    drawing->description = node_text(tagger->structure->arena, node);
    if (!drawing->description.length)
        drawing->description = SLICE("Drawing");
    return drawing;
}

struct element *structure_find(struct tagger *tagger, const struct node *node)
{
    if (!tagger->structure)
        return NULL;
    while (node->kind >= NODE_SPAN && !is_inline_element(node))
        node = node->parent;
    if (node == tagger->last_node)
        return tagger->last_element;
    struct element *element = map_get(&tagger->elements, key_of(&node));
    if (!element)
        element = is_inline_element(node) ? add_inline(tagger, node)
                                          : structure_find(tagger, node->parent);
    tagger->last_node = node;
    return tagger->last_element = element;
}
