/*
 * Finding links. The tree has references and addresses. Mentions of the page's own options and
 * sections are found here, in the transcript, by comparing words with the outline.
 */
#include "reader/links.h"

#include "base/ascii.h"
#include "base/unicode.h"
#include "base/utf8.h"
#include "tree/walk.h"

/* Headings are filed under their first few bytes, and shorter ones are never linked to. */
enum { HEADING_KEY_LENGTH = 3, MOST_HEADINGS_PER_KEY = 200 };

struct headings {
    const struct topic **items;
    size_t count, capacity;
};

struct finder {
    struct arena *arena;
    const struct outline *outline;
    struct slice text; /* The transcript's. */
    struct map headings;
    struct page_links links;
    size_t done; /* Where the last link ended. */
};

static void add_link(struct finder *finder, struct page_link link)
{
    if (link.range.start == NOWHERE || link.range.start < finder->done)
        return;
    *ARENA_PUSH(finder->arena, &finder->links) = link;
    finder->done = link.range.end;
}

static bool is_word_byte(char byte)
{
    return ascii_is_alphanumeric(byte) || byte == '_' || byte == '-';
}

/* Options */

static bool link_option(struct finder *finder, struct range range)
{
    const struct topic *entry = outline_find_option(
        finder->outline, range.start, transcript_part(finder->outline->transcript, range));
    /* Within its own entry, an option leads nowhere. */
    if (entry && !range_holds((struct range){entry->label.start, entry->end}, range.start))
        add_link(finder, (struct page_link){range, TO_OPTION, .topic = entry});
    return entry;
}

/* The option is the whole word, or else ends where its font does: `\fB\-I\fIdirectory`. */
static void find_option(struct finder *finder, size_t start, size_t font_end)
{
    const char *text = finder->text.data;
    size_t end = start + 1;
    while (is_word_byte(text[end]) || (text[end] == '.' && is_word_byte(text[end + 1])))
        end++;
    if (end == start + 1 && ascii_is_one_of(text[end], "?@#"))
        end++;
    /* A dash, or two, is punctuation far more often than it is an option. */
    if (text[end - 1] == '-' || link_option(finder, (struct range){start, end}))
        return;
    if (font_end < end && font_end > start + 1)
        link_option(finder, (struct range){start, font_end});
}

/* Sections */

/* Nobody refers to the first section, and its heading, NAME, often stands for an argument. */
static void file_headings(struct finder *finder)
{
    for (size_t i = 0; i < finder->outline->count; i++) {
        const struct topic *topic = &finder->outline->items[i];
        const struct slice label = transcript_part(finder->outline->transcript, topic->label);
        if (topic->is_entry || label.length < HEADING_KEY_LENGTH || (!i && slice_is(label, "NAME")))
            continue;
        struct map_entry *entry =
            map_enter(&finder->headings, slice_take(label, HEADING_KEY_LENGTH));
        if (!entry->value)
            entry->value = ARENA_NEW(finder->arena, struct headings);
        struct headings *headings = entry->value;
        if (headings->count < MOST_HEADINGS_PER_KEY)
            *ARENA_PUSH(finder->arena, headings) = topic;
    }
}

/* The longest heading that `text` starts with, as whole words; or NULL. */
static const struct topic *heading_at(const struct finder *finder, struct slice text)
{
    if (text.length < HEADING_KEY_LENGTH)
        return NULL;
    const struct headings *headings =
        map_get(&finder->headings, slice_take(text, HEADING_KEY_LENGTH));
    const struct topic *longest = NULL;
    size_t length = 0;
    for (size_t i = 0; headings && i < headings->count; i++) {
        const struct slice label =
            transcript_part(finder->outline->transcript, headings->items[i]->label);
        if (label.length > length && label.length <= text.length &&
            slice_equal(label, slice_take(text, label.length)) &&
            (label.length == text.length || !is_word_byte(text.data[label.length]))) {
            longest = headings->items[i];
            length = label.length;
        }
    }
    return longest;
}

static bool ends_with_any(struct slice text, const char *const *endings)
{
    while (*endings && !slice_ends_with(text, *endings))
        endings++;
    return *endings;
}

static bool follows_quote(struct slice before)
{
    static const char *const quotes[] = {"\"", "'", "`", "“", "‘", "„", "«", "»", "「", "『", NULL};
    return ends_with_any(before, quotes);
}

static bool follows_pointing_word(struct slice before)
{
    static const char *const words[] = {" see ", "(see ", "See ", " under ", "section ", NULL};
    return ends_with_any(before, words);
}

