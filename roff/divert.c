/*
 * Diversions. The host formats the diverted text and hands it back as lines of tokens. Each
 * token is stored, and stands in the diversion's body as a mark: four bytes shaped like a UTF-8
 * character beyond the end of Unicode. So a diversion is a macro like any other, and its text
 * can never be mistaken for a request or an escape.
 */
#include "base/utf8.h"
#include "roff/figure.h"
#include "roff/page.h"
#include "roff/request.h"

enum { FIRST_MARK = 0x140000, LAST_MARK = 0x1FFFFF };

void roff_record(struct roff *roff, const struct token *token)
{
    struct buffer *body = &roff->diversion->body;
    if (token->kind == TOKEN_LINE_END) {
        buffer_append_byte(body, '\n');
    } else if (token->kind == TOKEN_EMBEDDED) {
        buffer_append(body, token->text);
    } else if (roff->stored_tokens.count > LAST_MARK - FIRST_MARK) {
        roff_reach_limit(roff, MESSAGE_LIMIT_WORK);
    } else if (roff_spend(roff, sizeof(*token))) {
        buffer_append_code_point(body, (uint32_t)(FIRST_MARK + roff->stored_tokens.count));
        *ARENA_PUSH(roff->arena, &roff->stored_tokens) = *token;
    }
}

static void record(void *roff, const struct token *token)
{
    roff_record(roff, token);
}

static const struct token *stored_token(const struct roff *roff, uint32_t mark)
{
    return mark >= FIRST_MARK && mark - FIRST_MARK < roff->stored_tokens.count
               ? &roff->stored_tokens.items[mark - FIRST_MARK]
               : NULL;
}

void roff_replay_mark(struct roff *roff, struct slice mark)
{
    const struct token *token = stored_token(roff, utf8_next(&mark));
    if (!token || !roff_spend(roff, token->kind == TOKEN_TEXT ? token->text.length : 0))
        return;
    if (token->kind == TOKEN_SPACING) {
        roff->pages->replayed_spacing = (struct line_spacing){token->size, token->amount};
        roff->pages->has_replayed_spacing |= !roff->capture;
        return;
    }
    if (token->kind != TOKEN_VERTICAL) {
        struct token replayed = *token;
        /* A tab keeps the width that it had, unless the diversion is unformatted. */
        if (token->kind == TOKEN_TAB)
            replayed.kind = TOKEN_MOTION;
        roff_resend(roff, &replayed);
        roff->environment->style.ends_sentence = false;
        if (roff->pages && (token->kind == TOKEN_SPACE ||
                            (token->kind == TOKEN_TEXT && slice_last(token->text) == ' ')))
            roff_settle(roff);
        return;
    }
    /* In filled text, stored space counts as one blank line, however much there was. */
    roff_break(roff);
    roff_space(roff, roff_fills(roff) ? integer_min(token->amount, UNITS_PER_LINE) : token->amount);
}

/*
 * With pages, a diversion only changes where finished lines go, and each environment goes on
 * collecting its own. `.box` sets that line aside, by giving the environment a new one.
 */
static void begin_box(struct roff *roff, struct diversion *diversion)
{
    diversion->boxed = roff->environment;
    diversion->boxed_line = roff->environment->settings->environment;
    roff_give_line(roff, diversion->boxed, FIRST_BOX_LINE - roff->pages->boxes++);
}

static void begin_diversion(struct roff *roff, struct symbol *symbol, int how)
{
    if (roff->diversion->nesting >= LIMIT_TREE_DEPTH) {
        roff_reach_limit(roff, MESSAGE_LIMIT_TREE);
        return;
    }
    roff_end_figure(roff);
    struct diversion *diversion = ARENA_NEW(roff->arena, struct diversion);
    *diversion = (struct diversion){.outer = roff->diversion,
                                    .symbol = symbol,
                                    .how = how,
                                    .nesting = roff->diversion->nesting + 1,
                                    .position = roff->position,
                                    .body = {.arena = roff->arena},
                                    .is_set_by_host = !roff_has_pages(roff),
                                    .mark = -1};
    roff->diversion = diversion;
    if (diversion->is_set_by_host)
        roff->host->begin_diversion(roff->host_data, how & DEFINE_BOX);
    else if (how & DEFINE_BOX)
        begin_box(roff, diversion);
}

