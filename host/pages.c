/*
 * The host of a document with pages. It has two trees. The first holds the text in the order in
 * which roff reads it, and a follower turns that into lines. roff places those, and what it puts on
 * a page comes back here to make the second tree, which is the one that a format gets.
 */
#include "host/host.h"
#include "host/tokenizer.h"
#include "term/box.h"

struct host_pages {
    struct tokenizer tokenizer;
    struct follower *follower;
    struct flow *result;
    struct settings settings; /* Of all the result: its lines need nothing more done to them. */
    bool reflows;             /* The format breaks lines itself, and has no use for pages. */
    bool goes_on;             /* The last line was not the last of its paragraph. */
    bool has_news;            /* roff has sent a token since the follower last looked. */
    int64_t row;              /* Below the last line. */
};

static void put(const struct host_pages *pages, struct token token)
{
    flow_take(pages->result, &token);
}

static void take_token(void *data, const struct token *token)
{
    const struct host *host = data;
    host->pages->has_news = true;
    flow_take(host->flow, token);
}

void host_start_pages(struct host *host, bool reflows)
{
    struct flow *flow = host->flow;
    struct host_pages *pages = host->pages = ARENA_NEW(flow->arena, struct host_pages);
    pages->reflows = reflows;
    pages->tokenizer = tokenizer_create(flow->arena, &host->device, NULL, NULL);
    pages->follower = flow->target.follower =
        follower_create(flow->context, &pages->tokenizer.device, &host->options, flow_root(flow));
    pages->result = flow_create(flow->document, flow->roff);
    put(pages, (struct token){.kind = TOKEN_FORMAT, .settings = &pages->settings});
    put(pages, (struct token){.kind = TOKEN_NO_SPACE, .variant = reflows});
    roff_set_sink(flow->roff, take_token, host);
}

void host_finish_lines(void *data, token_sink *sink, void *consumer)
{
    struct host *host = data;
    /* roff asks after every line of a macro, and few of those set anything. */
    if (!host->pages->has_news)
        return;
    host->pages->has_news = false;
    const struct growing_end end = host_growing_end(host->flow);
    host->pages->tokenizer.sink = sink;
    host->pages->tokenizer.consumer = consumer;
    follower_flush(host->pages->follower, &end);
}

/* Blank space has a limit, so a longer stretch is cut up by empty lines. */
static void move_to_row(struct host_pages *pages, int64_t row)
{
    enum { MOST_ROWS = UNITS_MOST / UNITS_PER_LINE };
    for (; row - pages->row > MOST_ROWS && !pages->result->context->limited;
         pages->row += MOST_ROWS + 1) {
        put(pages, (struct token){.kind = TOKEN_VERTICAL, .amount = MOST_ROWS * UNITS_PER_LINE});
        put(pages, (struct token){.kind = TOKEN_DUMMY});
        put(pages, (struct token){.kind = TOKEN_BREAK});
    }
    const int rows = integer_clamp(row - pages->row, -MOST_ROWS, MOST_ROWS);
    if (rows)
        put(pages, (struct token){.kind = TOKEN_VERTICAL, .amount = rows * UNITS_PER_LINE});
    pages->row = row + 1;
}

static bool carries_run_on(const struct token *run, const struct token *token)
{
    const bool is_alike = token->font == run->font && token->size == run->size;
    if (token->kind == TOKEN_SPACE)
        return is_alike && !(token->font & FONT_UNDERLINED_SPACES) && token->amount > 0;
    return is_alike && token->kind == TOKEN_TEXT && token->color == run->color;
}

/*
 * A justified line comes as words and spaces. Nothing will move them again, so this puts them as
 * one run of text for as long as the font lasts. Returns how many tokens that took.
 */
