/* Finding what has changed in a tree, and writing that to a draft of its index. */
#include "db/update.h"

#include "base/path.h"
#include "base/pool.h"
#include "db/draft.h"
#include "input/input.h"
#include "manual/folders.h"
#include "manual/stamp.h"

#include <errno.h>
#include <stdio.h>
#include <unistd.h>

struct update {
    const struct update_request *request;
    struct update_result result;
    struct arena arena;
    struct draft draft;
    struct index *index;
    struct gather gather;
    struct strings exclusions; /* Those of the base that are to be kept. */
    size_t done, total;
};

static void check(struct update *update, int error)
{
    if (error)
        database_fail(&update->index->database, strerror(error));
}

static unsigned wanted_options(const struct update_request *request, const struct index *base)
{
    return request->options | ((unsigned)base->state.options & request->kept_options);
}

static bool has_named_files(const struct update_request *request)
{
    return request->reread.count || request->exclude.count;
}

static struct map set_of(struct arena *arena, const struct strings *paths)
{
    struct map set = {.arena = arena};
    for (size_t i = 0; i < paths->count; i++)
        set_add(&set, slice_of(paths->items[i]));
    return set;
}

static unsigned scan_flags_of(const struct index *index)
{
    return index->state.options & INDEX_LOOSE ? SCAN_LOOSE : 0;
}

static struct scan_pages scan_again(struct arena *arena, const struct update *update)
{
    struct scan_pages pages = {0};
    scan_tree(arena, update->request->tree, scan_flags_of(update->index), &pages);
    return pages;
}

/*
 * Whether the open index holds a page that the rule now forbids. No stamp shows that a folder on
 * the way to a link's target was closed, and to remove the page would leave its words in the file.
 */
static bool has_forbidden_pages(struct update *update)
{
    struct arena *arena = &update->arena;
    const struct update_request *request = update->request;
    if (!request->rule)
        return false;
    struct scan_pages pages = scan_again(arena, update);
    const struct strings forbidden = publish_withhold(arena, request->rule, request->tree, &pages);
    const struct strings exclusions = index_exclusions(update->index, arena);
    const struct map absent = set_of(arena, &exclusions);
    for (size_t i = 0; i < forbidden.count; i++)
        if (!map_get(&absent, slice_of(forbidden.items[i])))
            return true;
    return false;
}

struct inspection {
    struct update *update;
    struct arena arena;
    bool is_intact, has_same_files;
};

static bool has_same_files(struct arena *arena, const struct update *update)
{
    const struct update_request *request = update->request;
    struct scan_pages pages = scan_again(arena, update);
    return stamp_of_pages(&pages, INDEX_VERSION) == update->index->state.stamp &&
           !(request->rule && publish_withhold(arena, request->rule, request->tree, &pages).count);
}

static void inspect(void *user, size_t worker, size_t job)
{
    struct inspection *inspection = user;
    jmp_buf failure;
    (void)worker;
    if (job) {
        inspection->is_intact = index_is_intact(inspection->update->index);
        return;
    }
    inspection->arena.failure = &failure;
    if (!setjmp(failure))
        inspection->has_same_files = has_same_files(&inspection->arena, inspection->update);
    inspection->arena.failure = NULL;
}

/* To read the whole index takes about as long as to look at every file, so both are done at once.
 */
static bool is_intact_with_same_files(struct update *update)
{
    struct inspection inspection = {.update = update};
    pool_run(&(struct pool_jobs){2, pool_core_count(), &inspection, inspect, NULL});
    arena_free(&inspection.arena);
    return inspection.is_intact && inspection.has_same_files;
}

static bool is_up_to_date(struct update *update)
{
    const struct update_request *request = update->request;
    struct index *index = update->index;
    const bool is_current =
        request->base && !strcmp(request->base, request->file) && !has_named_files(request) &&
        draft_may_copy(request->file) &&
        index_open(index, request->tree, request->file, DATABASE_READ) &&
        index->state.options == wanted_options(request, index) && index_has_our_words(index) &&
        !index_exclusions(index, &update->arena).count &&
        index_is_current(index, &update->arena, false) && is_intact_with_same_files(update);
    database_close(&index->database);
    *index = (struct index){0};
    return is_current;
}

static void start_afresh(struct update *update, int64_t options)
{
    database_close(&update->index->database);
    gather_clear(&update->gather);
    const int error = draft_fill(&update->draft, NULL);
    index_create(update->index, update->request->tree, update->draft.path);
    check(update, error);
    update->index->state.options = options;
}

