/* The -T json format. Its names are spelt out here, so that the tree can change and they stay. */
#include "dump/json.h"

#include "base/buffer.h"
#include "base/integer.h"
#include "base/json.h"
#include "tree/anchor.h"
#include "tree/role.h"
#include "tree/table.h"

enum { SCHEMA_VERSION = 1, SHOWN_FONTS = FONT_BOLD_ITALIC | FONT_MONOSPACE };

struct json {
    struct context *context;
    struct output *output;
    struct anchors anchors;
    bool needs_comma;

    /* Neighbouring atoms in one font make one text node. */
    struct buffer text;
    unsigned font;
    struct position position;
};

static void write_text_field(const struct json *json, const char *name, struct slice value)
{
    output_string(json->output, ",\"");
    output_string(json->output, name);
    output_string(json->output, "\":");
    json_write_string(json->output, value);
}

static void write_word_field(const struct json *json, const char *name, const char *value)
{
    write_text_field(json, name, slice_of(value));
}

static void write_number_field(const struct json *json, const char *name, size_t value)
{
    output_format(json->output, ",\"%s\":%zu", name, value);
}

static void open_node(struct json *json, const char *type, struct position position)
{
    output_format(json->output, "%s{\"type\":\"%s\",\"line\":%u,\"column\":%u",
                  json->needs_comma ? "," : "", type, position.line, position.column);
    json->needs_comma = true;
    if (!position.file)
        return;
    const struct slice file = slice_of(json->context->sources.items[position.file].name);
    write_text_field(json, "file", file);
    context_spend(json->context, file.length, position);
}

static void flush_text(struct json *json)
{
    if (!json->text.length)
        return;
    open_node(json, "text", json->position);
    write_text_field(json, "text", buffer_slice(&json->text));
    output_format(json->output, "%s%s%s}", json->font & FONT_BOLD ? ",\"bold\":true" : "",
                  json->font & FONT_ITALIC ? ",\"italic\":true" : "",
                  json->font & FONT_MONOSPACE ? ",\"monospace\":true" : "");
    json->text.length = 0;
}

static void add_text(struct json *json, struct slice text, unsigned font, struct position position)
{
    if (!text.length)
        return;
    if ((font & SHOWN_FONTS) != json->font)
        flush_text(json);
    if (!json->text.length)
        json->position = position;
    json->font = font & SHOWN_FONTS;
    buffer_append(&json->text, text);
}

/* A space is bold, say, only if the text before it is too. Otherwise it is roman. */
static void add_space(struct json *json, struct slice space, const struct node *node)
{
    const bool is_within = json->text.length && (node->font & SHOWN_FONTS) == json->font;
    add_text(json, space, is_within ? json->font : FONT_ROMAN, node->position);
}

static void add_distance(struct json *json, const struct node *node)
{
    const bool is_distance = node->kind == NODE_SPACE || node->variant == MOTION_RELATIVE;
    const int columns = is_distance ? units_to_ens(node->amount) : 1;
    for (int i = 0; i < columns && context_spend(json->context, 1, node->position); i++)
        add_space(json, SLICE(" "), node);
}

static void write_id(const struct json *json, const struct node *node)
{
    const struct anchor *anchor = anchors_of_node(&json->anchors, node);
    if (anchor)
        write_text_field(json, "id", anchor->id);
}

static void write_empty_node(struct json *json, const char *type, const struct node *node)
{
    flush_text(json);
    open_node(json, type, node->position);
    if (node->kind == NODE_ANCHOR) {
        write_text_field(json, "term", node->text);
        write_id(json, node);
    }
    output_byte(json->output, '}');
}

static void write_atom(struct json *json, const struct node *node)
{
    if (node->kind == NODE_TEXT) {
        add_text(json, node->text, node->font, node->position);
    } else if (node->kind == NODE_TAB) {
        add_space(json, SLICE("\t"), node);
    } else if (node->kind == NODE_SPACE ||
               (node->kind == NODE_MOTION && node->variant <= MOTION_ABSOLUTE)) {
        add_distance(json, node);
    } else if (node_pads_field(node)) {
        add_space(json, SLICE(" "), node);
    } else if (node->kind == NODE_ANCHOR && anchors_of_node(&json->anchors, node)) {
        write_empty_node(json, "anchor", node);
    } else if (node->kind == NODE_BREAK && node->variant != BREAK_DEFERRED) {
        write_empty_node(json, "break", node);
        if (node->amount >= UNITS_PER_LINE)
            write_empty_node(json, "break", node);
    }
}

static void describe_section(const struct json *json, const struct node *node)
{
    write_number_field(json, "level", node->variant);
}

static void describe_display(const struct json *json, const struct node *node)
{
    write_word_field(json, "kind",
                     node->variant == DISPLAY_LITERAL    ? "literal"
                     : node->variant == DISPLAY_SYNOPSIS ? "synopsis"
                                                         : "indented");
}

static void describe_list(const struct json *json, const struct node *node)
{
    static const char kinds[][12] = {[LIST_DEFINITIONS] = "definitions",
                                     [LIST_BULLETS] = "bullets",
                                     [LIST_NUMBERS] = "numbers",
                                     [LIST_PLAIN] = "plain",
                                     [LIST_SYNOPSIS] = "synopsis"};
    write_word_field(json, "kind", kinds[node->variant]);
}

