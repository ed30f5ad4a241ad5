/* Turning tokens into inline nodes. */
#include "base/integer.h"
#include "base/unicode.h"
#include "base/utf8.h"
#include "flow/flow.h"

#include <assert.h>

/* What a node costs to make and to format. */
enum { NODE_WORK = 16 };

static inline void link_node(struct flow_target *target, struct node *node)
{
    assert(node_is_leaf(node->parent) || node_is_span(node->parent));
    assert(node->kind >= NODE_SPAN && !*target->tail);
    *target->tail = target->last = node;
    target->tail = &node->next;
}

static inline struct node *append(struct flow *flow, enum node_kind kind, int variant,
                                  struct position position)
{
    struct node *node = node_create(flow->arena, kind, variant, position);
    node->parent = flow->target.parent;
    link_node(&flow->target, node);
    return node;
}

static inline void take_gap(struct flow_target *target, struct node *node)
{
    node->gap = (uint8_t)target->gap;
    node->flags |= target->starts_line ? NODE_STARTS_LINE : 0;
    target->gap = GAP_NONE;
    target->starts_line = false;
}

/* A request such as `.ta` or `.ad` within a paragraph becomes a node at that place in it. */
static void sync_settings(struct flow *flow)
{
    if (!flow->target.leaf || flow->target.settings == flow->settings)
        return;
    append(flow, NODE_SETTINGS, 0, roff_position(flow->roff))->settings = flow->target.settings =
        flow->settings;
}

/*
 * A paragraph has one indent and one alignment, and no blank line within it. Unfilled text keeps
 * its blank lines, so that an example stays one block.
 */
static bool needs_new_leaf(const struct flow *flow, enum node_kind kind)
{
    const struct flow_target *target = &flow->target;
    if (!target->leaf)
        return true;
    if (target->in_label)
        return false;
    if (target->leaf->kind != kind || target->leaf->indent != flow->indent - flow_margin(flow) ||
        target->has_first_indent)
        return true;
    return !target->line_is_open && flow->fills &&
           (target->space || target->settings->alignment != flow->settings->alignment);
}

static void open_spans(struct flow *flow)
{
    struct flow_target *target = &flow->target;
    for (; target->spans_in_tree < flow->span_count; target->spans_in_tree++) {
        const struct node *model = &flow->spans[target->spans_in_tree].model;
        struct node *span = append(flow, model->kind, model->variant, model->position);
        span->link = model->link;
        take_gap(target, span);
        target->parent = span;
        target->tail = &span->child;
    }
}

/* Brings into the tree all that has been noted since the last text. */
OUT_OF_LINE static void prepare(struct flow *flow)
{
    struct flow_target *target = &flow->target;
    const enum node_kind kind = flow->fills ? NODE_PARAGRAPH : NODE_PREFORMATTED;
    if (needs_new_leaf(flow, kind)) {
        flow_start_leaf(flow, kind);
    } else if (!target->leaf->child && target->in_label) {
        flow_describe_leaf(flow);
        target->leaf->space += flow_take_space(flow);
    } else if (!target->line_is_open) {
        append(flow, NODE_BREAK, BREAK_PLAIN, roff_position(flow->roff))->amount =
            flow_take_space(flow);
    }
    sync_settings(flow);
    if (target->anchor) {
        struct node *anchor =
            append(flow, NODE_ANCHOR, target->anchor->variant, target->anchor->position);
        anchor->text = target->anchor->text;
        take_gap(target, anchor);
        target->anchor = NULL;
        flow->document->has_anchors_in_text = true;
    }
    open_spans(flow);
    target->line_is_open = flow->is_ready = true;
}

static IN_LINE struct node *append_atom(struct flow *flow, enum node_kind kind, int variant,
                                        unsigned flags, const struct token *token)
{
    struct flow_target *target = &flow->target;
    if (!flow->is_ready)
        prepare(flow);
    struct node *node = arena_allocate(flow->arena, sizeof(*node));
    *node = (struct node){.parent = target->parent,
                          .kind = (uint8_t)kind,
                          .variant = (uint8_t)variant,
                          .font = (uint8_t)token->font,
                          .flags = (uint16_t)flags,
                          .size = (int8_t)token->size,
                          .position = token->position,
                          .text = token->text,
                          .color = token->color,
                          .amount = token->amount};
    take_gap(target, node);
    link_node(target, node);
    target->last_text = NULL;
    flow->atoms++;
    return node;
}