/*
 * An index of an earlier version, or with other stems, is migrated: its pages are all read again,
 * as it holds too little to convert, but its options and exclusions carry over.
 */
static void open_draft(struct update *update)
{
    const struct update_request *request = update->request;
    struct index *index = update->index;
    const bool has_base = request->base && !draft_fill(&update->draft, request->base) &&
                          index_open(index, request->tree, update->draft.path, DATABASE_WRITE) &&
                          index_is_intact(index);
    const bool migrates = has_base && !index_has_our_words(index);
    unsigned options = has_base ? wanted_options(request, index) : request->options;
    if (migrates && !strcmp(request->base, request->file))
        options |= (unsigned)index->state.options;
    if (migrates || (has_base && has_named_files(request)))
        update->exclusions = index_exclusions(index, &update->arena);
    if (!has_base || migrates || index->state.options != options || has_forbidden_pages(update))
        start_afresh(update, options);
}

/* As exclusions, these files keep the index from being up to date, and so are judged again. */
static void withhold(struct update *update, struct scan_pages *pages)
{
    const struct update_request *request = update->request;
    const struct strings paths =
        publish_withhold(&update->arena, request->rule, request->tree, pages);
    for (size_t i = 0; i < paths.count; i++) {
        const struct digest digest = {.problem = INPUT_PRIVATE_TEXT,
                                      .record = {.path = slice_of(paths.items[i])}};
        index_exclude(update->index, digest.record.path);
        if (request->listener.on_read)
            request->listener.on_read(request->listener.user, &digest);
    }
    update->result.withheld = paths.count;
}

/*
 * Lists the files to index. Section folders are stamped before they are listed: if a page is added
 * in between, the stored stamp is out of date, and the next search notices.
 */
static struct scan_pages list_files(struct update *update, const struct map *reread)
{
    struct index *index = update->index;
    struct arena *arena = &update->arena;
    const struct strings sections = folders_of_sections(arena, index->tree);
    for (size_t i = 0; i < sections.count; i++)
        index_watch(index, slice_of(sections.items[i]));
    struct scan_pages pages = {0};
    update->result.folder_error = scan_tree(arena, index->tree, scan_flags_of(index), &pages);
    index->state.files = (int64_t)pages.count;
    index->state.stamp = stamp_of_pages(&pages, INDEX_VERSION);
    if (update->request->rule)
        withhold(update, &pages);

    const struct map old = set_of(arena, &update->exclusions);
    const struct map new = set_of(arena, &update->request->exclude);
    size_t kept = 0;
    for (size_t i = 0; i < pages.count; i++) {
        const struct scan_page *page = &pages.items[i];
        const struct slice path = slice_of(page->path);
        if (page->architecture.length)
            index_watch(index, path_parent(path));
        if (map_get(&new, path) || (map_get(&old, path) && !map_get(reread, path)))
            index_exclude(index, path);
        else
            pages.items[kept++] = *page;
    }
    pages.count = kept;
    return pages;
}

static struct slice key_of(const int64_t *stamp)
{
    return (struct slice){(const char *)stamp, sizeof(*stamp)};
}

static bool is_named(const struct group *group, const struct map *paths)
{
    for (size_t i = 0; paths->count && i < group->files.count; i++)
        if (map_get(paths, slice_of(group->files.items[i]->path)))
            return true;
    return false;
}

/* Removes the pages that are gone or changed, and returns the groups that the index then lacks. */
static struct groups remove_changed(struct update *update, struct groups groups,
                                    const struct map *reread)
{
    struct arena *arena = &update->arena;
    const struct update_listener *listener = &update->request->listener;
    struct map wanted = {.arena = arena};
    for (size_t i = 0; i < groups.count; i++)
        if (!is_named(groups.items[i], reread))
            set_add(&wanted, key_of(&groups.items[i]->stamp));
    struct map present = {.arena = arena};
    struct {
        int64_t *items;
        size_t count, capacity;
    } gone = {0};
    struct index_cursor cursor = index_records(update->index, true);
    for (struct record record; index_next_record(&cursor, &record);) {
        if (map_get(&wanted, key_of(&record.stamp))) {
            set_add(&present, key_of(&record.stamp));
            continue;
        }
        *ARENA_PUSH(arena, &gone) = record.id;
        if (listener->on_remove)
            listener->on_remove(listener->user, record.path);
    }
    for (size_t i = 0; i < gone.count; i++)
        index_remove(update->index, gone.items[i]);
    update->result.removed += gone.count;

    size_t missing = 0;
    for (size_t i = 0; i < groups.count; i++)
        if (!map_get(&present, key_of(&groups.items[i]->stamp)))
            groups.items[missing++] = groups.items[i];
    groups.count = missing;
    return groups;
}

