/* Reading a command's arguments as its page says that the command does. */
#include "explain/explain.h"

#include "base/ascii.h"
#include "base/path.h"
#include "base/utf8.h"
#include "explain/entries.h"
#include "manual/find.h"
#include "manual/page.h"
#include "tree/section.h"

/* A command, and then each of its subcommands that has a page. */
enum { MOST_PAGES = 4 };

struct page {
    struct slice name, title;
    struct document document;
    struct map entries;
};

struct explanation {
    struct arena *arena;
    const struct compile_options *options;
    struct lookup *lookup;
    struct page pages[MOST_PAGES];
    size_t page_count;
    const struct page *introduced;  /* The last page whose title was printed. */
    struct known_entry *subcommand; /* One that has no page of its own. */
    size_t words, operands;         /* That have followed the name of the last page. */
    struct answers answers;
};

static void answer(struct explanation *explanation, enum answer_kind kind, struct slice text)
{
    *ARENA_PUSH(explanation->arena, &explanation->answers) = (struct answer){kind, text};
}

static struct page *current_page(struct explanation *explanation)
{
    return &explanation->pages[explanation->page_count - 1];
}

static bool open_page(struct explanation *explanation, struct slice name)
{
    struct lookup_pages found = {0};
    if (explanation->page_count == MOST_PAGES ||
        !lookup_find(explanation->lookup, &(struct lookup_query){.name = name}, &found))
        return false;
    struct page *page = &explanation->pages[explanation->page_count++];
    *ARENA_PUSH(explanation->arena, &explanation->answers.documents) = &page->document;
    page->name = name;
    page->title = arena_format(explanation->arena, "%.*s(%.*s)", SLICE_PRINTF(name),
                               SLICE_PRINTF(found.items->section));
    page->entries.arena = explanation->arena;
    if (page_compile(&page->document, found.items, explanation->options))
        entries_collect(&page->entries, page->document.root);
    explanation->words = explanation->operands = 0;
    return true;
}

static void introduce(struct explanation *explanation, const struct page *page)
{
    const struct slice description = page->document.metadata.description;
    if (explanation->introduced == page)
        return;
    answer(explanation, ANSWER_TITLE,
           arena_format(explanation->arena, "%.*s%s%.*s", SLICE_PRINTF(page->title),
                        description.length ? " - " : "", SLICE_PRINTF(description)));
    explanation->introduced = page;
}

static void show(struct explanation *explanation, struct page *page, struct known_entry *entry)
{
    if (entry->is_shown)
        return;
    entry->is_shown = true;
    introduce(explanation, page);
    const struct slice text =
        entry_render(explanation->arena, &page->document, explanation->options, entry);
    answer(explanation, ANSWER_ENTRY, text);
}

/* A subcommand inherits its command's options. Sets `*owner`, if wanted, to the entry's page. */
static struct known_entry *find_term(struct explanation *explanation, struct slice term,
                                     struct page **owner)
{
    struct known_entry *entry = explanation->subcommand;
    size_t page = explanation->page_count - 1;
    if (!entry || !entry_covers(explanation->arena, entry, term))
        while (!(entry = map_get(&explanation->pages[page].entries, term)) && page)
            page--;
    if (owner)
        *owner = &explanation->pages[page];
    return entry;
}

/* Shows the term's entry and returns it, or NULL. */
static const struct known_entry *explain_term(struct explanation *explanation, struct slice term)
{
    struct page *page;
    struct known_entry *entry = find_term(explanation, term, &page);
    if (entry)
        show(explanation, page, entry);
    return entry;
}

static void report_missing(struct explanation *explanation, struct slice option)
{
    introduce(explanation, current_page(explanation));
    answer(explanation, ANSWER_MISSING,
           arena_format(explanation->arena, "No entry for %.*s in %.*s", SLICE_PRINTF(option),
                        SLICE_PRINTF(current_page(explanation)->title)));
}

/* --no-color may be explained under --color, and --col is short for it. */
static const struct known_entry *explain_variant(struct explanation *explanation, struct slice name)
{
    struct page *page = current_page(explanation);
    struct known_entry *entry = entries_complete(&page->entries, name);
    if (entry)
        show(explanation, page, entry);
    if (entry || !slice_starts_with(name, "--no-"))
        return entry;
    return explain_term(explanation, arena_format(explanation->arena, "--%.*s",
                                                  SLICE_PRINTF(slice_drop(name, strlen("--no-")))));
}

/* The 5 of `head -5` has an entry under the name of what it stands for. */
static bool explain_number(struct explanation *explanation, struct slice digits)
{
    static const char *const names[] = {"-NUM", "-<number>", "-<n>", "-number", "-num", "-#"};
    for (size_t i = 0; i < digits.length; i++)
        if (!ascii_is_digit(digits.data[i]))
            return false;
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (explain_term(explanation, slice_of(names[i])))
            return true;
    return false;
}

static struct slice flag_of(struct arena *arena, char letter)
{
    return arena_format(arena, "-%c", letter);
}

static bool is_bundle(struct explanation *explanation, struct slice word)
{
    for (size_t i = 1; i < word.length; i++) {
        const struct known_entry *entry =
            find_term(explanation, flag_of(explanation->arena, word.data[i]), NULL);
        if (!entry || entry->value)
            return entry;
    }
    return true;
}