/* Chinese and Japanese have no spaces, so the end of an input line within such text is none. */
OUT_OF_LINE static void join_ideographs(struct flow_target *target, struct slice next)
{
    struct slice last = target->last_text ? target->last_text->text : SLICE("");
    if (last.length && next.length && unicode_is_ideographic(utf8_previous(&last)) &&
        unicode_is_ideographic(utf8_next(&next)))
        target->gap = GAP_NONE;
}

/* From Hebrew to the scripts of South East Asia, and the two joiners that those use. */
static bool is_shaped(uint32_t character)
{
    return (character >= 0x0590 && character < 0x1E00) || character == 0x200C ||
           character == 0x200D;
}

/*
 * preconv(1) writes each letter as an escape, such as `\[u0915]`. Arabic or Hindi can only be
 * shaped as whole words, so this adds such a letter to the text before it. Returns whether it did.
 */
OUT_OF_LINE static bool join_shaped(struct flow *flow, const struct token *token)
{
    enum { LONGEST_WORD = 128 };
    struct node *node = flow->target.last_text;
    if (!node || !flow->is_ready || flow->target.gap || flow->target.tail != &node->next ||
        node->font != token->font || node->size != token->size || node->color != token->color)
        return false;
    struct slice last = node->text;
    struct slice next = token->text;
    if (!last.length || last.length > LONGEST_WORD || !next.length ||
        !is_shaped(utf8_previous(&last)) || !is_shaped(utf8_next(&next)) ||
        !context_spend(flow->context, last.length, token->position))
        return false;
    node->text = ARENA_JOIN(flow->arena, node->text, token->text);
    return true;
}

static void take_text(struct flow *flow, const struct token *token)
{
    struct flow_target *target = &flow->target;
    if (!context_spend(flow->context, NODE_WORK, token->position))
        return;
    if (!(token->variant & TEXT_ASCII)) {
        if (target->starts_line)
            join_ideographs(target, token->text);
        else if (join_shaped(flow, token))
            return;
    }
    const bool follows_dummy = target->follows_dummy | (token->variant & TEXT_AFTER_DUMMY);
    const unsigned flags = flow->text_flags | (token->variant & TEXT_ASCII ? NODE_ASCII : 0) |
                           (follows_dummy ? NODE_AFTER_DUMMY : 0);
    target->last_text = append_atom(flow, NODE_TEXT, 0, flags, token);
    target->follows_dummy = false;
}

static void take_atom(struct flow *flow, const struct token *token)
{
    static const uint8_t kinds[] = {[TOKEN_SPACE] = NODE_SPACE,
                                    [TOKEN_MOTION] = NODE_MOTION,
                                    [TOKEN_TAB] = NODE_TAB,
                                    [TOKEN_FIELD] = NODE_FIELD,
                                    [TOKEN_BREAK_POINT] = NODE_BREAK_POINT};
    if (!context_spend(flow->context, NODE_WORK, token->position))
        return;
    if (token->kind == TOKEN_SPACE && token->variant == SPACE_BREAKING &&
        !flow->target.line_is_open && !flow->target.follows_dummy)
        return;
    if (token->kind == TOKEN_MOTION && token->variant == MOTION_VERTICAL &&
        integer_steps(token->amount, UNITS_PER_LINE))
        flow->document->moves_up = true;
    append_atom(flow, kinds[token->kind], token->variant, 0, token);
    flow->target.follows_dummy = false;
}

/* A line that starts with `\!` goes to the diversion whole, and leaves the open line as it was. */
static void take_embedded(struct flow *flow, const struct token *token)
{
    const struct flow_target before = flow->target;
    if (slice_last(token->text) == '\n')
        flow->target.gap = GAP_NONE;
    append_atom(flow, NODE_EMBEDDED, 0, 0, token);
    if (slice_last(token->text) != '\n')
        return;
    flow->target.gap = before.gap;
    flow->target.line_is_open = flow->is_ready = before.line_is_open;
}

/*
 * `\&` alone on a line prints nothing, but it counts as text: a `.br` after it gives an empty line.
 * And in `word \&`, the space is no longer at the end of the line, so it is kept.
 */
