/* Trying an expression on every record, and putting the rows in order. */
#include "db/apropos.h"

#include <stdlib.h>

/* The files of this many pages that match are looked at, in case they were rewritten in place. */
enum { MOST_CHECKED = 16 };

struct finder {
    const struct consult_scope *scope;
    const struct apropos_request *request;
    struct apropos_result result;
    size_t earlier_rows; /* From other trees. */
    int64_t checked[MOST_CHECKED];
    size_t checked_count;
};

static bool needs_keys(const struct apropos_request *request)
{
    return (request->expression->keys | request->shown) & ~(key_set)KEYS_OF_RECORD;
}

static void append_value(struct buffer *text, struct slice value)
{
    if (text->length && value.length)
        buffer_append(text, SLICE(" # "));
    buffer_append(text, value);
}

static struct slice row_text(const struct finder *finder, const struct record *record,
                             const struct record_name *name)
{
    const key_set shown = finder->request->shown;
    struct buffer text = {.arena = finder->scope->arena};
    struct slice names = record->names;
    for (struct record_name other; shown & KEY_NAME && record_next_name(&names, &other);)
        append_value(&text, other.name);
    if (shown & KEY_SECTION)
        append_value(&text, name->section);
    if (shown & KEY_ARCHITECTURE)
        append_value(&text, name->architecture);
    if (shown & KEY_DESCRIPTION)
        append_value(&text, record->description);
    for (struct slice lines = record->keys, value; keys_next(&lines, shown, &value);)
        append_value(&text, value);
    return arena_copy(text.arena, buffer_slice(&text));
}

static void add_row(struct finder *finder, const struct record *record,
                    const struct record_name *name)
{
    struct arena *arena = finder->scope->arena;
    const struct expression *expression = finder->request->expression;
    struct apropos_row row = {
        .name = {arena_copy(arena, name->name), arena_copy(arena, name->section),
                 arena_copy(arena, name->architecture)},
        .text = row_text(finder, record, name),
        .order = finder->earlier_rows,
    };
    row.terms = ARENA_ARRAY(arena, bool, expression->term_count);
    for (size_t i = expression->term_count; i--;) {
        row.terms[i] = expression->terms[i].matches;
        row.first_term = row.terms[i] ? i : row.first_term;
    }
    *ARENA_PUSH(arena, &finder->result) = row;
}

static bool is_wanted(const struct finder *finder, const struct record_name *name)
{
    const char *architecture = finder->request->architecture;
    return manpath_wants_section(finder->scope->manpath, name->section) &&
           (!architecture || !name->architecture.length ||
            slice_is_caseless(name->architecture, architecture));
}

/*
 * Adds a row for each of the page's files whose name matches. A name that is only in the NAME
 * section cannot be given to `man`, so a match on it is shown under the first file's name. Keys
 * such as Er=EXDEV belong to the page and not to a name, so they give one row for each page.
 */
static void try_page(struct finder *finder, const struct record *record)
{
    const size_t known = finder->result.count;
    struct slice names = record->names;
    bool is_first = true;
    for (struct record_name name; record_next_name(&names, &name) && name.section.length;) {
        if (!is_wanted(finder, &name))
            continue;
        if (expression_matches(finder->request->expression, &name, is_first ? names : SLICE("")))
            add_row(finder, record, &name);
        if (finder->result.count > known && needs_keys(finder->request))
            return;
        is_first = false;
    }
}

static void try_pages(struct finder *finder, struct index_cursor cursor)
{
    for (struct record record; index_next_record(&cursor, &record);) {
        const size_t known = finder->result.count;
        if (expression_enter_page(finder->request->expression, &record))
            try_page(finder, &record);
        if (finder->result.count > known && finder->checked_count < MOST_CHECKED)
            finder->checked[finder->checked_count++] = record.id;
    }
}

