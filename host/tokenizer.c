/* Turning the pieces of a line back into tokens, with the spans that they were in. */
#include "host/tokenizer.h"

#include "host/host.h"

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

coordinate tokenizer_send_pieces(struct tokenizer *tokenizer, const struct line *line)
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
    return column;
}

/* Tokens have no rules, so those of a table become the characters that a terminal shows. */
static void send_rules(struct tokenizer *tokenizer, const struct line *line, coordinate column)
{
    box_plot(tokenizer->arena, &tokenizer->junctions, line);
    for (coordinate x = 0; (size_t)x < tokenizer->junctions.count; x++) {
        const struct slice rule =
            box_character(&tokenizer->junctions, x, !tokenizer->device.has_double_rules);
        const struct position position = line->block->position;
        if (!rule.length)
            continue;
        if (x != column)
            send(tokenizer, (struct token){.kind = TOKEN_MOTION,
                                           .position = position,
                                           .amount = host_units(x - column)});
        send(tokenizer, (struct token){.kind = TOKEN_TEXT, .position = position, .text = rule});
        column = x + 1;
    }
}

static enum line_fill fill_of(const struct line *line)
{
    if (line->block->kind != NODE_PARAGRAPH)
        return FILL_NONE;
    return line->is_full ? FILL_GOES_ON : FILL_ENDS;
}

static void emit(struct device *device, const struct line *line)
{
    struct tokenizer *tokenizer = (struct tokenizer *)device;
    if (line->block->kind == NODE_EMBEDDED) {
        send(tokenizer, (struct token){.kind = TOKEN_EMBEDDED, .text = line->block->text});
        return;
    }
    if (!line->piece_count)
        send(tokenizer, (struct token){.kind = TOKEN_DUMMY});
    send_rules(tokenizer, line, tokenizer_send_pieces(tokenizer, line));
    send(tokenizer, (struct token){.kind = TOKEN_LINE_END,
                                   .variant = (int)fill_of(line),
                                   .amount = host_units(line->right)});
}

static void skip(struct device *device, coordinate lines)
{
    const struct tokenizer *tokenizer = (struct tokenizer *)device;
    send(tokenizer,
         (struct token){.kind = TOKEN_VERTICAL,
                        .amount = integer_clamp(lines * UNITS_PER_LINE, -UNITS_MOST, UNITS_MOST)});
    send(tokenizer, (struct token){.kind = TOKEN_LINE_END});
}

struct tokenizer tokenizer_create(struct arena *arena, const struct device *measuring,
                                  token_sink *sink, void *consumer)
{
    struct tokenizer tokenizer = {
        .device = *measuring, .arena = arena, .sink = sink, .consumer = consumer};
    tokenizer.device.emit = emit;
    tokenizer.device.skip = skip;
    return tokenizer;
}