OUT_OF_LINE static void add_dummy(struct flow *flow)
{
    take_text(flow, &(struct token){.variant = TEXT_ASCII,
                                    .position = roff_position(flow->roff),
                                    .text = SLICE("")});
}

void flow_keep_dummy(struct flow *flow)
{
    if (flow->target.follows_dummy)
        add_dummy(flow);
}

void flow_trim(struct flow *flow)
{
    flow_keep_dummy(flow);
    struct node *text = flow->target.last_text;
    while (text && slice_last(text->text) == ' ')
        text->text.length--;
}

void flow_break(struct flow *flow)
{
    struct flow_target *target = &flow->target;
    flow_keep_dummy(flow);
    if (!target->line_is_open)
        return;
    sync_settings(flow);
    target->line_is_open = target->no_space = flow->is_ready = false;
    target->starts_line = true;
    target->last_text = NULL;
    target->gap = GAP_NONE;
}

static void take_line_end(struct flow *flow, const struct token *token)
{
    flow_trim(flow);
    flow->target.starts_line = true;
    if (token->variant == LINE_END_CONTINUED)
        return;
    if (!flow->fills)
        flow_break(flow);
    else if (token->variant != LINE_END_SPACED)
        flow_set_gap(flow, token->variant == LINE_END_SENTENCE ? GAP_SENTENCE : GAP_WORD);
}

static void take_break(struct flow *flow, const struct token *token)
{
    if (token->variant == BREAK_SPREAD && flow->target.line_is_open && flow->target.leaf) {
        sync_settings(flow);
        append(flow, NODE_BREAK, BREAK_SPREAD, token->position);
    }
    flow_break(flow);
}

/* Space with no break before it, as from `'sp`, goes above the line that is being collected. */
static void take_vertical(struct flow *flow, const struct token *token)
{
    struct flow_target *target = &flow->target;
    if (target->no_space)
        return;
    if (target->line_is_open && target->leaf) {
        append(flow, NODE_BREAK, BREAK_DEFERRED, token->position)->amount = token->amount;
        flow->document->moves_up = flow->document->moves_up || token->amount < 0;
    } else {
        target->space = integer_clamp(target->space + token->amount, -UNITS_MOST, UNITS_MOST);
    }
}

/* `.ne` counts only between lines. `.bp` asks for all there is, but not in no-space mode. */
static void take_need(struct flow *flow, const struct token *token)
{
    struct flow_target *target = &flow->target;
    if (target->line_is_open || (target->no_space && token->amount == UNITS_MOST))
        return;
    target->need = integer_max(target->need, token->amount);
    if (!target->in_label)
        flow_end_leaf(flow);
}

static void take_no_space(struct flow *flow, const struct token *token)
{
    flow->target.no_space = token->variant;
}

static void take_first_indent(struct flow *flow, const struct token *token)
{
    flow->target.has_first_indent = token->variant;
    flow->target.first_indent = token->amount;
    flow->is_ready = false;
}

static struct parked_line *unpark(struct flow *flow, int environment)
{
    struct parked_line **link = &flow->parked;
    while (*link && (*link)->environment != environment &&
           context_spend(flow->context, 1, roff_position(flow->roff)))
        link = &(*link)->next;
    struct parked_line *line = *link;
    if (line)
        *link = line->next;
    return line;
}

/*
 * `.ev` sets the unfinished line aside, and takes up the one that the other environment left. If
 * there is neither, the paragraph simply goes on with the new settings.
 */
static void switch_environment(struct flow *flow, int from)
{
    struct flow_target *target = &flow->target;
    const struct parked_line *resumed = unpark(flow, flow->settings->environment);
    const struct parked_line next = resumed ? *resumed : (struct parked_line){0};
    if (target->line_is_open || target->has_first_indent) {
        struct parked_line *line = arena_allocate(flow->arena, sizeof(*line));
        *line = (struct parked_line){flow->parked,         from,
                                     target->line_is_open, target->has_first_indent,
                                     target->first_indent, target->gap};
        flow->parked = line;
    }
    target->has_first_indent = false;
    if (target->line_is_open || next.is_open)
        flow_start_leaf(flow, flow->fills ? NODE_PARAGRAPH : NODE_PREFORMATTED);
    target->line_is_open = next.is_open;
    target->has_first_indent = next.has_first_indent;
    target->first_indent = next.first_indent;
    target->gap = next.gap;
}

