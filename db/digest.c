/* Making a page's entry and tally from its files and its text. */
#include "db/digest.h"

#include "base/ascii.h"
#include "base/buffer.h"
#include "base/map.h"
#include "base/pool.h"
#include "db/harmless.h"
#include "db/keys.h"
#include "db/stamp.h"
#include "tree/walk.h"

struct slot {
    struct arena arena;
    struct digest digest;
    const struct group *group;
    bool is_quick;
};

struct batch {
    const struct digest_request *request;
    struct document *documents; /* For each worker. */
    struct slot slots[POOL_SLOTS];
};

struct names {
    struct arena *arena;
    struct buffer lines; /* As in an entry. */
    struct buffer words; /* Without sections. */
    struct map seen;
};

static struct slice lower_case(struct arena *arena, struct slice text)
{
    char *lower = arena_allocate(arena, text.length + 1);
    for (size_t i = 0; i < text.length; i++)
        lower[i] = ascii_lower(text.data[i]);
    return (struct slice){lower, text.length};
}

/* Returns whether the name is new. */
static bool note_name(struct names *names, struct slice name)
{
    const size_t known = names->seen.count;
    map_enter(&names->seen, lower_case(names->arena, name));
    buffer_append(&names->words, name);
    buffer_append_byte(&names->words, ' ');
    return names->seen.count > known;
}

static void add_file_name(struct names *names, const struct scan_page *file)
{
    const struct slice parts[] = {file->name, file->section, file->architecture};
    const size_t count = COUNT_OF(parts) - !file->architecture.length;
    for (size_t i = 0; i < count; i++) {
        buffer_append(&names->lines, harmless_text(names->arena, parts[i]));
        buffer_append_byte(&names->lines, i + 1 < count ? '\t' : '\n');
    }
    note_name(names, harmless_text(names->arena, file->name));
}

static void add_alias(struct names *names, struct slice name)
{
    name = harmless_text(names->arena, name);
    if (!name.length || !note_name(names, name))
        return;
    buffer_append(&names->lines, name);
    buffer_append_byte(&names->lines, '\n');
}

/* What mandoc also takes for names: each word of one, and whatever the synopsis declares. */
static void add_mdoc_names(struct names *names, const struct document *document)
{
    for (size_t i = 0; i < document->metadata.names.count; i++)
        for (struct slice words = document->metadata.names.items[i]; words.length;)
            add_alias(names, slice_split(&words, ' '));
    /* A protocol's synopsis shows a call of socket(), which is no name for it. */
    const struct slice number = document->metadata.section;
    const bool is_for_functions = number.length && ascii_is_one_of(number.data[0], "239");
    const struct node *section = document->root->child;
    while (section && !(section->kind == NODE_SECTION && section->child &&
                        slice_is(node_text(names->arena, section->child), "SYNOPSIS")))
        section = section->next;
    for (const struct node *node = section; node; node = node_following(node, section))
        if (node_has_role(node, ROLE_NAME) ||
            (is_for_functions && node_has_role(node, ROLE_FUNCTION)))
            add_alias(names, node_text(names->arena, node));
}

/* A true file is better than a link, and then one that is named as the page is. */
static const struct scan_page *main_file(struct arena *arena, const struct group *group,
                                         struct slice title)
{
    const struct slice lower_title = lower_case(arena, title);
    const struct scan_page *best = group->files.items[0];
    int best_merit = -1;
    for (size_t i = 0; i < group->own_count; i++) {
        const struct scan_page *file = group->files.items[i];
        const int merit = 2 * !file->link + slice_equal(lower_case(arena, file->name), lower_title);
        if (merit > best_merit) {
            best = file;
            best_merit = merit;
        }
    }
    return best;
}

static struct names gather_names(struct document *document, const struct extract *extract,
                                 const struct group *group, const struct scan_page *file)
{
    struct arena *arena = &document->context.arena;
    struct names names = {arena, {.arena = arena}, {.arena = arena}, {.arena = arena}};
    add_file_name(&names, file);
    for (size_t i = 0; i < group->files.count; i++)
        if (group->files.items[i] != file)
            add_file_name(&names, group->files.items[i]);
    for (size_t i = 0; i < extract->names.count; i++)
        add_alias(&names, extract->names.items[i]);
    if (document->metadata.language == LANGUAGE_MDOC)
        add_mdoc_names(&names, document);
    add_alias(&names, document->metadata.title);
    return names;
}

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

