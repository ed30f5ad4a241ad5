/* Opening pages, and looking up their entries. */
#include "explain/page.h"

#include "base/ascii.h"
#include "manual/page.h"
#include "tree/section.h"
#include "tree/walk.h"

struct definer {
    const struct known_entry *entry;
    int rank;
    struct definer *next;
};

static struct slice tag_text(struct arena *arena, const struct entry *entry)
{
    struct buffer text = {.arena = arena};
    for (const struct node *item = entry->first; item != entry->last->next; item = item->next) {
        for (const struct node *block = item->child; block; block = block->next) {
            const struct node *leaf = block->kind == NODE_CELL ? block->child : block;
            const bool is_marker = item->kind == NODE_ITEM && item->parent->variant == LIST_BULLETS;
            if (!leaf || !(leaf->flags & NODE_IMPLIED || (leaf->kind == NODE_TAG && !is_marker)))
                continue;
            buffer_append(&text, text.length ? SLICE(", ") : SLICE(""));
            buffer_append(&text, node_text(arena, leaf));
        }
    }
    return buffer_slice(&text);
}

static const struct node *section_around(const struct node *node)
{
    while (node && node->kind != NODE_SECTION)
        node = node->parent;
    return node;
}

/* "-d -r" is about two options together, where "-d, -r" and "-d or -r" are about either. */
static bool combines_options(struct slice tag)
{
    for (size_t i = 2; i + 1 < tag.length; i++)
        if (tag.data[i] == ' ' && tag.data[i + 1] == '-' && tag.data[i - 2] == '-' &&
            ascii_is_alphanumeric(tag.data[i - 1]))
            return true;
    return false;
}

/* As in "ss -t -a" and "delete (-d)", which are about something else in the first place. */
static bool follows_word(struct slice tag, struct slice term)
{
    return slice_starts_with(term, "-") && tag.length && ascii_is_letter(tag.data[0]);
}

/*
 * Lower is likelier: less nested, then at the start of its tag, then no line of a summary, then
 * about this option alone.
 */
static int rank_of(const struct known_entry *entry, const struct node *term)
{
    return 8 * entry->place.depth + 4 * follows_word(entry->tag, term->text) +
           2 * (term->variant == ANCHOR_IMPLIED) + combines_options(entry->tag);
}

static void define(struct known_page *page, const struct known_entry *entry,
                   const struct node *term)
{
    struct definer *definer = ARENA_NEW(page->terms.arena, struct definer);
    struct map_entry *slot = map_enter(&page->terms, term->text);
    *definer = (struct definer){entry, rank_of(entry, term), slot->value};
    if (!definer->next || definer->next->rank > definer->rank) {
        slot->value = definer;
        return;
    }
    struct definer *before = definer->next;
    while (before->next && before->next->rank <= definer->rank)
        before = before->next;
    definer->next = before->next;
    before->next = definer;
}

static void note_habits(struct known_page *page)
{
    int words = 0;
    int capitals = 0;
    for (const struct map_entry *slot = NULL; (slot = map_next(&page->terms, slot));)
        if (slice_starts_with(slot->key, "-") && !slice_starts_with(slot->key, "--"))
            words += slot->key.length > 2 ? 1 : -1;
    for (size_t i = 0; i < page->entries.count; i++) {
        struct slice value = page->entries.items[i].tag;
        slice_split(&value, '=');
        if (value.length && ascii_is_letter(value.data[0]))
            capitals += ascii_is_upper(value.data[0]) ? 1 : -1;
    }
    page->prefers_words = words > 0;
    page->has_capital_values = capitals > 0;
}

static void survey(struct arena *arena, struct known_page *page)
{
    const struct node *root = page->document.root;
    const struct node *synopsis = section_of_usage(root);
    /* Under a heading that we do not know, it is taken for one only if more of the page follows. */
    if (synopsis && (synopsis->section.kind == SECTION_KIND_SYNOPSIS ||
                     (synopsis->section.kind == SECTION_KIND_OTHER && synopsis->next)))
        page->synopsis = node_text(arena, synopsis);
    for (struct entry entry = entry_first(root); entry.first; entry = entry_next(root, entry)) {
        const struct node *section = section_around(entry.first);
        const struct node *outer = section && section->parent != root ? section->parent : section;
        const enum section_kind kind =
            outer && outer->kind == NODE_SECTION ? outer->section.kind : SECTION_KIND_OTHER;
        if (kind != SECTION_KIND_EXAMPLES)
            *ARENA_PUSH(arena, &page->entries) =
                (struct known_entry){entry, tag_text(arena, &entry), section, kind};
    }
    for (size_t i = 0; i < page->entries.count; i++) {
        const struct known_entry *entry = &page->entries.items[i];
        for (const struct node *term = NULL; (term = entry_next_term(&entry->place, term));)
            define(page, entry, term);
    }
    note_habits(page);
}

