/* Names for the parts of the tree, and its plain text. */
#include "tree/node.h"

#include "base/buffer.h"
#include "tree/role.h"
#include "tree/walk.h"

enum { VARIANT_MOST = 5 };

static const struct {
    char name[16];
    char variants[VARIANT_MOST][16];
} kinds[NODE_KIND_COUNT] = {
    [NODE_DOCUMENT] = {"document", {""}},
    [NODE_SECTION] = {"section", {"", "main", "sub"}},
    [NODE_DISPLAY] = {"display", {"indented", "paragraph", "hanging", "literal", "synopsis"}},
    [NODE_LIST] = {"list", {"definitions", "bullets", "numbers", "plain", "synopsis"}},
    [NODE_ITEM] = {"item", {"beside", "run-on", "below", "joined"}},
    [NODE_TABLE] = {"table", {""}},
    [NODE_ROW] = {"row", {"cells", "rule", "free"}},
    [NODE_CELL] = {"cell", {""}},
    [NODE_HEADING] = {"heading", {""}},
    [NODE_TAG] = {"tag", {""}},
    [NODE_PARAGRAPH] = {"paragraph", {""}},
    [NODE_PREFORMATTED] = {"preformatted", {""}},
    [NODE_SPAN] = {"span", {""}},
    [NODE_LINK] = {"link", {"url", "mail", "section"}},
    [NODE_REFERENCE] = {"reference", {""}},
    [NODE_EQUATION] = {"equation", {""}},
    [NODE_FIGURE] = {"figure", {""}},
    [NODE_TEXT] = {"text", {""}},
    [NODE_SPACE] = {"space", {"fixed", "stretching", "breaking"}},
    [NODE_MOTION] = {"motion", {"relative", "absolute", "vertical", "leading"}},
    [NODE_TAB] = {"tab", {""}},
    [NODE_FIELD] = {"field", {"start", "padding", "end", "alignment"}},
    [NODE_BREAK_POINT] = {"break-point", {"plain", "hyphen", "between-letters"}},
    [NODE_BREAK] = {"break", {"plain", "spread", "deferred"}},
    [NODE_SETTINGS] = {"settings", {""}},
    [NODE_ANCHOR] = {"anchor", {"inferred", "explicit", "implied"}},
    [NODE_EMBEDDED] = {"embedded", {""}},
};

const char *node_kind_name(enum node_kind kind)
{
    return kinds[kind].name;
}

const char *node_variant_name(const struct node *node)
{
    const char *name = node->kind == NODE_SPAN ? role_name(node->variant)
                                               : kinds[node->kind].variants[node->variant];
    return *name ? name : NULL;
}

static void append_words(struct buffer *text, struct slice words)
{
    buffer_reserve(text, words.length);
    char *const to = text->data;
    size_t length = text->length;
    bool wants_space = length && to[length - 1] != ' ';
    for (size_t i = 0; i < words.length; i++) {
        to[length] = words.data[i];
        length += wants_space | (words.data[i] != ' ');
        wants_space = words.data[i] != ' ';
    }
    text->length = length;
}

struct slice node_text(struct arena *arena, const struct node *node)
{
    /* Most headings and terms are one word in one node. */
    const struct node *only = node->child && !node->child->next ? node->child : node;
    if (only->kind == NODE_TEXT && only->text.length && !slice_has(only->text, ' '))
        return only->text;
    struct buffer text = {.arena = arena};
    for (const struct node *next = node; next; next = node_following(next, node)) {
        if (node_separates_words(next))
            append_words(&text, SLICE(" "));
        if (next->kind == NODE_TEXT)
            append_words(&text, next->text);
    }
    return slice_trim(buffer_slice(&text));
}