static const char *describe_failure(struct arena *arena, const struct context *context)
{
    for (size_t i = context->diagnostics.count; i--;) {
        const struct diagnostic *diagnostic = &context->diagnostics.items[i];
        const struct message_entry *entry = message_entry(diagnostic->message);
        if (entry->urgency == URGENCY_FAILURE)
            return arena_format(arena, "%s%s%.*s", entry->text,
                                diagnostic->detail.length ? ": " : "",
                                SLICE_PRINTF(diagnostic->detail))
                .data;
    }
    return "cannot read the page";
}

static void take_extract(void *user, struct document *document, const struct extract *extract)
{
    struct slot *slot = user;
    struct digest *digest = &slot->digest;
    struct arena *kept = &slot->arena;
    const struct context *context = &document->context;
    struct arena *scratch = &document->context.arena;
    const struct scan_page *file = main_file(scratch, slot->group, document->metadata.title);
    const struct names names = gather_names(document, extract, slot->group, file);
    const struct extract brief = {.description = extract->description};
    digest->tally =
        tally_page(scratch, slot->is_quick ? &brief : extract, buffer_slice(&names.words));
    for (size_t i = 0; i < TALLY_COLUMNS; i++)
        digest->tally.columns[i] = arena_copy(kept, digest->tally.columns[i]);
    for (size_t i = 1; i < context->sources.count; i++)
        *ARENA_PUSH(kept, &digest->includes) =
            arena_copy(kept, slice_of(context->sources.items[i].name)).data;
    find_warnings(slot, &document->metadata, extract, file);
    if (context->has_verdict)
        digest->loss = describe_failure(kept, context);
    digest->entry = (struct entry){
        .names = arena_copy(kept, buffer_slice(&names.lines)),
        .description = arena_copy(kept, extract->description),
        .keys = slot->is_quick ? SLICE("") : arena_copy(kept, keys_collect(document)),
        .length = (int64_t)digest->tally.length,
        .path = slice_of(file->path),
        .file_stamp = stamp_of_page(file),
        .stamp = digest->includes.count || context->has_verdict ? 0 : slot->group->stamp,
    };
}

static void read_page(struct slot *slot, struct document *document, const char *tree)
{
    const struct scan_page *file = main_file(&slot->arena, slot->group, SLICE(""));
    const char *path =
        tree ? arena_format(&slot->arena, "%s/%s", tree, file->path).data : file->path;
    const struct extract_request request = {path, file->is_formatted, true, take_extract, slot};
    slot->digest.entry.path = slice_of(file->path);
    if (!extract_file(document, &request))
        slot->digest.problem = describe_failure(&slot->arena, &document->context);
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
                          .is_quick = batch->request->is_quick};
    slot->arena.failure = &failure;
    if (setjmp(failure))
        slot->digest.is_out_of_memory = true;
    else
        read_page(slot, &batch->documents[worker], batch->request->tree);
    if (slot->digest.is_out_of_memory)
        slot->digest.problem = "out of memory";
    slot->arena.failure = NULL;
}

static bool finish(void *user, size_t job)
{
    const struct batch *batch = user;
    return batch->request->take(batch->request->user, &batch->slots[job % POOL_SLOTS].digest);
}

void digest_pages(struct arena *arena, const struct digest_request *request)
{
    const size_t workers = pool_core_count();
    struct batch *batch = ARENA_NEW(arena, struct batch);
    batch->request = request;
    batch->documents = ARENA_ARRAY(arena, struct document, workers);
    pool_run(&(struct pool_jobs){request->groups.count, workers, batch, work, finish});
    for (size_t i = 0; i < workers; i++)
        context_free(&batch->documents[i].context);
    for (size_t i = 0; i < POOL_SLOTS; i++)
        arena_free(&batch->slots[i].arena);
}
