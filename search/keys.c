/* Collecting semantic keys from the tree, and reading them back. */
#include "search/keys.h"

#include "base/buffer.h"
#include "base/printable.h"
#include "base/strings.h"
#include "tree/role.h"
#include "tree/walk.h"

/* In the order of their bits. */
static const char key_names[][8] = {
    "Nm", "Nd", "sec", "arch", "Fl", "Xr", "Fn", "Dv", "Ar", "Er", "Pa",  "Ev", "In",
    "Fa", "Ft", "Va",  "Vt",   "Sh", "Ss", "Cm", "Ic", "Lb", "An", "Lk",  "Mt", "Cd",
    "Ms", "Em", "Sy",  "Li",   "St", "Rs", "At", "Bx", "Nx", "Fx", "Bsx", "Ox", "Dx",
};

key_set keys_by_name(struct slice name)
{
    for (size_t i = 0; i < COUNT_OF(key_names); i++)
        if (slice_is_caseless(name, key_names[i]))
            return (key_set)1 << i;
    const key_set all = ((key_set)1 << COUNT_OF(key_names)) - 1;
    return slice_is_caseless(name, "any") ? all & ~(key_set)(KEY_SECTION | KEY_ARCHITECTURE) : 0;
}

key_set keys_next(struct slice *lines, key_set wanted, struct slice *value)
{
    while (lines->length) {
        *value = slice_split(lines, '\n');
        const struct slice name = slice_split(value, ' ');
        for (size_t i = 0; name.length && wanted >> i; i++)
            if (wanted >> i & 1 && name.data[0] == key_names[i][0] && slice_is(name, key_names[i]))
                return (key_set)1 << i;
    }
    return 0;
}

struct collector {
    struct arena *arena;
    struct buffer lines;
    struct map seen;
};

static void add(struct collector *collector, const char *key, struct slice value)
{
    enum { LONGEST_VALUE = 1024 };
    struct buffer *lines = &collector->lines;
    const size_t start = lines->length;
    if (!value.length || value.length > LONGEST_VALUE)
        return;
    buffer_append(lines, slice_of(key));
    buffer_append_byte(lines, ' ');
    buffer_append(lines, printable_text(collector->arena, value));
    buffer_append_byte(lines, '\n');
    if (!set_add(&collector->seen, slice_drop(buffer_slice(lines), start)))
        lines->length = start;
}

/* mdoc has a key for each system (Fx, Ox...), but the tree has one role, so the text decides. */
static const char *system_key(struct slice text)
{
    static const struct {
        const char *word, *key;
    } systems[] = {{"AT&T", "At"},    {"BSD/OS", "Bsx"}, {"DragonFly", "Dx"},
                   {"FreeBSD", "Fx"}, {"NetBSD", "Nx"},  {"OpenBSD", "Ox"}};
    for (struct slice rest = text; rest.length; rest = slice_drop(rest, 1))
        for (size_t i = 0; i < COUNT_OF(systems); i++)
            if (slice_starts_with(rest, systems[i].word))
                return systems[i].key;
    return slice_is(text, "UNIX") ? "At" : "Bx";
}

static void add_span(struct collector *collector, const struct node *span)
{
    static const bool is_left_out[ROLE_COUNT] = {
        [ROLE_ADDRESS] = true,   [ROLE_CITATION_PART] = true, [ROLE_DESCRIPTION] = true,
        [ROLE_DIRECTIVE] = true, [ROLE_LINK_ADDRESS] = true,  [ROLE_NAME] = true,
        [ROLE_OPTIONAL] = true,
    };
    if (is_left_out[span->variant])
        return;
    const struct slice text = node_text(collector->arena, span);
    add(collector,
        span->variant == ROLE_SYSTEM ? system_key(text) : role_abbreviation(span->variant), text);
    if (span->variant == ROLE_RETURN_TYPE)
        add(collector, "Vt", text);
}

static void add_reference(struct collector *collector, const struct link *link)
{
    struct buffer text = {.arena = collector->arena};
    buffer_append(&text, link->target);
    if (link->section.length) {
        buffer_append_byte(&text, '(');
        buffer_append(&text, link->section);
        buffer_append_byte(&text, ')');
    }
    add(collector, "Xr", buffer_slice(&text));
}

struct slice keys_collect(struct document *document)
{
    struct arena *arena = &document->context.arena;
    struct collector collector = {arena, {.arena = arena}, {.arena = arena}};
    for (const struct node *node = document->root; node;
         node = node_following(node, document->root)) {
        if (node->kind == NODE_SPAN)
            add_span(&collector, node);
        else if (node->kind == NODE_REFERENCE)
            add_reference(&collector, node->link);
        else if (node->kind == NODE_LINK && node->variant != LINK_SECTION)
            add(&collector, node->variant == LINK_URL ? "Lk" : "Mt", node->link->target);
        else if (node->kind == NODE_HEADING)
            add(&collector, node->parent->variant == 1 ? "Sh" : "Ss", node_text(arena, node));
    }
    return buffer_slice(&collector.lines);
}