static void describe_cell(const struct json *json, const struct node *node)
{
    static const char alignments[][8] = {[CELL_LEFT] = "left",
                                         [CELL_CENTER] = "center",
                                         [CELL_RIGHT] = "right",
                                         [CELL_NUMERIC] = "numeric",
                                         [CELL_ALPHABETIC] = "left"};
    const struct node *row = node->parent;
    write_word_field(json, "alignment", alignments[node->cell->alignment]);
    write_number_field(json, "columns",
                       row->variant == ROW_FREE ? row->parent->table->column_count
                                                : node->cell->column_span);
    write_number_field(json, "rows", node->cell->row_span);
}

static void describe_span(const struct json *json, const struct node *node)
{
    write_word_field(json, "role", role_name(node->variant));
}

/*
 * Returns the text if the budget covers it. A link around many paragraphs becomes a node in each,
 * so a small page could repeat a huge address without end.
 */
static struct slice charge(const struct json *json, struct slice text, const struct node *node)
{
    return context_spend(json->context, text.length, node->position) ? text : SLICE("");
}

static void describe_link(const struct json *json, const struct node *node)
{
    static const char kinds[][12] = {
        [LINK_URL] = "url", [LINK_MAIL] = "mail", [LINK_SECTION] = "section"};
    write_word_field(json, "kind", kinds[node->variant]);
    write_text_field(json, "target", charge(json, node->link->target, node));
}

static void describe_reference(const struct json *json, const struct node *node)
{
    write_text_field(json, "name", charge(json, node->link->target, node));
    write_text_field(json, "section", charge(json, node->link->section, node));
}

static const struct {
    char name[16];
    void (*describe)(const struct json *json, const struct node *node);
} types[NODE_TEXT] = {
    [NODE_SECTION] = {"section", describe_section},
    [NODE_DISPLAY] = {"display", describe_display},
    [NODE_LIST] = {"list", describe_list},
    [NODE_ITEM] = {"item", NULL},
    [NODE_TABLE] = {"table", NULL},
    [NODE_ROW] = {"row", NULL},
    [NODE_CELL] = {"cell", describe_cell},
    [NODE_HEADING] = {"heading", write_id},
    [NODE_TAG] = {"tag", NULL},
    [NODE_PARAGRAPH] = {"paragraph", NULL},
    [NODE_PREFORMATTED] = {"preformatted", NULL},
    [NODE_SPAN] = {"span", describe_span},
    [NODE_LINK] = {"link", describe_link},
    [NODE_REFERENCE] = {"reference", describe_reference},
    [NODE_EQUATION] = {"equation", NULL},
    [NODE_FIGURE] = {"figure", NULL},
};

static bool is_left_out(const struct node *node)
{
    return (node->kind == NODE_ROW && node->variant == ROW_RULE) ||
           (node->kind == NODE_CELL && node->cell->is_covered);
}

static void write_children(struct json *json, const struct node *parent)
{
    output_string(json->output, ",\"children\":[");
    json->needs_comma = false;
    for (const struct node *node = parent->child; node; node = node->next) {
        if (node->gap)
            add_space(json, SLICE(" "), node);
        if (node->kind >= NODE_TEXT) {
            write_atom(json, node);
        } else if (!is_left_out(node)) {
            flush_text(json);
            open_node(json, types[node->kind].name, node->position);
            if (types[node->kind].describe)
                types[node->kind].describe(json, node);
            write_children(json, node);
        }
    }
    flush_text(json);
    output_string(json->output, "]}");
    json->needs_comma = true;
}

static void write_metadata(const struct json *json, const struct metadata *metadata)
{
    write_word_field(json, "file", json->context->sources.items[0].name);
    write_word_field(json, "language", metadata->language == LANGUAGE_MDOC ? "mdoc" : "man");
    write_text_field(json, "title", metadata->title);
    write_text_field(json, "section", metadata->section);
    write_text_field(json, "architecture", metadata->architecture);
    write_text_field(json, "volume", metadata->volume);
    write_text_field(json, "system", metadata->system);
    write_text_field(json, "date", metadata->date);
    output_string(json->output, ",\"names\":[");
    for (size_t i = 0; i < metadata->names.count; i++) {
        output_string(json->output, i ? "," : "");
        json_write_string(json->output, metadata->names.items[i]);
    }
    output_byte(json->output, ']');
    write_text_field(json, "description", metadata->description);
}

static void render(struct document *document, const struct format_options *options,
                   struct output *output)
{
    struct json json = {.context = &document->context,
                        .output = output,
                        .anchors = anchors_collect(document),
                        .text = {.arena = &document->context.arena}};
    (void)options;
    output_format(output, "{\"version\":%d", SCHEMA_VERSION);
    write_metadata(&json, &document->metadata);
    write_children(&json, document->root);
    output_byte(output, '\n');
}

const struct format dump_json_format = {
    .name = "json", .device = "utf8", .needs_meaning = true, .render = render};
