/*
 * Finding the entries that a page does not write as tagged paragraphs.
 *
 * Among a container's children, every line that starts with an option is a candidate. They are
 * judged from the last to the first, so that each knows where the next entry starts. One that
 * defines its options becomes a list item, which takes in the blocks that go on with its text.
 */
#include "base/ascii.h"
#include "man/infer.h"
#include "tree/anchor.h"
#include "tree/edit.h"

struct candidate {
    struct node *leaf;
    struct node **link; /* Leads to the break before the line. NULL for the leaf's first line. */
    const struct settings *settings;
};

struct search {
    struct flat *flat;
    enum section_kind section;
    struct {
        struct candidate *items;
        size_t count, capacity;
    } candidates;
    const struct node *next_entry; /* The list that was made last. */
    bool next_stands_alone;        /* Its term has a line to itself. */
};

static bool is_hanging(const struct node *node)
{
    return node->kind == NODE_DISPLAY && node->variant == DISPLAY_HANGING;
}

static bool is_running_text(const struct node *node)
{
    return node && (node->kind == NODE_PARAGRAPH || node->kind == NODE_PREFORMATTED) &&
           node->settings && !node->settings->aligns_unfilled && !(node->flags & NODE_UNFILLED);
}

/* A bold or italic word, and then a line that starts with a tab or is below a hanging one. */
static bool looks_like_name(const struct node *first)
{
    const struct node *next = first->next;
    if (!(first->font & FONT_BOLD_ITALIC) || !next || first->parent->kind != NODE_PARAGRAPH)
        return false;
    if (next->kind == NODE_BREAK)
        return node_first_indent(first->parent) < 0;
    return next->kind == NODE_TAB && next->flags & NODE_STARTS_LINE;
}

/* `first` starts a line. Most lines are turned down without reading their text. */
static struct definition read_line(struct flat *flat, struct node *first)
{
    const bool has_dash = man_starts_with_dash(first);
    if (!has_dash && !(first && looks_like_name(first)))
        return (struct definition){0};
    flat_read_line(flat, first);
    return has_dash ? man_read_definition(flat) : man_read_named_definition(flat);
}

/* Puts the leaves of a hanging paragraph in its place, where their item can join its neighbours. */
static void dissolve(struct node *display)
{
    struct node *last = display->child;
    for (struct node *node = last; node; last = node, node = node->next) {
        node->indent += display->indent;
        node->parent = display->parent;
    }
    last->next = display->next;
    display->child->space += display->space;
    *display = *display->child;
    node_adopt(display, display->child);
}

static void note_line(struct search *search, struct candidate line)
{
    if (read_line(search->flat, line.link ? (*line.link)->next : line.leaf->child).parting)
        *ARENA_PUSH(search->flat->arena, &search->candidates) = line;
}

static void find_candidates(struct search *search, struct node *leaf)
{
    const struct settings *settings = leaf->settings;
    if (!(leaf->flags & NODE_RUNS_ON))
        note_line(search, (struct candidate){leaf, NULL, settings});
    for (struct node *node = leaf->child; node && node->next; node = node->next) {
        if (node->kind == NODE_SETTINGS)
            settings = node->settings;
        if (node->next->kind == NODE_BREAK && node->next->variant == BREAK_PLAIN)
            note_line(search, (struct candidate){leaf, &node->next, settings});
    }
}

/*
 * From the margin of the block's parent to the start of its text. Sets `*leaf` to the first leaf.
 */
static int text_margin(struct node *block, struct node **leaf)
{
    int margin = block->indent;
    for (*leaf = block; node_is_container(*leaf) && (*leaf)->child; margin += (*leaf)->indent)
        *leaf = (*leaf)->child;
    return node_is_leaf(*leaf) ? margin + node_first_indent(*leaf) : margin;
}

