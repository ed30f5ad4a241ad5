/* Keeping a page's diagnostics and accounts. */
#include "base/context.h"

#include "base/stack.h"

#include <stdlib.h>

enum { DETAIL_MAX_LENGTH = 200 };

void context_start(struct context *context, const struct report_filter *filter)
{
    arena_reset(&context->arena);
    *context = (struct context){
        .arena = context->arena, .filter = filter, .pages_started = context->pages_started + 1};
    context_renew_budget(context);
}

void context_free(struct context *context)
{
    arena_free(&context->arena);
    *context = (struct context){0};
}

uint16_t context_add_source(struct context *context, const char *name)
{
    if (context->sources.count <= UINT16_MAX) {
        const char *copy = arena_copy(&context->arena, slice_of(name)).data;
        *ARENA_PUSH(&context->arena, &context->sources) = (struct source){.name = copy};
    }
    return (uint16_t)(context->sources.count - 1);
}

void context_set_source_text(struct context *context, uint16_t file, struct slice text)
{
    context->sources.items[file].text = text;
    context->input_bytes += text.length;
    context->budget += (int64_t)text.length * LIMIT_WORK_PER_INPUT_BYTE;
}

/* A detail only has to show the reader the place, so a long one is cut, between characters. */
static struct slice shorten(struct slice detail)
{
    if (detail.length <= DETAIL_MAX_LENGTH)
        return detail;
    size_t length = DETAIL_MAX_LENGTH;
    while (length && ((unsigned char)detail.data[length] & 0xC0) == 0x80)
        length--;
    return slice_take(detail, length);
}

void context_report(struct context *context, enum message message, struct position position,
                    struct slice detail)
{
    const struct message_entry *entry = message_entry(message);
    const bool is_failure = entry->urgency == URGENCY_FAILURE;
    const bool counts = is_failure || context_wants(context, entry->level);
    /* After a limit, the rest of the page is unread, so its blocks only seem to be left open. */
    if ((!counts && entry->urgency == URGENCY_LINT) ||
        (!is_failure && (context->filter->silenced[message] || context->limited)))
        return;
    if (counts && (!context->has_verdict || entry->level > context->verdict)) {
        context->has_verdict = true;
        context->verdict = entry->level;
    }
    if (context->diagnostics.count >= LIMIT_DIAGNOSTICS && !context->stopped)
        return;
    /* What a page prints with `.tm` may be the entries of an index, which must be whole. */
    const struct slice kept = message == MESSAGE_PAGE_MESSAGE ? detail : shorten(detail);
    const struct diagnostic diagnostic = {message, (uint32_t)context->diagnostics.count, position,
                                          arena_copy(&context->arena, kept)};
    *ARENA_PUSH(&context->arena, &context->diagnostics) = diagnostic;
}

static int compare_diagnostics(const void *first, const void *second)
{
    const struct diagnostic *left = first;
    const struct diagnostic *right = second;
    const int64_t differences[] = {
        left->position.file - right->position.file,
        (int64_t)left->position.line - right->position.line,
        left->position.column - right->position.column,
        (int64_t)left->order - right->order,
    };
    for (size_t i = 0; i < COUNT_OF(differences); i++)
        if (differences[i])
            return differences[i] < 0 ? -1 : 1;
    return 0;
}

void context_sort_diagnostics(struct context *context)
{
    if (context->diagnostics.count)
        qsort(context->diagnostics.items, context->diagnostics.count, sizeof(struct diagnostic),
              compare_diagnostics);
}

void context_reach_limit(struct context *context, enum message limit, struct position position)
{
    context->stopped = true;
    if (!context->limited)
        context_report(context, limit, position, SLICE(""));
    context->limited = true;
}

void context_overspend(struct context *context, struct position position)
{
    context_reach_limit(context, context->budget < 0 ? MESSAGE_LIMIT_WORK : MESSAGE_LIMIT_MEMORY,
                        position);
}

void context_limit_stack(struct context *context)
{
    context->stack_floor = STACK_HERE() - LIMIT_STACK_BYTES;
}

bool context_check_stack(struct context *context, size_t levels, struct position position)
{
    const uintptr_t needed = STACK_HERE() - levels * LIMIT_STACK_PER_LEVEL;
    if (needed >= context->stack_floor)
        return true;
    const uintptr_t end = context->limited ? 0 : stack_find_end();
    if (end && needed >= end + LIMIT_STACK_RESERVE) {
        context->stack_floor = end + LIMIT_STACK_RESERVE;
        return true;
    }
    context_reach_limit(context, MESSAGE_LIMIT_STACK, position);
    return false;
}

void context_run_out_of_memory(struct context *context)
{
    context->is_out_of_memory = context->has_verdict = true;
    context->verdict = LEVEL_SYSTEM_ERROR;
}

void context_renew_budget(struct context *context)
{
    context->budget = LIMIT_WORK_BASE + (int64_t)context->input_bytes * LIMIT_WORK_PER_INPUT_BYTE;
    const size_t for_format = context->arena.size + LIMIT_MEMORY_BYTES / 4;
    context->memory_limit = for_format > LIMIT_MEMORY_BYTES ? for_format : LIMIT_MEMORY_BYTES;
}