/* Each of these returns how many of the following words are values. */

static size_t explain_bundle(struct explanation *explanation, struct slice word)
{
    /* Where long options have one dash, a word with a wrong letter was hardly meant as a bundle. */
    if (!is_bundle(explanation, word) && word.length > 3 &&
        entries_favour_words(&current_page(explanation)->entries)) {
        report_missing(explanation, word);
        return 0;
    }
    for (struct slice rest = slice_drop(word, 1); rest.length;) {
        const struct slice tail = rest;
        utf8_next(&rest);
        const struct slice flag =
            arena_format(explanation->arena, "-%.*s", (int)(tail.length - rest.length), tail.data);
        const struct known_entry *entry = explain_term(explanation, flag);
        if (entry && entry->value)
            return entry->value == ENTRY_VALUE && !rest.length;
        if (!entry && explain_number(explanation, tail))
            break;
        if (!entry)
            report_missing(explanation, flag);
    }
    return 0;
}

static size_t explain_option(struct explanation *explanation, struct slice word)
{
    const struct slice name = slice_take(word, slice_find(word, '='));
    const struct known_entry *entry = explain_term(explanation, name);
    const bool is_long = slice_starts_with(word, "--");
    if (!entry && !is_long)
        return explain_bundle(explanation, word);
    if (!entry)
        entry = explain_variant(explanation, name);
    if (!entry)
        report_missing(explanation, name);
    return entry && entry->value == ENTRY_VALUE && name.length == word.length &&
           !slice_starts_with(word, "--no-");
}

/* Whether the synopsis offers the letter without a dash, as in "tar {c|x}". */
static bool is_key_letter(struct arena *arena, const struct node *root, char letter)
{
    const struct node *synopsis = section_of_usage(root);
    const struct slice text = synopsis ? node_text(arena, synopsis) : SLICE("");
    for (size_t i = 1; i + 1 < text.length; i++)
        if (text.data[i] == letter && ascii_is_one_of(text.data[i - 1], "{|") &&
            ascii_is_one_of(text.data[i + 1], "|}"))
            return true;
    return false;
}

/* The xzf of tar, whose entries have dashes, or the aux of ps, whose entries have none. */
static void explain_bare_bundle(struct explanation *explanation, struct slice word)
{
    struct arena *arena = explanation->arena;
    const struct page *page = current_page(explanation);
    const size_t skipped =
        !page->document.root || !is_key_letter(arena, page->document.root, word.data[0]);
    for (size_t i = 0; i < word.length; i++)
        if (!ascii_is_letter(word.data[i]) ||
            !map_get(&page->entries, slice_drop(flag_of(arena, word.data[i]), skipped)))
            return;
    for (size_t i = 0; i < word.length; i++)
        explain_term(explanation, slice_drop(flag_of(arena, word.data[i]), skipped));
}

/* The first may be a subcommand, with a page or an entry. Any may be an assignment, as for dd. */
static void explain_operand(struct explanation *explanation, struct slice word)
{
    const bool is_first = !explanation->operands++;
    if (is_first &&
        open_page(explanation,
                  arena_format(explanation->arena, "%.*s-%.*s",
                               SLICE_PRINTF(current_page(explanation)->name), SLICE_PRINTF(word))))
        return;
    if (!word.length || !ascii_is_letter(word.data[0]) || !(is_first || slice_has(word, '=')))
        return;
    struct page *page = current_page(explanation);
    const struct slice name = slice_take(word, slice_find(word, '='));
    struct known_entry *entry = word.length > 1 ? map_get(&page->entries, name) : NULL;
    if (entry)
        show(explanation, page, entry);
    else if (explanation->words == 1)
        explain_bare_bundle(explanation, word);
    if (entry && name.length == word.length) {
        explanation->subcommand = entry;
        entry->value = ENTRY_NO_VALUE;
    }
}

static void explain_words(struct explanation *explanation, int count, char **words)
{
    for (int i = 0; i < count && strcmp(words[i], "--") != 0; i++) {
        const struct slice word = slice_of(words[i]);
        explanation->words++;
        if (word.length > 1 && word.data[0] == '-')
            i += (int)explain_option(explanation, word);
        else
            explain_operand(explanation, word);
    }
    introduce(explanation, current_page(explanation));
}

struct answers explain_command(struct lookup *lookup, const struct compile_options *options,
                               int count, char **words)
{
    struct explanation *explanation = ARENA_NEW(lookup->arena, struct explanation);
    const struct slice command = path_name(slice_of(words[0]));
    explanation->arena = lookup->arena;
    explanation->lookup = lookup;
    explanation->options = options;
    if (open_page(explanation, command)) {
        explain_words(explanation, count - 1, words + 1);
        return explanation->answers;
    }
    const struct slice advice = find_advice(lookup, command);
    answer(explanation, ANSWER_MISSING,
           ARENA_JOIN(lookup->arena, SLICE("No manual entry for "), command));
    if (advice.length)
        answer(explanation, ANSWER_MISSING, advice);
    return explanation->answers;
}
