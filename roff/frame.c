/* The stack of input frames, and the limits on it. */
#include "roff/output.h"

#include <assert.h>

void roff_start_reader(struct roff *roff)
{
    roff->frames =
        arena_allocate(roff->arena, sizeof(struct frame) * (LIMIT_INTERPOLATION_DEPTH + 2));
    roff->frame = roff->frames;
    *roff->frame = (struct frame){.cursor = "", .kind = FRAME_BARRIER};
    roff->frame->end = roff->frame->cursor;
    roff->escape = roff->saved_escape = '\\';
}

OUT_OF_LINE void roff_abandon_frames(struct roff *roff, struct frame *last)
{
    for (struct frame *frame = last; frame <= roff->frame; frame++) {
        frame->end = frame->cursor;
        frame->is_abandoned = true;
    }
}

void roff_reach_limit(struct roff *roff, enum message limit)
{
    context_reach_limit(roff->context, limit, roff->position);
    roff_abandon_frames(roff, roff->frames);
}

/* Every recursion in roff either descends or pushes a frame, so these two ask. */
static bool has_stack(struct roff *roff)
{
    if (context_has_stack(roff->context, 0, roff->position))
        return true;
    roff_abandon_frames(roff, roff->frames);
    return false;
}

bool roff_descend(struct roff *roff)
{
    if (!has_stack(roff))
        return false;
    if (roff->nesting < LIMIT_INTERPOLATION_DEPTH) {
        roff->nesting++;
        return true;
    }
    roff_reach_limit(roff, MESSAGE_LIMIT_INTERPOLATION);
    return false;
}

static struct frame *push(struct roff *roff, enum frame_kind kind, struct slice text)
{
    if (roff_level(roff) > LIMIT_INTERPOLATION_DEPTH)
        roff_reach_limit(roff, MESSAGE_LIMIT_INTERPOLATION);
    if (!has_stack(roff) || !roff_spend(roff, text.length + FRAME_WORK))
        return NULL;
    assert(roff_level(roff) <= LIMIT_INTERPOLATION_DEPTH);
    const char *start = text.length ? text.data : "";
    roff->frame[1] = (struct frame){
        .cursor = start, .end = start + text.length, .call = roff->frame->call, .kind = kind};
    return ++roff->frame;
}

static void pop(struct roff *roff)
{
    assert(roff->frame > roff->frames);
    assert(roff->frame->kind != FRAME_FILE || roff->file->frame == roff->frame);
    if (roff->frame->restores_compatibility)
        roff->is_compatible = true;
    if (roff->frame->kind == FRAME_FILE)
        roff->file = roff->file->outer;
    roff->frame--;
}

bool roff_push_text(struct roff *roff, struct slice text)
{
    return !text.length || push(roff, FRAME_TEXT, text);
}

void roff_push_number(struct roff *roff, int number)
{
    roff_push_text(roff, arena_number(roff->arena, number));
}

void roff_push_body(struct roff *roff, const struct definition *definition, enum frame_kind kind,
                    const struct roff_call *call)
{
    struct frame *frame =
        definition->body.length ? push(roff, kind, buffer_slice(&definition->body)) : NULL;
    if (!frame)
        return;
    if (call)
        frame->call = memcpy(arena_allocate(roff->arena, sizeof(*call)), call, sizeof(*call));
    if (definition->is_modern) {
        frame->restores_compatibility = roff->is_compatible;
        roff->is_compatible = false;
    }
}

void roff_push_file(struct roff *roff, const struct input *input)
{
    struct frame *frame = push(roff, FRAME_FILE, input->text);
    if (!frame)
        return;
    struct open_file *file = arena_allocate(roff->arena, sizeof(*file));
    *file = (struct open_file){
        .line_start = frame->cursor,
        .line_end = frame->cursor + slice_find(input->text, '\n'),
        .end = frame->end,
        .line = 1,
        .index = input->file,
        .frame = frame,
        .outer = roff->file,
        .depth = roff->file ? roff->file->depth + 1 : 0,
        .name = slice_of(roff->context->sources.items[input->file].name),
    };
    roff->file = file;
    if (slice_contains(input->text, SLICE(ROFF_SOFT_HYPHEN)))
        roff_stop_at(roff, ROFF_SOFT_HYPHEN[0]);
}

struct frame *roff_push_barrier(struct roff *roff, enum frame_kind kind, struct slice text)
{
    return push(roff, kind, text);
}

void roff_pop_barrier(struct roff *roff, const struct frame *barrier)
{
    assert(barrier <= roff->frame && barrier->kind >= FRAME_LOOP);
    while (roff->frame >= barrier)
        pop(roff);
}

bool roff_drop_finished_frames(struct roff *roff)
{
    while (roff->frame->cursor >= roff->frame->end) {
        if (roff->frame->kind >= FRAME_LOOP)
            return false;
        pop(roff);
    }
    return true;
}

OUT_OF_LINE void roff_count_lines(struct open_file *file, const char *cursor)
{
    while (file->line_end < cursor) {
        file->line++;
        file->line_start = file->line_end + 1;
        file->line_end = scan_line(file->line_start, file->end);
    }
}

struct position roff_position(const struct roff *roff)
{
    return roff->position;
}