static size_t put_run(const struct host_pages *pages, const struct token *tokens, size_t count)
{
    struct token run = *tokens;
    size_t used = 0;
    size_t length = 0;
    for (; used < count && carries_run_on(&run, &tokens[used]); used++)
        length += tokens[used].kind == TOKEN_TEXT ? tokens[used].text.length
                                                  : (size_t)(tokens[used].amount / UNITS_PER_EN);
    char *text = memset(arena_allocate(pages->result->arena, length + 1), ' ', length);
    run.text = (struct slice){text, length};
    for (const struct token *token = tokens; token < tokens + used; token++) {
        if (token->kind == TOKEN_SPACE) {
            text += token->amount / UNITS_PER_EN;
        } else if (token->text.length) {
            text = (char *)memcpy(text, token->text.data, token->text.length) + token->text.length;
            run.variant &= token->variant;
        }
    }
    put(pages, run);
    return used;
}

/* Tabs have their width by now, and `\x` its room. What `\?` meant for a diversion is dropped. */
static void put_tokens(const struct host_pages *pages, const struct token *token, size_t count)
{
    for (size_t used; count; token += used, count -= used) {
        if (token->kind == TOKEN_TEXT && !pages->reflows) {
            used = put_run(pages, token, count);
            continue;
        }
        used = 1;
        struct token placed = *token;
        if (placed.kind == TOKEN_TAB)
            placed.kind = TOKEN_MOTION;
        if (placed.kind == TOKEN_SPACE && !pages->reflows)
            placed.variant = SPACE_FIXED;
        const bool is_leading = placed.kind == TOKEN_MOTION && placed.variant == MOTION_LEADING;
        if (placed.kind != TOKEN_EMBEDDED && !is_leading)
            put(pages, placed);
    }
}

static void put_in_place(struct host_pages *pages, const struct roff_line *line)
{
    move_to_row(pages, line->row);
    if (line->offset)
        put(pages, (struct token){.kind = TOKEN_MOTION, .amount = line->offset});
    put_tokens(pages, line->tokens, line->count);
    put(pages, (struct token){.kind = TOKEN_DUMMY, .variant = true});
    put(pages, (struct token){.kind = TOKEN_BREAK});
}

static bool is_blank_or_rule(const struct token *token)
{
    if (token->kind != TOKEN_TEXT)
        return token->kind == TOKEN_MOTION || token->kind == TOKEN_SPACE ||
               token->kind == TOKEN_TAB || token->kind == TOKEN_DUMMY;
    return box_spelling(token->text);
}

/*
 * The lines of a paragraph are joined again, and any run of blank lines becomes one. A table's
 * rules are left out: they come last in a line, and go back over its text, which a browser cannot
 * do.
 */
static void put_in_flow(struct host_pages *pages, const struct roff_line *line)
{
    size_t count = line->count;
    while (count && is_blank_or_rule(&line->tokens[count - 1]))
        count--;
    if (!count)
        return;
    const bool fills = line->ending != FILL_NONE;
    const struct token *first = line->tokens;
    const bool is_indented = first->kind == TOKEN_MOTION && first->variant == MOTION_RELATIVE &&
                             !first->text.length && fills;
    if (!pages->goes_on || !fills || line->row != pages->row) {
        put(pages, (struct token){.kind = TOKEN_BREAK});
        pages->row = line->row > pages->row ? line->row - 1 : pages->row;
        move_to_row(pages, line->row);
        put(pages, (struct token){.kind = TOKEN_FORMAT,
                                  .variant = fills,
                                  .amount = is_indented ? integer_max(first->amount, 0) : 0,
                                  .settings = &pages->settings});
    }
    put_tokens(pages, first + is_indented, count - is_indented);
    put(pages, (struct token){.kind = TOKEN_LINE_END});
    pages->row = line->row + 1;
    pages->goes_on = line->ending == FILL_GOES_ON;
}

void host_put_line(void *data, const struct roff_line *line)
{
    struct host_pages *pages = ((struct host *)data)->pages;
    (pages->reflows ? put_in_flow : put_in_place)(pages, line);
}

/* The last page is filled out to its length, by an empty line on its last row. */
void host_end_pages(void *data, int64_t rows)
{
    struct host_pages *pages = ((struct host *)data)->pages;
    if (rows && !pages->reflows && rows != pages->row)
        put_in_place(pages, &(struct roff_line){.row = rows - 1});
    put(pages, (struct token){.kind = TOKEN_BREAK});
}
