/* Gathering inline nodes into runs of prose, with white space kept out of their ends. */
#include "base/compiler.h"
#include "base/utf8.h"
#include "base/vector.h"
#include "markdown/writer.h"
#include "tree/walk.h"

/* All that CommonMark counts as white space. */
static bool is_space(uint32_t character)
{
    return character <= ' ' || character == 0xA0 || character == 0x1680 ||
           (character >= 0x2000 && character <= 0x200A) || character == 0x202F ||
           character == 0x205F || character == 0x3000;
}

static void note_space(struct prose *prose)
{
    if (!prose->pending)
        prose->pending = ' ';
}

void markdown_collect_break(struct prose *prose)
{
    prose->pending = '\n';
}

static struct run *last_run(const struct prose *prose)
{
    return prose->runs.count ? &prose->runs.items[prose->runs.count - 1] : NULL;
}

static bool is_alike(const struct run *run, enum style style, const struct slice *destination)
{
    return run->style == style && run->destination == destination && style != STYLE_ADDRESS;
}

/* Accounts for `length` bytes that are about to be added to the text. */
static inline void extend_runs(struct prose *prose, size_t length, enum style style,
                               const struct slice *destination)
{
    struct run *run = last_run(prose);
    const size_t start = prose->text.length;
    if (!prose->runs.count || !is_alike(run, style, destination)) {
        run = ARENA_PUSH(prose->text.arena, &prose->runs);
        *run = (struct run){.start = start, .destination = destination, .style = style};
    }
    run->end = start + length;
}

static IN_LINE void append_words(struct prose *prose, struct slice words, enum style style,
                                 const struct slice *destination)
{
    const struct run *last = last_run(prose);
    if (prose->pending && prose->runs.count) {
        const bool is_within = prose->pending == ' ' && is_alike(last, style, destination);
        const bool is_in_link = prose->pending == ' ' && last->destination == destination;
        extend_runs(prose, 1, is_within ? style : STYLE_PLAIN, is_in_link ? destination : NULL);
        buffer_append_byte(&prose->text, prose->pending);
    }
    prose->pending = '\0';
    extend_runs(prose, words.length, style, destination);
    buffer_append(&prose->text, words);
}

/* A bit for each control character, double space, or byte that a space beyond ASCII starts with. */
static inline unsigned find_ends(const char *text)
{
    const vector bytes = vector_load(text);
    return vector_bits(vector_between(bytes, 0, ' ' - 1) |
                       ((bytes == ' ') & vector_between(vector_load(text + 1), 0, ' ')) |
                       (bytes == 0xC2) | vector_between(bytes, 0xE1, 0xE3));
}

/* The next place at which white space other than one space may start, or else the text's length. */
static inline size_t skip_words(struct slice text, size_t offset)
{
    for (; HAVE_VECTORS && offset + VECTOR_SIZE < text.length; offset += VECTOR_SIZE) {
        const unsigned found = find_ends(text.data + offset);
        if (found)
            return offset + vector_first(found);
    }
    /* One more vector, which overlaps the last, covers all but the final byte. */
    if (HAVE_VECTORS && text.length > VECTOR_SIZE && offset < text.length) {
        const size_t start = text.length - VECTOR_SIZE - 1;
        const unsigned found = find_ends(text.data + start) >> (offset - start);
        offset = found ? offset + vector_first(found) : text.length - 1;
    }
    for (; offset < text.length; offset++) {
        const unsigned char byte = (unsigned char)text.data[offset];
        if (byte < ' ' || byte >= 0xC2 ||
            (byte == ' ' && offset + 1 < text.length &&
             (unsigned char)text.data[offset + 1] <= ' '))
            break;
    }
    return offset;
}

/* How much of the start of the text is words with single spaces between them. */
static IN_LINE size_t measure_words(struct slice text)
{
    size_t length = 0;
    if (text.data[0] == ' ')
        return 0;
    while ((length = skip_words(text, length)) < text.length) {
        struct slice rest = slice_drop(text, length);
        if (is_space(utf8_next(&rest)))
            break;
        length = text.length - rest.length;
    }
    return length - (slice_last(slice_take(text, length)) == ' ');
}

/* The same, but in code the number of spaces may be the point: `printf "a   b"`. */
static size_t measure_code(struct slice text)
{
    size_t length = measure_words(text);
    for (size_t end = length; length && end < text.length && text.data[end] == ' ';) {
        end++;
        const size_t more = end < text.length ? measure_words(slice_drop(text, end)) : 0;
        if (more)
            length = end += more;
    }
    return length;
}

void markdown_collect_text(struct prose *prose, struct slice text, enum style style,
                           const struct slice *destination)
{
    while (text.length) {
        const size_t length = style == STYLE_CODE ? measure_code(text) : measure_words(text);
        if (length) {
            append_words(prose, slice_take(text, length), style, destination);
            text = slice_drop(text, length);
        } else {
            utf8_next(&text);
            note_space(prose);
        }
    }
}