/* A synopsis has many lines that start with options, so it takes more to be a description there. */
static bool describes(const struct search *search, struct slice text)
{
    text = slice_trim(text);
    return man_is_description(text) &&
           (search->section != SECTION_KIND_SYNOPSIS ||
            (ascii_is_alphanumeric(text.data[0]) && slice_has(text, ' ')));
}

static bool line_describes(const struct search *search, struct node *first)
{
    flat_read_line(search->flat, first);
    return describes(search, buffer_slice(&search->flat->text));
}

/* A doubtful line counts only where entries are to be expected. */
static bool expects_entries(const struct search *search)
{
    return search->section == SECTION_KIND_OPTIONS ||
           (search->candidates.count > 1 && search->section != SECTION_KIND_SYNOPSIS);
}

/* For a term that is alone on its line, which `line_break` ends. */
static bool has_text_on_next_line(const struct search *search, const struct candidate *line,
                                  const struct node *first, struct node *line_break)
{
    if (line_break->variant != BREAK_PLAIN || !line_describes(search, line_break->next))
        return false;
    if (man_blank_width(line_break->next, line->settings) > man_blank_width(first, line->settings))
        return true;
    return line->leaf->kind == NODE_PARAGRAPH && search->section != SECTION_KIND_SYNOPSIS &&
           (node_first_indent(line->leaf) < 0 || expects_entries(search));
}

/* For a term that is alone on the last line of its leaf. */
static bool has_text_in_next_block(const struct search *search, const struct candidate *line)
{
    struct node *leaf;
    struct node *block = line->leaf->next;
    if (!block || block->kind == NODE_SECTION || block == search->next_entry)
        return false;
    const int margin = text_margin(block, &leaf);
    if (leaf->kind != NODE_PARAGRAPH || leaf->flags & NODE_RUNS_ON ||
        !line_describes(search, leaf->child))
        return false;
    if (margin > line->leaf->indent + node_first_indent(line->leaf))
        return true;
    return line->leaf->kind == NODE_PARAGRAPH && !line->link && expects_entries(search) &&
           margin == line->leaf->indent;
}

/* "Options that take a value:" belongs to the entries after it. */
static bool introduces(const struct search *search, struct node *block)
{
    if (!node_is_leaf(block) || block->next != search->next_entry)
        return false;
    flat_read(search->flat, block);
    return slice_last(slice_trim(buffer_slice(&search->flat->text))) == ':';
}

/*
 * An item takes in the blocks after it that are indented like its text. Where its text is not
 * indented at all, only the next entry shows where it ends, so the last entry takes in no more.
 */
static struct node *last_block(const struct search *search, const struct item_parts *parts)
{
    const int margin = parts->term->indent + node_first_indent(parts->term);
    const int indent = man_body_indent(parts);
    struct node *last = parts->last;
    for (struct node *block, *leaf; (block = last->next); last = block) {
        if (node_is_leaf(block) && block->flags & NODE_RUNS_ON)
            continue;
        const bool is_indented = text_margin(block, &leaf) > margin;
        if (block == search->next_entry || block->kind == NODE_SECTION || block->indent < indent)
            break;
        const bool defines = block->kind == NODE_LIST && block->variant == LIST_DEFINITIONS;
        if (!is_indented && (!search->next_entry || defines || is_hanging(block) ||
                             parts->term->kind == NODE_PREFORMATTED || introduces(search, block)))
            break;
    }
    return last;
}

static struct node *cut_off(struct arena *arena, const struct candidate *line)
{
    return line->link ? man_cut(arena, line->leaf, line->link, line->settings) : line->leaf;
}

/* Each of these returns parts without a term if the line turns out to define nothing. */

static struct item_parts take_text_beside(const struct search *search, const struct candidate *line,
                                          struct definition definition)
{
    const bool is_doubtful = definition.parting == PARTING_SENTENCE;
    if ((is_doubtful && !expects_entries(search)) ||
        !describes(search, slice_drop(buffer_slice(&search->flat->text), definition.text_start)))
        return (struct item_parts){0};
    return man_cut_beside(search->flat, cut_off(search->flat->arena, line), definition.text_start);
}

