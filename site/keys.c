/* Handing a page to search/, for its keys and its passages. */
#include "site/keys.h"

#include "base/json.h"
#include "base/printable.h"
#include "search/quote.h"
#include "site/search.h"

static void append_file_name(struct buffer *names, const struct site_entry *entry)
{
    buffer_append(names, printable_text(names->arena, entry->name));
    buffer_append_byte(names, '\t');
    buffer_append(names, printable_text(names->arena, entry->section));
    buffer_append_byte(names, '\n');
}

/* As in search/record.h. */
static struct slice list_names(struct arena *arena, const struct extract *extract,
                               const struct site_page *page)
{
    struct buffer names = {.arena = arena};
    append_file_name(&names, page->entry);
    for (const struct site_entry *entry = page->aliases; entry; entry = entry->alias)
        if (entry != page->entry && entry->kind != ENTRY_MENTION)
            append_file_name(&names, entry);
    for (size_t i = 0; i < extract->names.count; i++) {
        buffer_append(&names, extract->names.items[i]);
        buffer_append_byte(&names, '\n');
    }
    return buffer_slice(&names);
}

/* Pages come sorted by language, so the lexicon seldom starts afresh. */
static void choose_language(struct site_worker *worker, struct slice language)
{
    if (worker->lexicon.page && slice_equal(worker->language, language))
        return;
    lexicon_free(&worker->lexicon);
    worker->lexicon.stemmer = stemmer_open(language);
    worker->language = language;
}

struct site_keys site_find_keys(struct arena *arena, struct site_worker *worker,
                                const struct extract *extract, const struct site_page *page)
{
    struct arena *scratch = &worker->document.context.arena;
    choose_language(worker, page->entry->language);
    const struct tally tally =
        tally_page(scratch, &worker->lexicon, extract, list_names(scratch, extract, page));
    const struct slice sketch = {tally.sketch, TALLY_SKETCH_SIZE};
    return (struct site_keys){ARENA_JOIN(arena, tally.lines, tally.page_line),
                              ARENA_JOIN(arena, SLICE("\""), sketch, SLICE("\""))};
}

static void write_passage(struct site_worker *worker, const struct extract *extract,
                          const struct anchors *anchors, size_t number)
{
    struct output *output = &worker->output;
    output_string(output, number % SITE_PASSAGES_PER_FILE ? ",[" : "[[");
    if (extract->passages.items[number].kind != PASSAGE_SUMMARY) {
        const struct quote quote = quote_passage(&worker->scratch, extract, anchors, number);
        json_write_string(output, quote.anchor);
        output_byte(output, ',');
        json_write_string(output, quote.label);
        output_byte(output, ',');
        json_write_string(output, quote.snippet);
    }
    output_byte(output, ']');
}

void site_write_passages(struct site_worker *worker, const struct site_page *page)
{
    const struct site_collection *collection = page->entry->collection;
    const struct slice address = site_address_of(collection, page->entry->path);
    const struct extract extract = extract_document(&worker->document);
    const struct anchors anchors = anchors_collect(&worker->document);
    for (size_t first = 0; first < extract.passages.count; first += SITE_PASSAGES_PER_FILE) {
        const struct slice name = arena_format(&worker->scratch, "%.*s-%zu", SLICE_PRINTF(address),
                                               first / SITE_PASSAGES_PER_FILE);
        struct output *output = site_begin_script(worker, name);
        for (size_t i = first; i < first + SITE_PASSAGES_PER_FILE && i < extract.passages.count;
             i++)
            write_passage(worker, &extract, &anchors, i);
        output_byte(output, ']');
        site_end_script(worker, collection, name);
    }
}