static void end_diversion(struct roff *roff)
{
    const struct diversion *diversion = roff->diversion;
    struct roff_extent extent = {diversion->widest, diversion->depth};
    if (diversion->is_set_by_host)
        extent =
            roff->host->end_diversion(roff->host_data, diversion->how & DEFINE_BOX, record, roff);
    else if (diversion->boxed)
        roff_give_line(roff, diversion->boxed, diversion->boxed_line);
    roff->diversion = diversion->outer;
    roff_store(roff, diversion->symbol, buffer_slice(&diversion->body), diversion->how);
    *roff_register(roff, "dl") = extent.width;
    *roff_register(roff, "dn") = extent.height;
}

void roff_request_di(struct roff *roff, int how)
{
    struct symbol *symbol = roff_read_symbol(roff);
    if (symbol)
        begin_diversion(roff, symbol, how);
    else if (roff->diversion->outer)
        end_diversion(roff);
    else
        roff_report(roff, MESSAGE_BLOCK_NOT_OPEN, roff->request_name);
}

/* A diversion that is never closed would swallow the rest of the page, so it is shown instead. */
void roff_end_diversions(struct roff *roff)
{
    while (roff->diversion->outer) {
        const struct symbol *symbol = roff->diversion->symbol;
        context_report(roff->context, MESSAGE_BLOCK_UNCLOSED, roff->diversion->position,
                       symbol->name);
        roff_break(roff);
        end_diversion(roff);
        roff_set_fill(roff, false);
        roff_set_indent(roff, 0);
        roff_spring(roff, symbol);
        roff_run_lines(roff);
    }
}

/* Turns stored spaces, and with `includes_text` stored text too, back into plain input. */
void roff_request_asciify(struct roff *roff, int includes_text)
{
    const struct symbol *symbol = roff_read_symbol(roff);
    struct definition *definition = symbol ? symbol->definition : NULL;
    if (!definition)
        return;
    struct buffer body = {.arena = roff->arena};
    for (struct slice rest = buffer_slice(&definition->body); rest.length && roff_spend(roff, 4);) {
        const uint32_t character = utf8_next(&rest);
        const struct token *token = stored_token(roff, character);
        if (token && token->kind == TOKEN_SPACE && token->variant == SPACE_BREAKING)
            buffer_append(&body, token->amount > UNITS_PER_EN && !roff->options.justify
                                     ? SLICE("  ")
                                     : SLICE(" "));
        else if (token && token->kind == TOKEN_TAB)
            buffer_append_byte(&body, '\t');
        else if (token && token->kind == TOKEN_TEXT && includes_text &&
                 roff_spend(roff, token->text.length))
            buffer_append(&body, token->text);
        else if (!token || token->kind != TOKEN_SPACING)
            buffer_append_code_point(&body, character);
    }
    definition->body = body;
}

/* \?text\? */
void roff_escape_embed(struct roff *roff, char letter)
{
    struct buffer text = {.arena = roff->arena};
    for (int next; !roff_ends_line(next = roff_peek(roff, READ_COPY));
         roff_copy_next(roff, &text)) {
        if (next == ROFF_ESCAPE && roff_escape_letter(roff) == letter) {
            roff_advance(roff, 2);
            break;
        }
    }
    if (roff->capture || roff->diversion->outer)
        roff_emit(roff, &(struct token){.kind = TOKEN_EMBEDDED, .text = buffer_slice(&text)});
}

/* A line that starts with \!. Outside a diversion it is meant for an output driver. */
void roff_read_transparent_line(struct roff *roff)
{
    roff_advance(roff, 2);
    const struct slice text = roff_read_rest(roff);
    const struct slice line = arena_format(roff->arena, "%.*s\n", SLICE_PRINTF(text));
    roff_skip_line(roff);
    if (roff->diversion->is_set_by_host)
        roff_emit(roff, &(struct token){.kind = TOKEN_EMBEDDED, .text = line});
    else if (roff->diversion->outer)
        buffer_append(&roff->diversion->body, line);
}