struct known_page *shelf_open(struct shelf *shelf, struct lookup *lookup, struct slice name)
{
    struct arena *arena = shelf->lookup->arena;
    struct lookup_pages found = {0};
    if (!name.length || slice_has(name, '/') || slice_has(name, '\0') ||
        !lookup_find(lookup, &(struct lookup_query){.name = name}, &found))
        return NULL;
    for (size_t i = 0; i < shelf->pages.count; i++)
        if (!strcmp(shelf->pages.items[i]->found.path, found.items->path))
            return shelf->pages.items[i];
    struct known_page *page = ARENA_NEW(arena, struct known_page);
    *ARENA_PUSH(arena, &shelf->pages) = page;
    page->found = *found.items;
    page->terms.arena = arena;
    if (page_compile(&page->document, &page->found, shelf->options))
        survey(arena, page);
    return page;
}

void shelf_free(struct shelf *shelf)
{
    for (size_t i = 0; i < shelf->pages.count; i++)
        compile_free(&shelf->pages.items[i]->document);
    shelf->pages.count = 0;
}

static bool is_below(const struct node *node, const struct node *ancestor)
{
    while (node && node != ancestor)
        node = node->parent;
    return node;
}

bool scope_holds(const struct scope *scope, const struct node *node)
{
    if (!scope->entry)
        return !scope->section || is_below(node, scope->section);
    const struct entry *place = &scope->entry->place;
    for (const struct node *block = NULL; (block = entry_next_block(place, block));)
        if (is_below(node->parent, block))
            return true;
    return false;
}

const struct known_entry *scope_find(const struct scope *scope, struct slice term)
{
    const struct definer *definer = map_get(&scope->page->terms, term);
    while (definer && !scope_holds(scope, definer->entry->place.first))
        definer = definer->next;
    return definer ? definer->entry : NULL;
}

static bool starts_with_words(struct slice text, struct slice words)
{
    return text.length >= words.length && slice_equal(slice_take(text, words.length), words) &&
           (text.length == words.length || ascii_is_one_of(text.data[words.length], " ,|"));
}

const struct known_entry *scope_find_tag(const struct scope *scope, struct slice words)
{
    const struct known_entry *best = NULL;
    for (size_t i = 0; i < scope->page->entries.count; i++) {
        const struct known_entry *entry = &scope->page->entries.items[i];
        bool matches = false;
        for (struct slice tags = entry->tag; tags.length && !matches; slice_split(&tags, ','))
            matches = starts_with_words(slice_trim(tags), words);
        if (matches && (!best || entry->place.depth < best->place.depth) &&
            scope_holds(scope, entry->place.first))
            best = entry;
    }
    return best;
}

const struct known_entry *page_complete(const struct known_page *page, struct slice prefix)
{
    const struct known_entry *found = NULL;
    for (const struct map_entry *slot = NULL; (slot = map_next(&page->terms, slot));) {
        const struct definer *definer = slot->value;
        if (slot->key.length < prefix.length ||
            !slice_equal(slice_take(slot->key, prefix.length), prefix))
            continue;
        if (found && found != definer->entry)
            return NULL;
        found = definer->entry;
    }
    return found;
}

const struct node *page_find_section(struct arena *arena, const struct known_page *page,
                                     struct slice words)
{
    const struct node *root = page->document.root;
    words = arena_lower_case(arena, words);
    for (const struct node *node = root ? root->child : NULL; node;
         node = node->kind == NODE_SECTION ? node_following(node, root) : node_after(node, root))
        if (node->kind == NODE_HEADING &&
            slice_contains(arena_lower_case(arena, node_text(arena, node)), words))
            return node->parent;
    return NULL;
}

struct slice page_anchor(struct known_page *page, const struct node *node)
{
    struct arena *arena = &page->document.context.arena;
    if (!page->anchors.count) {
        arena->failure = page->terms.arena->failure;
        page->anchors = anchors_collect(&page->document);
        arena->failure = NULL;
    }
    const struct anchor *anchor = anchors_of_node(&page->anchors, node);
    return anchor ? anchor->id : SLICE("");
}

static bool joins_word(struct slice text, size_t index)
{
    return index < text.length &&
           (ascii_is_alphanumeric(text.data[index]) || text.data[index] == '-');
}

bool text_has_word(struct slice text, struct slice word)
{
    for (size_t i = 0; i + word.length <= text.length; i++)
        if (slice_equal(slice_take(slice_drop(text, i), word.length), word) &&
            !(i && joins_word(text, i - 1)) && !joins_word(text, i + word.length))
            return true;
    return false;
}
