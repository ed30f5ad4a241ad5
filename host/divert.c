/* Diversions: text goes to a tree of its own, which is set in lines and turned back into tokens. */
#include "base/integer.h"
#include "host/host.h"

struct open_diversion {
    struct open_diversion *outer;
    struct node *root;
    struct flow_target outside;
};

/* A device whose output is tokens. */
struct tokenizer {
    struct device device;
    token_sink *sink;
    void *consumer;
    const struct node *span; /* The innermost that has been opened. */
};

static void send(const struct tokenizer *tokenizer, struct token token)
{
    tokenizer->sink(tokenizer->consumer, &token);
}

static bool is_within(const struct node *node, const struct node *span)
{
    while (node && node != span)
        node = node->parent;
    return node;
}

static void open_spans(struct tokenizer *tokenizer, const struct node *span)
{
    if (!span || span == tokenizer->span || !node_is_span(span))
        return;
    open_spans(tokenizer, span->parent);
    send(tokenizer, (struct token){.kind = TOKEN_SPAN, .variant = true, .span = span});
    tokenizer->span = span;
}

/* Closes and opens spans so that what comes next lies in the same ones as `node`, or in none. */
static void move_to(struct tokenizer *tokenizer, const struct node *node)
{
    while (tokenizer->span && !is_within(node, tokenizer->span)) {
        send(tokenizer,
             (struct token){.kind = TOKEN_SPAN, .variant = false, .span = tokenizer->span});
        tokenizer->span = node_is_span(tokenizer->span->parent) ? tokenizer->span->parent : NULL;
    }
    if (node)
        open_spans(tokenizer, node->parent);
}

static void send_piece(struct tokenizer *tokenizer, const struct piece *piece)
{
    const struct node *node = piece->node;
    struct token token = {.position = node->position,
                          .font = (uint8_t)piece->font,
                          .size = font_size_change(piece->font),
                          .amount = host_units(piece->width),
                          .text = piece_text(piece)};
    move_to(tokenizer, node);
    if (piece->kind == PIECE_TEXT) {
        token.variant = (piece->flags & NODE_ASCII ? TEXT_ASCII : 0) |
                        (piece->flags & NODE_AFTER_DUMMY ? TEXT_AFTER_DUMMY : 0);
        token.color = node->kind == NODE_TEXT ? node->color : 0;
    } else if (piece->kind == PIECE_SPACE || piece->kind == PIECE_STRETCH) {
        token.kind = TOKEN_SPACE;
        token.variant = piece->kind == PIECE_SPACE ? SPACE_BREAKING : SPACE_FIXED;
    } else if (piece->kind == PIECE_MOTION) {
        token.kind =
            node->kind == NODE_TAB && tokenizer->sink != flow_take ? TOKEN_TAB : TOKEN_MOTION;
    } else if (node->kind == NODE_EMBEDDED || node->kind == NODE_BREAK_POINT ||
               node->kind == NODE_MOTION) {
        token = (struct token){node->kind == NODE_EMBEDDED ? TOKEN_EMBEDDED
                               : node->kind == NODE_MOTION ? TOKEN_MOTION
                                                           : TOKEN_BREAK_POINT,
                               node->variant, node->position, .amount = node->amount,
                               .text = node->text};
    } else {
        return;
    }
    send(tokenizer, token);
}

static void send_pieces(struct tokenizer *tokenizer, const struct line *line)
{
    coordinate column = 0;
    for (size_t i = 0; i < line->piece_count; i++) {
        const struct piece *piece = &line->pieces[i];
        const coordinate x = piece->x + line->shift;
        if (x != column)
            send(tokenizer, (struct token){.kind = TOKEN_MOTION,
                                           .position = piece->node->position,
                                           .amount = host_units(x - column)});
        send_piece(tokenizer, piece);
        column = x + piece->width;
    }
    move_to(tokenizer, NULL);
}

static void emit(struct device *device, const struct line *line)
{
    struct tokenizer *tokenizer = (struct tokenizer *)device;
    if (line->block->kind == NODE_EMBEDDED) {
        send(tokenizer, (struct token){.kind = TOKEN_EMBEDDED, .text = line->block->text});
        return;
    }
    if (line->piece_count)
        send_pieces(tokenizer, line);
    else
        send(tokenizer, (struct token){.kind = TOKEN_DUMMY});
    send(tokenizer, (struct token){.kind = TOKEN_LINE_END});
}

