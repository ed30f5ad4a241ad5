/* Flattening a leaf's text, and putting what was found in it back into the tree. */
#include "base/compiler.h"
#include "man/infer.h"
#include "tree/edit.h"

/* The two buffers grow in step. */
static IN_LINE void append(struct flat *flat, struct slice text, unsigned font)
{
    const size_t length = flat->text.length;
    buffer_reserve(&flat->text, text.length);
    buffer_reserve(&flat->fonts, text.length);
    memcpy(flat->text.data + length, text.data, text.length);
    memset(flat->fonts.data + length, (int)font, text.length);
    flat->text.length = flat->fonts.length = length + text.length;
}

/* What the flat text has in place of a node that is not text. */
static struct slice stand_in(const struct node *node)
{
    if (node_is_span(node))
        return SLICE("\001");
    if (node->kind == NODE_BREAK)
        return SLICE("\n");
    return node->kind == NODE_SPACE || node->kind == NODE_TAB || node_pads_field(node) ||
                   (node->kind == NODE_MOTION && node->variant <= MOTION_ABSOLUTE)
               ? SLICE(" ")
               : SLICE("");
}

static void start_reading(struct flat *flat)
{
    flat->text.length = flat->fonts.length = flat->parts.count = flat->findings.count = 0;
}

static IN_LINE void read_node(struct flat *flat, struct node *node, struct slice text)
{
    if (node->gap)
        append(flat, SLICE(" "), FONT_ROMAN);
    if (!text.length)
        return;
    *ARENA_PUSH(flat->arena, &flat->parts) = (struct flat_part){node, flat->text.length};
    append(flat, text, node->font);
}

static void finish_reading(struct flat *flat)
{
    append(flat, (struct slice){"", 1}, FONT_ROMAN);
    flat->text.length--;
}

void flat_read(struct flat *flat, struct node *leaf)
{
    start_reading(flat);
    for (struct node *node = leaf->child; node; node = node->next)
        read_node(flat, node, node->kind == NODE_TEXT ? node->text : stand_in(node));
    finish_reading(flat);
}

struct node *flat_read_line(struct flat *flat, struct node *first)
{
    struct node *node = first;
    start_reading(flat);
    for (; node && node->kind != NODE_BREAK; node = node->next) {
        const struct slice text = node->kind == NODE_TEXT ? node->text : stand_in(node);
        const bool is_wide = node->kind != NODE_TEXT && slice_is(text, " ") &&
                             (node->kind == NODE_TAB || node->amount >= 2 * UNITS_PER_EN);
        read_node(flat, node, is_wide ? SLICE("\t") : text);
    }
    finish_reading(flat);
    return node;
}

struct node *flat_split(struct flat *flat, size_t offset)
{
    const struct flat_part *part = &flat->parts.items[flat->parts.count - 1];
    while (part->start > offset)
        part--;
    return part->start < offset ? node_split_text(flat->arena, part->node, offset - part->start)
                                : part->node;
}

struct finding *flat_mark(struct flat *flat, size_t start, size_t end, enum node_kind kind,
                          int variant)
{
    struct finding *finding = ARENA_PUSH(flat->arena, &flat->findings);
    *finding = (struct finding){.start = start, .end = end, .kind = kind, .variant = variant};
    return finding;
}

/*
 * A finding may start or end inside a text node, which is then split. That leaves the first half at
 * the node's address, so going from right to left keeps the parts that are yet to be used valid.
 */
void flat_apply(struct flat *flat)
{
    if (!flat->findings.count)
        return;
    const struct flat_part *part = &flat->parts.items[flat->parts.count - 1];
    for (size_t i = flat->findings.count; i--;) {
        const struct finding *finding = &flat->findings.items[i];
        while (part->start >= finding->end)
            part--;
        struct node *last = part->node;
        if (last->kind == NODE_TEXT && finding->end - part->start < last->text.length)
            node_split_text(flat->arena, last, finding->end - part->start);
        while (part->start > finding->start)
            part--;
        struct node *first =
            part->start < finding->start
                ? node_split_text(flat->arena, part->node, finding->start - part->start)
                : part->node;
        struct node *span = node_wrap(flat->arena, first, last == part->node ? first : last,
                                      finding->kind, finding->variant);
        if (finding->kind != NODE_SPAN)
            span->link = memcpy(arena_allocate(flat->arena, sizeof(finding->link)), &finding->link,
                                sizeof(finding->link));
    }
}