static bool precedes_pointing_word(struct slice after)
{
    return slice_starts_with(after, " section") || slice_starts_with(after, " above") ||
           slice_starts_with(after, " below");
}

static bool has_small_letter(struct slice text)
{
    for (size_t i = 0; i < text.length; i++)
        if (ascii_is_lower(text.data[i]))
            return true;
    return false;
}

/* "Unicode::Collate" is one name. So is "コマンド行" in one font, as Japanese has no spaces. */
static bool word_goes_on(struct slice after, bool has_same_font)
{
    if (slice_starts_with(after, "::"))
        return true;
    return has_same_font && after.length && unicode_is_letter(utf8_next(&after));
}

/*
 * Words that spell a heading need not mean it: "Options may be combined", "ls [OPTIONS]". They are
 * taken to after a word such as "see", or else when two of three signs are there:
 *
 *   - a font or quotation marks set them off (but one word in italics is usually an argument);
 *   - they are unlikely by chance, being several words, or without small letters;
 *   - a word after them says so: "HISTORY below".
 */
static void find_section(struct finder *finder, const struct node *node, size_t start,
                         size_t font_end)
{
    const struct topic *heading = heading_at(finder, slice_drop(finder->text, start));
    if (!heading)
        return;
    const struct slice name = transcript_part(finder->outline->transcript, heading->label);
    const struct slice before = slice_take(finder->text, start);
    const size_t end = start + name.length;
    const struct slice after = slice_drop(finder->text, end);
    if (word_goes_on(after, end < font_end))
        return;
    const bool has_spaces = slice_has(name, ' ');
    const bool is_set_off =
        node->font & (has_spaces ? FONT_BOLD_ITALIC : FONT_BOLD) || follows_quote(before);
    const bool is_unlikely = has_spaces || !has_small_letter(name);
    if (follows_pointing_word(before) ||
        is_set_off + is_unlikely + precedes_pointing_word(after) >= 2)
        add_link(finder, (struct page_link){{start, end}, TO_SECTION, .topic = heading});
}

/* The walk */

static void find_mentions(struct finder *finder, const struct node *node, bool is_in_tag)
{
    const char *text = finder->text.data;
    const size_t start = transcript_offset(finder->outline->transcript, node);
    const size_t end = start == NOWHERE ? 0 : start + node->text.length;
    for (size_t i = start; i < end; i++) {
        const bool is_foreign = (unsigned char)text[i] >= 0xC0;
        if ((text[i] != '-' && !ascii_is_upper(text[i]) && !is_foreign) || i < finder->done ||
            is_word_byte(text[i - 1]))
            continue;
        if (text[i] == '-')
            find_option(finder, i, end);
        else if (!is_in_tag && (!is_foreign || i == start || text[i - 1] == ' ' ||
                                follows_quote(slice_take(finder->text, i))))
            find_section(finder, node, i, end);
    }
}

static void add_stated_link(struct finder *finder, const struct node *node)
{
    struct page_link link = {transcript_range(finder->outline->transcript, node),
                             node->kind == NODE_REFERENCE ? TO_PAGE : TO_ADDRESS, .node = node};
    if (node->kind == NODE_LINK && node->variant == LINK_SECTION) {
        link.destination = TO_SECTION;
        link.topic = heading_at(finder, node->link->target);
        if (!link.topic)
            return;
    }
    add_link(finder, link);
}

static void find_in_leaf(struct finder *finder, const struct node *leaf)
{
    for (const struct node *node = leaf; node;) {
        const bool is_link = node->kind == NODE_REFERENCE || node->kind == NODE_LINK;
        if (is_link)
            add_stated_link(finder, node);
        else if (node->kind == NODE_TEXT && leaf->kind != NODE_HEADING)
            find_mentions(finder, node, leaf->kind == NODE_TAG);
        node = is_link ? node_after(node, leaf) : node_following(node, leaf);
    }
}

struct page_links links_find(struct document *document, const struct outline *outline)
{
    const struct node *root = document->root;
    struct arena *arena = &document->context.arena;
    struct finder finder = {.arena = arena,
                            .outline = outline,
                            .text = outline->transcript->text,
                            .headings = {.arena = arena}};
    file_headings(&finder);
    for (const struct node *node = root; node;
         node = node_is_leaf(node) ? node_after(node, root) : node_following(node, root))
        if (node_is_leaf(node))
            find_in_leaf(&finder, node);
    return finder.links;
}

const struct page_link *links_at(const struct page_links *links, size_t offset)
{
    const size_t index = RANGE_SEARCH(links, offset);
    return index < links->count && range_holds(links->items[index].range, offset)
               ? &links->items[index]
               : NULL;
}