static struct item_parts take_text_below(const struct search *search, const struct candidate *line,
                                         struct node *first)
{
    struct arena *arena = search->flat->arena;
    const bool ends_in_tab = slice_last(buffer_slice(&search->flat->text)) == '\t';
    struct node *line_break = flat_read_line(search->flat, first);
    if (line_break && has_text_on_next_line(search, line, first, line_break))
        return man_cut_below(arena, cut_off(arena, line), line_break);
    if (line_break || ends_in_tab)
        return (struct item_parts){0};
    /* Terms on lines of their own share the text of the last. */
    const bool is_synonym = search->next_stands_alone && line->leaf->next == search->next_entry;
    if (!is_synonym && !has_text_in_next_block(search, line))
        return (struct item_parts){0};
    struct node *term = cut_off(arena, line);
    return (struct item_parts){term, is_synonym ? term : term->next, ITEM_BELOW};
}

static void judge(struct search *search, const struct candidate *line)
{
    struct node *first = line->link ? (*line->link)->next : line->leaf->child;
    const struct definition definition = read_line(search->flat, first);
    if (!definition.parting || (definition.is_number && search->section != SECTION_KIND_OPTIONS) ||
        (definition.is_name && !expects_entries(search)))
        return;
    const bool stands_alone = definition.parting == PARTING_LINE_END;
    struct item_parts parts = stands_alone ? take_text_below(search, line, first)
                                           : take_text_beside(search, line, definition);
    if (!parts.term)
        return;
    parts.last = last_block(search, &parts);
    search->next_entry = man_make_item(search->flat->arena, parts);
    search->next_stands_alone = stands_alone;
}

/* The heading was the target of links, which the anchor with its text keeps alive. */
static void convert_subsection(struct flat *flat, struct node *section)
{
    struct node *heading = section->child;
    if (!heading || !heading->next || read_line(flat, heading->child).parting != PARTING_LINE_END)
        return;
    const struct slice text = node_text(flat->arena, heading);
    if (text.length > ANCHOR_LONGEST_TERM)
        return;
    node_prepend(flat->arena, heading->child, NODE_ANCHOR, ANCHOR_EXPLICIT);
    heading->child->text = text;
    heading->kind = NODE_TAG;
    heading->flags |= NODE_IMPLIED;
    const int margin = section->indent + heading->indent + node_first_indent(heading);
    section->kind = NODE_ITEM;
    section->variant = ITEM_BELOW;
    section->indent -= margin;
    node_wrap(flat->arena, section, section, NODE_LIST, LIST_DEFINITIONS)->indent = margin;
}

static bool is_new_item(const struct node *node)
{
    return node && node->kind == NODE_ITEM && node->parent->variant == LIST_DEFINITIONS &&
           node->child && node->child->kind == NODE_TAG && node->child->flags & NODE_IMPLIED;
}

void man_find_entries(struct flat *flat, struct node *container, enum section_kind section)
{
    struct search search = {.flat = flat, .section = section};
    /* Its lines were judged before it was made, unless it was a subsection. */
    if (is_new_item(container) && container->child->child->kind != NODE_ANCHOR)
        return;
    for (struct node *node = container->child; node; node = node->next) {
        if (is_hanging(node) && is_running_text(node->child) &&
            read_line(flat, node->child->child).parting && section != SECTION_KIND_SYNOPSIS)
            dissolve(node);
        if (is_running_text(node))
            find_candidates(&search, node);
        else if (node->kind == NODE_SECTION && section != SECTION_KIND_SYNOPSIS)
            convert_subsection(flat, node);
    }
    for (size_t i = search.candidates.count; i--;)
        judge(&search, &search.candidates.items[i]);
    for (struct node *node = container->child; node; node = node->next)
        if (node->kind == NODE_LIST && is_new_item(node->child))
            man_merge_lists(node);
}
