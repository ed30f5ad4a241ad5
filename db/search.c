/* Holding the index of every tree open, and serving each to search/ as a source. */
#include "db/search.h"

struct open_tree {
    struct arena *arena;
    struct index index;
    struct stemmer stemmer;
    bool checks_for_damage;
};

struct search {
    const struct consult_scope *scope;
    const struct search_request *request;
    struct open_tree *trees; /* For each of the manual path. */
    struct stemmer english;
    struct search_result result;
};

static const struct postings_piece *read_postings(void *user, struct slice key)
{
    struct open_tree *tree = user;
    return index_postings(&tree->index, tree->arena, key);
}

static bool read_record(void *user, int64_t id, struct record *record)
{
    struct open_tree *tree = user;
    if (!index_record(&tree->index, id, record))
        return false;
    record->names = arena_copy(tree->arena, record->names);
    record->description = arena_copy(tree->arena, record->description);
    record->sketch = arena_copy(tree->arena, record->sketch);
    record->path = arena_copy(tree->arena, record->path);
    return true;
}

static bool is_unchanged(void *user, const struct record *record)
{
    const struct open_tree *tree = user;
    return index_is_unchanged(&tree->index, record);
}

static void offer_keys(void *user, struct slice prefix, struct guess *guess)
{
    struct open_tree *tree = user;
    struct index_cursor cursor = index_keys(&tree->index, prefix);
    struct slice key;
    for (size_t pages; index_next_key(&cursor, &key, &pages);)
        guess_offer(guess, key, pages);
}

/* Takes the open database over from consult_tree, which would close it. */
static bool keep_index(void *user, struct index *index)
{
    struct open_tree *tree = user;
    if (!database_is_sound(&index->database) ||
        (tree->checks_for_damage && !index_is_intact(index)))
        return false;
    const char *path = arena_copy(tree->arena, slice_of(index->tree)).data;
    database_close(&tree->index.database);
    stemmer_close(&tree->stemmer);
    tree->index = *index;
    tree->index.tree = path;
    tree->stemmer = stemmer_open_for_tree(path);
    index->database.connection = NULL;
    return true;
}

/* Returns whether the answer is to be trusted: something was found, and nothing seemed amiss. */
static bool search_once(struct search *search, bool is_thorough)
{
    struct arena *arena = search->scope->arena;
    const struct strings *paths = &search->scope->manpath->trees;
    struct search_sources sources = {0};
    const char *problem = NULL;
    for (size_t i = 0; i < paths->count; i++) {
        struct open_tree *tree = &search->trees[i];
        tree->arena = arena;
        const char *failure =
            consult_tree(search->scope, &(struct consult_request){.tree = paths->items[i],
                                                                  .needs = CONSULT_WORDS,
                                                                  .is_thorough = is_thorough,
                                                                  .read = keep_index,
                                                                  .user = tree});
        if (failure)
            problem = failure;
        else if (tree->index.database.connection)
            *ARENA_PUSH(arena, &sources) = (struct search_source){paths->items[i],
                                                                  &tree->stemmer,
                                                                  (size_t)tree->index.state.last_id,
                                                                  tree,
                                                                  read_postings,
                                                                  read_record,
                                                                  is_unchanged,
                                                                  offer_keys};
    }
    search->result =
        search_pages(arena, search->request, &sources, search->scope->manpath, &search->english);
    bool is_damaged = false;
    for (struct open_tree *tree = search->trees; tree < search->trees + paths->count; tree++) {
        tree->checks_for_damage = !database_is_sound(&tree->index.database);
        is_damaged |= tree->checks_for_damage;
        if (tree->checks_for_damage && is_thorough)
            problem = arena_copy(arena, slice_of(tree->index.database.problem)).data;
    }
    if (problem)
        search->result.problem = problem;
    return (search->result.count || search->result.problem) && !search->result.is_stale &&
           !is_damaged;
}

/* Returns false if memory ran out. */
static bool try_search(struct search *search)
{
    jmp_buf failure;
    search->scope->arena->failure = &failure;
    if (setjmp(failure))
        return false;
    if (!search_once(search, false))
        search_once(search, true);
    return true;
}

struct search_result search_manual(const struct consult_scope *scope,
                                   const struct search_request *request)
{
    const size_t count = scope->manpath->trees.count;
    jmp_buf *const failure = scope->arena->failure;
    struct search search = {scope, request,
                            .trees = ARENA_ARRAY(scope->arena, struct open_tree, count)};
    search.english = stemmer_open(SLICE("en"));
    const bool is_done = try_search(&search);
    scope->arena->failure = failure;
    for (size_t i = 0; i < count; i++) {
        database_close(&search.trees[i].index.database);
        stemmer_close(&search.trees[i].stemmer);
    }
    stemmer_close(&search.english);
    if (!is_done)
        longjmp(*failure, 1);
    return search.result;
}