/* Whether each term is one whole name, as in `whatis ls cp`. */
static bool asks_for_names(const struct apropos_request *request)
{
    const struct expression *expression = request->expression;
    for (size_t i = 0; i < expression->term_count; i++)
        if (expression->terms[i].pattern.kind != PATTERN_EXACT)
            return false;
    return expression->keys == KEY_NAME && !needs_keys(request);
}

static bool read_index(void *user, struct index *index)
{
    struct finder *finder = user;
    const struct expression *expression = finder->request->expression;
    const bool looks_up = asks_for_names(finder->request) && index_has_names(index);
    finder->result.count = finder->earlier_rows;
    finder->checked_count = 0;
    for (size_t i = 0; looks_up && i < expression->term_count; i++)
        try_pages(finder, index_records_named(index, expression->terms[i].pattern.text));
    if (!looks_up)
        try_pages(finder, index_records(index, needs_keys(finder->request)));
    struct record record;
    for (size_t i = 0; i < finder->checked_count; i++)
        if (!index_record(index, finder->checked[i], &record) ||
            !index_is_unchanged(index, &record))
            return false;
    return true;
}

static int compare_sizes(size_t left, size_t right)
{
    return (left > right) - (left < right);
}

static int compare_titles(const struct apropos_row *left, const struct apropos_row *right)
{
    int order = strcmp(left->name.name.data, right->name.name.data);
    order = order ? order : strcmp(left->name.section.data, right->name.section.data);
    return order ? order : strcmp(left->name.architecture.data, right->name.architecture.data);
}

static int compare_by_name(const void *first, const void *second)
{
    const struct apropos_row *left = first;
    const struct apropos_row *right = second;
    int order = compare_titles(left, right);
    order = order ? order : compare_sizes(left->order, right->order);
    return order ? order : slice_compare(left->text, right->text.data);
}

static int compare_by_term(const void *first, const void *second)
{
    const struct apropos_row *left = first;
    const struct apropos_row *right = second;
    int order = compare_sizes(left->first_term, right->first_term);
    order = order ? order : strcmp(left->name.section.data, right->name.section.data);
    return order ? order : compare_titles(left, right);
}

static void sort_rows(struct apropos_result *rows, bool sorts_by_term)
{
    if (!rows->count)
        return;
    qsort(rows->items, rows->count, sizeof(*rows->items), compare_by_name);
    size_t kept = 1;
    for (size_t i = 1; i < rows->count; i++)
        if (compare_titles(&rows->items[kept - 1], &rows->items[i]))
            rows->items[kept++] = rows->items[i];
    rows->count = kept;
    if (sorts_by_term)
        qsort(rows->items, rows->count, sizeof(*rows->items), compare_by_term);
}

static void read_trees(struct finder *finder, bool is_thorough)
{
    const struct strings *trees = &finder->scope->manpath->trees;
    const enum consult_need needs = needs_keys(finder->request) ? CONSULT_KEYS : CONSULT_NAMES;
    for (size_t i = 0; i < trees->count; i++) {
        const char *problem =
            consult_tree(finder->scope, &(struct consult_request){trees->items[i], needs,
                                                                  is_thorough, read_index, finder});
        if (problem)
            finder->result.problem = problem;
        finder->earlier_rows = finder->result.count;
    }
}

struct apropos_result apropos_find(const struct consult_scope *scope,
                                   const struct apropos_request *request)
{
    struct finder finder = {.scope = scope, .request = request};
    read_trees(&finder, false);
    if (!finder.result.count && !finder.result.problem)
        read_trees(&finder, true);
    const size_t terms = request->expression->term_count;
    finder.result.is_found = ARENA_ARRAY(scope->arena, bool, terms);
    for (size_t row = 0; row < finder.result.count; row++)
        for (size_t i = 0; i < terms; i++)
            finder.result.is_found[i] |= finder.result.items[row].terms[i];
    sort_rows(&finder.result, request->sorts_by_term);
    return finder.result;
}
