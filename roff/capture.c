/* Formatting text aside, to measure it, compare it or read it as plain text. */
#include "roff/output.h"

static void collect(void *consumer, const struct token *token)
{
    struct capture *capture = consumer;
    if (token->kind < TOKEN_LINE_END && roff_spend(capture->roff, sizeof(*token) / 4))
        *ARENA_PUSH(capture->roff->arena, &capture->tokens) = *token;
}

void roff_begin_capture(struct roff *roff, struct capture *capture)
{
    *capture = (struct capture){
        .roff = roff,
        .outer = roff->capture,
        .outer_sink = roff->sink,
        .outer_consumer = roff->consumer,
        .outer_style = roff->environment->style,
    };
    roff->capture = capture;

    roff->environment->style.is_interrupted = roff->environment->style.spreads = false;
    roff->sink = collect;
    roff->consumer = capture;
}

void roff_end_capture(struct roff *roff, struct capture *capture)
{
    roff->capture = capture->outer;

    roff->environment->style = capture->outer_style;
    roff->sink = capture->outer_sink;
    roff->consumer = capture->outer_consumer;
}

bool roff_capture_delimited(struct roff *roff, struct capture *capture,
                            const struct delimiter *delimiter)
{
    bool is_closed = false;
    roff_begin_capture(roff, capture);
    while (!roff_ends_line(roff_peek(roff, READ_ALL)) &&
           !(is_closed = roff_accept_delimiter(roff, delimiter)))
        roff_interpret_next(roff);
    roff_end_capture(roff, capture);
    return is_closed;
}

void roff_skip_next(struct roff *roff)
{
    struct capture capture;
    roff_begin_capture(roff, &capture);
    roff_interpret_next(roff);
    roff_end_capture(roff, &capture);
}

void roff_send_capture(struct roff *roff, const struct capture *capture)
{
    for (size_t i = 0; i < capture->tokens.count; i++)
        roff_resend(roff, &capture->tokens.items[i]);
}

static int advance(struct roff *roff, const struct token *token, int position)
{
    struct tab_stop stop;
    switch (token->kind) {
    case TOKEN_TEXT:
        return position + roff_text_width(roff, token->text);
    case TOKEN_SPACE:
        return position + token->amount;
    case TOKEN_TAB:
        return tab_stops_next(&roff->environment->settings->tabs, position, &stop) ? stop.position
                                                                                   : position;
    case TOKEN_MOTION:
        if (token->variant > MOTION_ABSOLUTE)
            return position;
        return roff_horizontal(token->amount) + (token->variant == MOTION_RELATIVE ? position : 0);
    default:
        return position;
    }
}

int roff_capture_width(struct roff *roff, const struct capture *capture)
{
    int width = 0;
    roff_spend(roff, capture->tokens.count);
    for (size_t i = 0; i < capture->tokens.count; i++)
        width =
            integer_clamp(advance(roff, &capture->tokens.items[i], width), -UNITS_MOST, UNITS_MOST);
    return width;
}

struct slice roff_capture_text(struct roff *roff, const struct capture *capture)
{
    struct buffer text = {.arena = roff->arena};
    for (size_t i = 0; i < capture->tokens.count; i++) {
        const struct token *token = &capture->tokens.items[i];
        if (token->kind == TOKEN_TEXT)
            buffer_append(&text, token->text);
        else if (token->kind == TOKEN_SPACE || token->kind == TOKEN_TAB)
            buffer_append_byte(&text, ' ');
    }
    return buffer_slice(&text);
}

/* Spells the tokens out so that equal output gives equal bytes, however it was split into runs. */
static struct slice signature(struct roff *roff, const struct capture *capture)
{
    struct buffer bytes = {.arena = roff->arena};
    unsigned font = FONT_ROMAN;
    for (size_t i = 0; i < capture->tokens.count; i++) {
        const struct token *token = &capture->tokens.items[i];
        if (token->kind != TOKEN_TEXT) {
            buffer_append(&bytes, arena_format(roff->arena, "\n%d %d %d\n", token->kind,
                                               token->variant, token->amount));
        } else if (token->font != font) {
            font = token->font;
            buffer_append(&bytes, arena_format(roff->arena, "\n%u\n", font));
        }
        buffer_append(&bytes, token->text);
    }
    return buffer_slice(&bytes);
}

bool roff_captures_match(struct roff *roff, const struct capture *left, const struct capture *right)
{
    return slice_equal(signature(roff, left), signature(roff, right));
}
