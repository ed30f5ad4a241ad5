/* The pages that an explanation draws on, and the entries in them. */
#ifndef QUIRE_EXPLAIN_PAGE_H
#define QUIRE_EXPLAIN_PAGE_H

#include "compile.h"
#include "manual/lookup.h"
#include "tree/anchor.h"
#include "tree/entry.h"

struct known_entry {
    struct entry place;
    struct slice tag;           /* The text of all its tags, joined by commas. */
    const struct node *section; /* The innermost one around it, or NULL. */
    enum section_kind kind;     /* Of the main section around it. */
};

struct known_page {
    struct lookup_page found;
    struct document document; /* Has no root if the page could not be read. */
    struct slice synopsis;
    struct {
        struct known_entry *items;
        size_t count, capacity;
    } entries;               /* In the order of the page, without the examples. */
    struct map terms;        /* Each to the entries that define it, the likeliest first. */
    struct anchors anchors;  /* Collected when the first is wanted. */
    bool prefers_words;      /* Most options are words with one dash, as those of find are. */
    bool has_capital_values; /* It writes --width=COLS, and so --sort=size means that very word. */
};

/* Set the first two members and zero the rest. The memory is the lookup's. */
struct shelf {
    struct lookup *lookup;
    const struct compile_options *options;
    struct {
        struct known_page **items;
        size_t count, capacity;
    } pages;
};

/* Where terms are sought: a whole page, or only one of its sections or entries. */
struct scope {
    struct known_page *page;
    const struct node *section;
    const struct known_entry *entry;
};

/* The page of this name along the lookup's path, or NULL. No file is compiled twice. */
struct known_page *shelf_open(struct shelf *shelf, struct lookup *lookup, struct slice name);
void shelf_free(struct shelf *shelf);

bool scope_holds(const struct scope *scope, const struct node *node);

/* Each returns NULL if there is no such entry. */

const struct known_entry *scope_find(const struct scope *scope, struct slice term);

/* The first entry of which a tag starts with these words. */
const struct known_entry *scope_find_tag(const struct scope *scope, struct slice words);

/* The entry of the only term that starts with `prefix`. */
const struct known_entry *page_complete(const struct known_page *page, struct slice prefix);

/* The first section or subsection whose heading has `words` in it, in either case; or NULL. */
const struct node *page_find_section(struct arena *arena, const struct known_page *page,
                                     struct slice words);

/* The id of a heading or an anchor in the page, or empty. */
struct slice page_anchor(struct known_page *page, const struct node *node);

/* Whether `word` stands in the text with no letter, digit or hyphen next to it. */
bool text_has_word(struct slice text, struct slice word);

#endif