static void skip(struct device *device, coordinate lines)
{
    const struct tokenizer *tokenizer = (struct tokenizer *)device;
    send(tokenizer,
         (struct token){.kind = TOKEN_VERTICAL,
                        .amount = integer_clamp(lines * UNITS_PER_LINE, -UNITS_MOST, UNITS_MOST)});
    send(tokenizer, (struct token){.kind = TOKEN_LINE_END});
}

/* A diversion takes the spaces at the end of the line as they are. */
static struct growing_end flush(const struct flow *flow, struct follower *follower)
{
    struct growing_end end = host_growing_end(flow);
    end.text = NULL;
    follower_flush(follower, &end);
    return end;
}

/* Carries an unfinished line on in the flow's current target. */
static void carry_over(struct host *host, const struct line *line, enum gap gap)
{
    if (!line->piece_count)
        return;
    send_pieces(&(struct tokenizer){.sink = flow_take, .consumer = host->flow}, line);
    flow_set_gap(host->flow, gap);
    host->flow->target.starts_line = true;
}

/* Removes `piece` and all after it from its leaf. A node that goes whole leaves a stand-in. */
static void cut_tree(struct flow *flow, const struct piece *piece)
{
    struct node *node = (struct node *)piece->node;
    if (piece->kind == PIECE_TEXT && piece->text > node->text.data) {
        node->text.length = (size_t)(piece->text - node->text.data);
    } else {
        *node = (struct node){.parent = node->parent,
                              .kind = NODE_SETTINGS,
                              .position = node->position,
                              .settings = flow->settings};
    }
    flow->target.last = node;
    for (; !node_is_leaf(node); node = node->parent)
        node->next = NULL;
    flow_end_leaf(flow);
    flow->target.line_is_open = false;
    flow->target.gap = GAP_NONE;
}

void host_begin_diversion(void *data, bool is_box)
{
    struct host *host = data;
    struct flow *flow = host->flow;
    const enum gap gap = flow->target.gap;
    struct line pending = {0};
    if (!is_box && flow->target.line_is_open && flow->target.leaf && !flow->target.in_label) {
        flush(flow, host_follower(host));
        pending = follower_withdraw(host_follower(host), flow->target.leaf);
    }
    struct open_diversion *diversion = ARENA_NEW(flow->arena, struct open_diversion);
    diversion->outer = host->diversion;
    diversion->root = node_create(flow->arena, NODE_DOCUMENT, 0, roff_position(flow->roff));
    diversion->root->indent = flow_margin(flow);
    host->diversion = diversion;
    flow_redirect(flow, diversion->root, flow_margin(flow), &diversion->outside);
    carry_over(host, &pending, gap);
    if (!pending.piece_count)
        return;
    /* The cut is made in the tree outside, and only now that the line has been copied. */
    const struct flow_target inside = flow->target;
    flow->target = diversion->outside;
    cut_tree(flow, pending.pieces);
    diversion->outside = flow->target;
    flow->target = inside;
}

struct roff_extent host_end_diversion(void *data, bool is_box, token_sink *sink, void *consumer)
{
    struct host *host = data;
    struct flow *flow = host->flow;
    const struct open_diversion *diversion = host->diversion;
    const struct flow_target inside = flow->target;
    struct tokenizer tokenizer = {host->device, sink, consumer, NULL};
    tokenizer.device.emit = emit;
    tokenizer.device.skip = skip;
    struct follower *follower =
        follower_create(flow->context, &tokenizer.device, &host->options, diversion->root);
    const struct growing_end end = flush(flow, follower);
    const struct layout_place place = follower_ask(follower, &end);
    const struct line pending = follower_withdraw(follower, NULL);
    if (inside.space)
        skip(&tokenizer.device, inside.space / UNITS_PER_LINE);
    host->diversion = diversion->outer;
    flow_restore(flow, &diversion->outside);
    if (!is_box)
        carry_over(host, &pending, inside.gap);
    return (struct roff_extent){host_units(place.widest), host_depth_units(place.depth)};
}
