/* Looking up a page's references. */
#include "manual/references.h"

#include "base/path.h"
#include "input/input.h"
#include "tree/walk.h"

#include <unistd.h>

/* In a project's source folder, a.1 may refer to b.1 before either is installed. */
static bool is_beside(struct context *context, const struct link *link)
{
    const struct slice folder = path_folder(slice_of(context->sources.items[0].name));
    if (slice_has(link->target, '/') || slice_has(link->section, '/'))
        return false;
    for (size_t i = 0; i < INPUT_SUFFIX_COUNT; i++) {
        const struct slice path = arena_format(&context->arena, "%.*s%.*s.%.*s%s",
                                               SLICE_PRINTF(folder), SLICE_PRINTF(link->target),
                                               SLICE_PRINTF(link->section), input_suffixes[i]);
        if (!access(path.data, F_OK))
            return true;
    }
    return false;
}

static bool is_installed(struct references *references, const struct link *link)
{
    struct lookup_pages pages = {0};
    if (!references->lookup.manpath) {
        manpath_find(&references->arena, &(struct manpath_request){0}, &references->manpath);
        references->lookup = (struct lookup){
            .arena = &references->arena, .manpath = &references->manpath, .matches_case = true};
    }
    return lookup_find(&references->lookup,
                       &(struct lookup_query){.name = link->target, .section = link->section},
                       &pages);
}

static bool is_self(struct document *document, const struct link *link)
{
    return slice_equal(link->section, document->metadata.section) &&
           slice_is_caseless(link->target,
                             arena_copy(&document->context.arena, document->metadata.title).data);
}

static void check(struct references *references, struct document *document)
{
    /* A search makes many system calls. */
    enum { WORK_PER_SEARCH = 4096 };
    struct context *context = &document->context;
    for (const struct node *node = document->root; node;
         node = node_following(node, document->root)) {
        if (node->kind != NODE_REFERENCE || !node->link->section.length ||
            is_self(document, node->link))
            continue;
        if (!context_spend(context, WORK_PER_SEARCH, node->position))
            return;
        if (!is_installed(references, node->link) && !is_beside(context, node->link))
            context_report(context, MESSAGE_REFERENCE_NOT_FOUND, node->position,
                           arena_format(&context->arena, "%.*s(%.*s)",
                                        SLICE_PRINTF(node->link->target),
                                        SLICE_PRINTF(node->link->section)));
    }
}

void references_check(struct references *references, struct document *document)
{
    struct context *context = &document->context;
    if (!document->root || document->metadata.language != LANGUAGE_MDOC ||
        !context_wants(context, message_entry(MESSAGE_REFERENCE_NOT_FOUND)->level) ||
        context->filter->silenced[MESSAGE_REFERENCE_NOT_FOUND])
        return;
    jmp_buf failure;
    references->arena.failure = context->arena.failure = &failure;
    if (setjmp(failure))
        context_run_out_of_memory(context);
    else
        check(references, document);
    references->arena.failure = context->arena.failure = NULL;
}

void references_free(struct references *references)
{
    arena_free(&references->arena);
    *references = (struct references){0};
}