static void take_format(struct flow *flow, const struct token *token)
{
    const struct settings *before = flow->settings;
    const bool switches =
        before && before->environment != token->settings->environment && !flow->target.in_label;
    if (switches)
        flow_keep_dummy(flow);
    flow->settings = token->settings;
    flow->indent = token->amount;
    flow->fills = token->variant;
    flow->is_ready = false;
    if (switches)
        switch_environment(flow, before->environment);
}

static void take_span(struct flow *flow, const struct token *token)
{
    const struct node *span = token->span;
    if (token->variant)
        flow_begin_span(flow, span->kind, span->variant, span)->link = span->link;
    else
        flow_end_span(flow, span);
}

static void take_dummy(struct flow *flow, const struct token *token)
{
    if (!token->variant || !flow->target.line_is_open)
        flow->target.follows_dummy = true;
}

/* Only lint looks at these. */
static void take_cause(struct flow *flow, const struct token *token)
{
    (void)flow;
    (void)token;
}

void flow_take(void *consumer, const struct token *token)
{
    static void (*const takers[])(struct flow *, const struct token *) = {
        [TOKEN_TEXT] = take_text,
        [TOKEN_DUMMY] = take_dummy,
        [TOKEN_SPACE] = take_atom,
        [TOKEN_MOTION] = take_atom,
        [TOKEN_TAB] = take_atom,
        [TOKEN_FIELD] = take_atom,
        [TOKEN_BREAK_POINT] = take_atom,
        [TOKEN_FIGURE] = flow_take_figure,
        [TOKEN_EMBEDDED] = take_embedded,
        [TOKEN_LINE_END] = take_line_end,
        [TOKEN_BREAK] = take_break,
        [TOKEN_VERTICAL] = take_vertical,
        [TOKEN_NEED] = take_need,
        [TOKEN_NO_SPACE] = take_no_space,
        [TOKEN_FIRST_INDENT] = take_first_indent,
        [TOKEN_FORMAT] = take_format,
        [TOKEN_SPAN] = take_span,
        [TOKEN_CAUSE] = take_cause,
    };
    takers[token->kind](consumer, token);
}

struct node *flow_begin_span(struct flow *flow, enum node_kind kind, int variant,
                             const void *identity)
{
    if (!flow_has_room(flow))
        return node_create(flow->arena, kind, variant, roff_position(flow->roff));
    struct flow_span *span = &flow->spans[flow->span_count++];
    *span = (struct flow_span){
        {.kind = (uint8_t)kind, .variant = (uint8_t)variant, .position = roff_position(flow->roff)},
        identity};
    flow->is_ready = false;
    return &span->model;
}

void flow_begin_link(struct flow *flow, enum node_kind kind, int variant, struct link link,
                     const void *identity)
{
    struct link *copy = arena_allocate(flow->arena, sizeof(*copy));
    *copy = link;
    flow_begin_span(flow, kind, variant, identity)->link = copy;
}

/* Spans may overlap, as in `.Ao a .Bo b .Ac c .Bc`: those within it start again after it. */
void flow_end_span(struct flow *flow, const void *identity)
{
    struct flow_target *target = &flow->target;
    size_t index = flow->span_count;
    while (index > target->first_span && flow->spans[index - 1].identity != identity)
        index--;
    if (index-- == target->first_span)
        return;
    for (; target->spans_in_tree > index; target->spans_in_tree--) {
        target->tail = &target->parent->next;
        target->parent = target->parent->parent;
    }
    flow->span_count--;
    memmove(&flow->spans[index], &flow->spans[index + 1],
            (flow->span_count - index) * sizeof(flow->spans[0]));
    flow->is_ready = flow->is_ready && index == flow->span_count;
}

void flow_anchor(struct flow *flow, struct slice term, enum anchor_strength strength)
{
    if (flow->target.anchor && flow->target.anchor->variant > strength)
        return;
    flow->target.anchor =
        node_create(flow->arena, NODE_ANCHOR, (int)strength, roff_position(flow->roff));
    flow->target.anchor->text = term;
    flow->is_ready = false;
}
