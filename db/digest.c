/* Making a page's record and tally from its files and its text. */
#include "db/digest.h"

#include "base/pool.h"
#include "db/index.h"
#include "db/names.h"
#include "manual/stamp.h"
#include "search/keys.h"

struct slot {
    struct arena arena;
    struct digest digest;
    const struct group *group;
    struct lexicon *lexicon;
    bool is_quick;
};

struct batch {
    const struct digest_request *request;
    struct document *documents; /* For each worker... */
    struct lexicon *lexicons;   /* ...as are these. */
    struct slot slots[POOL_SLOTS];
};

static void find_warnings(struct slot *slot, const struct metadata *metadata,
                          const struct extract *extract, const struct scan_page *file)
{
    bool is_listed = false;
    for (size_t i = 0; i < extract->names.count; i++)
        is_listed = is_listed || slice_equal(extract->names.items[i], file->name);
    struct strings *warnings = &slot->digest.warnings;
    if (!is_listed)
        *ARENA_PUSH(&slot->arena, warnings) = "the NAME section lacks the name of the file";
    if (!extract->description.length)
        *ARENA_PUSH(&slot->arena, warnings) = "the NAME section has no description";
    if (metadata->section.length && file->section.length &&
        metadata->section.data[0] != file->section.data[0])
        *ARENA_PUSH(&slot->arena, warnings) = "the page and its file are of different sections";
}

static void take_extract(void *user, struct document *document, const struct extract *extract)
{
    struct slot *slot = user;
    struct digest *digest = &slot->digest;
    struct arena *kept = &slot->arena;
    const struct context *context = &document->context;
    struct arena *scratch = &document->context.arena;
    const struct scan_page *file = names_main_file(scratch, slot->group, document->metadata.title);
    const struct names names = names_gather(document, extract, slot->group, file);
    const struct extract brief = {.description = extract->description};
    digest->tally = tally_page(scratch, slot->lexicon, slot->is_quick ? &brief : extract,
                               buffer_slice(&names.lines));
    digest->tally.lines = arena_copy(kept, digest->tally.lines);
    digest->tally.page_line = arena_copy(kept, digest->tally.page_line);
    for (size_t i = 1; i < context->sources.count; i++)
        strings_add(kept, &digest->includes, slice_of(context->sources.items[i].name));
    find_warnings(slot, &document->metadata, extract, file);
    if (context->has_verdict)
        digest->loss = extract_describe_failure(kept, context);
    digest->record = (struct record){
        .names = arena_copy(kept, buffer_slice(&names.lines)),
        .lower_names = arena_copy(kept, buffer_slice(&names.lower_lines)),
        .description = arena_copy(kept, extract->description),
        .keys = slot->is_quick ? SLICE("") : arena_copy(kept, keys_collect(document)),
        .path = slice_of(file->path),
        .file_stamp = stamp_of_page(file, INDEX_VERSION),
        .stamp = digest->includes.count || context->has_verdict ? 0 : slot->group->stamp,
    };
}

static void read_page(struct slot *slot, struct document *document,
                      const struct digest_request *from)
{
    const char *tree = from->tree;
    const struct scan_page *file = names_main_file(&slot->arena, slot->group, SLICE(""));
    const char *path =
        tree ? arena_format(&slot->arena, "%s/%s", tree, file->path).data : file->path;
    const struct extract_request request = {path, file->is_formatted, take_extract, slot,
                                            from->opener};
    slot->digest.record.path = slice_of(file->path);
    if (!extract_file(document, &request))
        slot->digest.problem = extract_describe_failure(&slot->arena, &document->context);
    slot->digest.is_out_of_memory = document->context.is_out_of_memory;
}

static void work(void *user, size_t worker, size_t job)
{
    struct batch *batch = user;
    struct slot *slot = &batch->slots[job % POOL_SLOTS];
    jmp_buf failure;
    arena_reset(&slot->arena);
    *slot = (struct slot){.arena = slot->arena,
                          .group = batch->request->groups.items[job],
                          .lexicon = &batch->lexicons[worker],
                          .is_quick = batch->request->is_quick};
    slot->arena.failure = &failure;
    if (setjmp(failure))
        slot->digest.is_out_of_memory = true;
    else
        read_page(slot, &batch->documents[worker], batch->request);
    if (slot->digest.is_out_of_memory)
        slot->digest.problem = "out of memory";
    slot->arena.failure = NULL;
}

/* In time every slot meets a long page, and must not keep the memory that it took. */
static bool finish(void *user, size_t job)
{
    enum { LARGEST_KEPT = 1 << 20 };
    struct batch *batch = user;
    struct slot *slot = &batch->slots[job % POOL_SLOTS];
    const bool goes_on = batch->request->take(batch->request->user, &slot->digest);
    if (slot->arena.size > LARGEST_KEPT)
        arena_free(&slot->arena);
    return goes_on;
}

void digest_pages(struct arena *arena, const struct digest_request *request)
{
    const size_t workers = pool_core_count();
    struct batch *batch = ARENA_NEW(arena, struct batch);
    batch->request = request;
    batch->documents = ARENA_ARRAY(arena, struct document, workers);
    batch->lexicons = ARENA_ARRAY(arena, struct lexicon, workers);
    for (size_t i = 0; request->tree && i < workers; i++)
        batch->lexicons[i].stemmer = stemmer_open_for_tree(request->tree);
    pool_run(&(struct pool_jobs){request->groups.count, workers, batch, work, finish});
    for (size_t i = 0; i < workers; i++) {
        context_free(&batch->documents[i].context);
        lexicon_free(&batch->lexicons[i]);
    }
    for (size_t i = 0; i < POOL_SLOTS; i++)
        arena_free(&batch->slots[i].arena);
}
