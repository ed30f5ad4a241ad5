/* Giving each heading and term an id of its own. */
#include "tree/anchor.h"

#include "base/ascii.h"
#include "base/utf8.h"
#include "tree/walk.h"

enum rank { RANK_HEADING, RANK_EXPLICIT, RANK_INFERRED, RANK_IMPLIED, RANK_COUNT };

static enum rank rank_of(const struct node *node)
{
    if (node->kind == NODE_HEADING)
        return RANK_HEADING;
    if (node->variant == ANCHOR_IMPLIED)
        return RANK_IMPLIED;
    return node->variant == ANCHOR_EXPLICIT ? RANK_EXPLICIT : RANK_INFERRED;
}

static bool is_kept(uint32_t code_point)
{
    if (code_point < 0x80)
        return ascii_is_alphanumeric((int)code_point) ||
               ascii_is_one_of((int)code_point, "!$&'()*+,-./:;=?@_");
    const bool is_space_or_invisible = code_point <= 0xA0 || code_point == 0xAD ||
                                       (code_point >= 0x2000 && code_point <= 0x200F) ||
                                       (code_point >= 0x2028 && code_point <= 0x202F) ||
                                       (code_point >= 0x205F && code_point <= 0x206F) ||
                                       code_point == 0x3000 || code_point == 0xFEFF;
    return !is_space_or_invisible;
}

static struct slice spell_id(struct arena *arena, struct slice text, size_t most)
{
    char *id = arena_allocate(arena, text.length);
    size_t length = 0;
    for (; text.length && most; most--) {
        if (ascii_is_alphanumeric(text.data[0]) || text.data[0] == '-') {
            id[length++] = text.data[0];
            text = slice_drop(text, 1);
            continue;
        }
        const uint32_t code_point = utf8_next(&text);
        length += utf8_encode(is_kept(code_point) ? code_point : '_', id + length);
    }
    return (struct slice){id, length};
}

/* The second "-a" becomes "-a~2". No heading or term can clash with that, as spell_id drops "~". */
static struct slice claim_id(struct map *uses, const struct anchor *anchor)
{
    const struct slice id =
        spell_id(uses->arena, anchor->text,
                 anchor->node->kind == NODE_HEADING ? SIZE_MAX : ANCHOR_LONGEST_TERM);
    struct map_entry *entry = map_enter(uses, id);
    if (!entry->value)
        entry->value = ARENA_NEW(uses->arena, size_t);
    size_t *count = entry->value;
    return ++*count == 1 ? id
                         : ARENA_JOIN(uses->arena, id, SLICE("~"),
                                      arena_number(uses->arena, (int64_t)*count));
}

static struct slice address_key(const uintptr_t *address)
{
    return (struct slice){(const char *)address, sizeof(*address)};
}

static void enter(struct anchors *anchors, struct anchor *anchor)
{
    const uintptr_t address = (uintptr_t)anchor->node;
    map_enter(&anchors->by_node, address_key(&address))->value = anchor;
    struct map_entry *entry = map_enter(&anchors->by_text, anchor->text);
    if (!entry->value)
        entry->value = anchor;
}

/* Only tags can hold anchors in most pages, and then no other leaf is worth looking into. */
static const struct node *next_candidate(const struct document *document, const struct node *node)
{
    const bool has_none =
        node_is_leaf(node) && node->kind != NODE_TAG && !document->has_anchors_in_text;
    return has_none ? node_after(node, document->root) : node_following(node, document->root);
}

struct anchors anchors_collect(struct document *document)
{
    struct arena *arena = &document->context.arena;
    struct anchors anchors = {.by_node = {.arena = arena}, .by_text = {.arena = arena}};
    struct map uses = {.arena = arena};
    for (const struct node *node = document->root; node; node = next_candidate(document, node)) {
        if (node->kind != NODE_HEADING && node->kind != NODE_ANCHOR)
            continue;
        const struct slice text = node->kind == NODE_HEADING ? node_text(arena, node) : node->text;
        if (text.length)
            *ARENA_PUSH(arena, &anchors) = (struct anchor){.node = node, .text = text};
    }
    for (enum rank rank = RANK_HEADING; rank < RANK_COUNT; rank++) {
        for (size_t i = 0; i < anchors.count; i++) {
            if (rank_of(anchors.items[i].node) != rank)
                continue;
            anchors.items[i].id = claim_id(&uses, &anchors.items[i]);
            enter(&anchors, &anchors.items[i]);
        }
    }
    return anchors;
}

const struct anchor *anchors_of_node(const struct anchors *anchors, const struct node *node)
{
    const uintptr_t address = (uintptr_t)node;
    return map_get(&anchors->by_node, address_key(&address));
}

const struct anchor *anchors_find(const struct anchors *anchors, struct slice text)
{
    return map_get(&anchors->by_text, text);
}