static struct slice within_tree(const char *tree, const char *path)
{
    const size_t length = strlen(tree);
    return slice_of(!strncmp(path, tree, length) && path[length] == '/' ? path + length + 1 : path);
}

static bool take_digest(void *user, const struct digest *digest)
{
    struct update *update = user;
    struct index *index = update->index;
    const struct update_listener *listener = &update->request->listener;
    if (digest->is_out_of_memory) {
        check(update, ENOMEM);
        return false;
    }
    if (digest->problem) {
        index_watch(index, digest->record.path);
    } else {
        index_add(index, &update->gather, &digest->record, &digest->tally);
        update->result.added++;
    }
    for (size_t i = 0; i < digest->includes.count; i++)
        index_watch(index, within_tree(index->tree, digest->includes.items[i]));
    if (listener->on_read)
        listener->on_read(listener->user, digest);
    if (listener->on_progress)
        listener->on_progress(listener->user, ++update->done, update->total);
    return database_is_sound(&index->database);
}

/* The words of removed pages stay in the file, so after many removals it is made afresh. */
static bool is_cluttered(const struct index_state *state)
{
    enum { TOLERATED_REMOVALS = 256 };
    return state->last_id - state->pages > TOLERATED_REMOVALS + state->pages / 2;
}

/* Returns false if the copy of the old index is cluttered or damaged, and must be replaced. */
static bool fill(struct update *update)
{
    struct index *index = update->index;
    const struct publish_rule *rule = update->request->rule;
    const bool has_base = index->state.last_id > 0;
    const struct map reread = set_of(&update->arena, &update->request->reread);
    index_begin(index);
    if (!database_is_sound(&index->database))
        return !has_base;
    const struct scan_pages pages = list_files(update, &reread);
    const struct groups missing =
        remove_changed(update, group_pages(&update->arena, index->tree, &pages), &reread);
    if (is_cluttered(&index->state))
        return false;
    update->result.added = update->done = 0;
    update->total = missing.count;
    digest_pages(&update->arena,
                 &(struct digest_request){index->tree, missing, index->state.options & INDEX_QUICK,
                                          take_digest, update, rule ? &rule->opener : NULL});
    return index_commit(index, &update->gather) || !has_base;
}

static void write_file(struct update *update)
{
    const struct update_request *request = update->request;
    struct index *index = update->index;
    if (is_up_to_date(update))
        return;
    check(update, draft_start(&update->draft, request->file));
    if (!update->draft.is_held)
        return;
    open_draft(update);
    if (!fill(update)) {
        start_afresh(update, index->state.options);
        fill(update);
    }
    database_close(&index->database);
    if (!database_is_sound(&index->database))
        return;
    if (index->state.pages || !request->removes_empty)
        check(update, draft_publish(&update->draft, request->file));
    else if (unlink(request->file) && errno != ENOENT)
        check(update, errno);
}

static void write_memory(struct update *update)
{
    index_create(update->index, update->request->tree, ":memory:");
    update->index->state.options = update->request->options;
    fill(update);
}

static void run_catching_memory_failure(struct update *update, void (*write)(struct update *))
{
    jmp_buf failure;
    update->arena.failure = &failure;
    if (setjmp(failure))
        check(update, ENOMEM);
    else
        write(update);
    update->arena.failure = NULL;
    gather_clear(&update->gather);
    arena_free(&update->arena);
}

struct update_result update_index(const struct update_request *request)
{
    struct index index = {0};
    struct update update = {.request = request, .index = &index};
    run_catching_memory_failure(&update, write_file);
    database_close(&index.database);
    draft_end(&update.draft);
    memcpy(update.result.problem, index.database.problem, sizeof(update.result.problem));
    return update.result;
}

void update_in_memory(const struct update_request *request, struct index *index)
{
    *index = (struct index){0};
    run_catching_memory_failure(&(struct update){.request = request, .index = index}, write_memory);
}