struct collection {
    struct markdown *markdown;
    enum place place;
    const struct node *link;
    const struct slice *destination;
    struct script_marks scripts;
};

static enum style style_of(const struct node *text, enum place place)
{
    if (text->font & FONT_MONOSPACE)
        return STYLE_CODE;
    return (enum style)(text->font & (place == PLACE_HEADING ? FONT_ITALIC : FONT_BOLD_ITALIC));
}

static bool has_label(struct markdown *markdown, const struct node *link)
{
    if (link->kind != NODE_LINK || link->variant == LINK_SECTION)
        return true;
    return link->child && !node_has_role(link->child, ROLE_LINK_ADDRESS) &&
           !slice_equal(node_text(markdown->arena, link), link->link->target);
}

static void enter_link(struct collection *collection, struct walk *walk)
{
    struct markdown *markdown = collection->markdown;
    const struct node *link = walk->node;
    const struct slice *destination = markdown_destination(markdown, link);
    if (!destination)
        return;
    if (has_label(markdown, link)) {
        collection->link = link;
        collection->destination = destination;
        return;
    }
    if (markdown_is_plain_address(link))
        append_words(&markdown->prose, link->link->target, STYLE_ADDRESS, NULL);
    else
        markdown_collect_text(&markdown->prose, link->link->target, STYLE_PLAIN, destination);
    walk_skip(walk);
}

static bool is_white(const struct node *node, const struct node *root)
{
    if (node->kind == NODE_MOTION)
        return node->variant <= MOTION_ABSOLUTE && node->amount >= UNITS_PER_EN / 2;
    return node->kind == NODE_TAB || node_pads_field(node) ||
           (node->kind < NODE_SPAN && node != root) || (node->kind == NODE_SPACE && node->amount);
}

static inline void collect_node_text(const struct collection *collection, const struct node *node)
{
    markdown_collect_text(&collection->markdown->prose, node->text,
                          style_of(node, collection->place), collection->destination);
}

static void collect_motion(struct collection *collection, const struct node *motion)
{
    struct prose *prose = &collection->markdown->prose;
    const struct run *last = last_run(prose);
    const bool is_in_code = last && last->style == STYLE_CODE;
    markdown_collect_text(prose, markdown_mark_script(&collection->scripts, motion),
                          is_in_code ? STYLE_CODE : STYLE_PLAIN, collection->destination);
}

/* Within a cell, each paragraph starts a line, but for the one that stands beside a tag. */
static bool starts_line(const struct node *node, const struct node *root)
{
    if (node->kind == NODE_BREAK)
        return node->variant != BREAK_DEFERRED;
    if (!node_is_leaf(node) || node == root || node->flags & NODE_RUNS_ON)
        return false;
    const struct node *first = node->parent->child;
    return first->kind != NODE_TAG || first->next != node;
}

static void start_line(struct collection *collection)
{
    collection->markdown->prose.pending = collection->place == PLACE_HEADING ? ' ' : '\n';
    collection->scripts = (struct script_marks){0};
}

static void enter(struct collection *collection, struct walk *walk)
{
    struct prose *prose = &collection->markdown->prose;
    const struct node *node = walk->node;
    if (collection->link && node->parent == collection->link &&
        node_has_role(node, ROLE_LINK_ADDRESS)) {
        walk_skip(walk);
        return;
    }
    if (node->gap || (node->kind != NODE_TEXT && is_white(node, walk->root)))
        note_space(prose);
    if (node->kind == NODE_TEXT)
        collect_node_text(collection, node);
    else if (node->kind == NODE_MOTION)
        collect_motion(collection, node);
    else if (starts_line(node, walk->root))
        start_line(collection);
    else if ((node->kind == NODE_LINK || node->kind == NODE_REFERENCE) && !collection->link)
        enter_link(collection, walk);
}

static void collect(struct collection *collection, const struct node *root)
{
    for (struct walk walk = walk_start(root); walk.node; walk_advance(&walk)) {
        if (!walk.leaving) {
            enter(collection, &walk);
        } else if (walk.node == collection->link) {
            collection->link = NULL;
            collection->destination = NULL;
        }
    }
}

void markdown_collect(struct markdown *markdown, const struct node *root, enum place place)
{
    collect(&(struct collection){.markdown = markdown, .place = place}, root);
}

void markdown_collect_range(struct markdown *markdown, const struct node *first,
                            const struct node *end, enum place place)
{
    struct collection collection = {.markdown = markdown, .place = place};
    for (const struct node *node = first; node != end; node = node->next)
        collect(&collection, node);
}
