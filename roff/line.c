/* Input lines: telling control lines from text lines, and setting each going. */
#include "roff/figure.h"
#include "roff/page.h"
#include "roff/request.h"

/* What a line costs, beyond its bytes. */
enum { LINE_WORK = 16 };

/* In `.sp two` or `.ti 2x` the handler has stopped at the first letter that is no number. */
static void skip_bad_number(struct roff *roff)
{
    const struct slice word = roff_peek(roff, READ_ALL) > ' ' ? roff_read_name(roff) : SLICE("");
    if (word.length)
        roff_report(roff, MESSAGE_NUMBER_INVALID, word);
}

static void run_request(struct roff *roff, const struct request *request, struct slice name)
{
    roff->request_name = name;
    if (request->run)
        request->run(roff, request->variant);
    if (request->rest == REST_HANDLED)
        return;
    if (request->rest == REST_AFTER_NUMBER)
        skip_bad_number(roff);
    if (request->rest != REST_IGNORED && roff_has_argument(roff))
        roff_report(roff,
                    request->rest == REST_FORBIDDEN ? MESSAGE_ARGUMENTS_IGNORED
                                                    : MESSAGE_ARGUMENTS_EXCESS,
                    roff_read_rest(roff));
    roff_skip_line(roff);
}

static void run_built_in(struct roff *roff, const struct loaded_package *package, const void *macro,
                         const struct roff_call *call)
{
    /* A parser changes the tree itself, so all that came before its macro must be in it. */
    if (roff->drawing)
        roff_end_figure(roff);
    package->package->run(package->parser, macro, call);
}

static void run_macro(struct roff *roff, const struct definition *definition,
                      const struct roff_call *call)
{
    if (definition->macro)
        run_built_in(roff, definition->package, definition->macro, call);
    roff_push_body(roff, definition, FRAME_MACRO, call);
}

void roff_run_now(struct roff *roff, const struct definition *definition,
                  const struct roff_call *call)
{
    if (!definition || !roff_descend(roff))
        return;
    const struct frame *barrier = roff_push_barrier(roff, FRAME_BARRIER, SLICE(""));
    if (barrier) {
        const struct position position = roff->position;
        const struct slice request_name = roff->request_name;
        const bool breaks = roff->breaks;
        roff_push_body(roff, definition, FRAME_MACRO, call);
        roff_run_lines(roff);
        roff_pop_barrier(roff, barrier);
        roff->position = position;
        roff->request_name = request_name;
        roff->breaks = breaks;
    }
    roff_ascend(roff);
}

/* A tab or an escape sequence that ends a macro's name only separates it from the arguments. */
static void skip_name_terminator(struct roff *roff, struct slice name)
{
    if (!roff_accept(roff, '\t') && roff_name_was_cut(roff, name))
        roff_skip_next(roff);
}

/*
 * A macro package has its own `.TS` and `.TE`, which make room for a table, and it renames them as
 * it likes. So with pages, tbl and eqn know their macros by name alone, as tbl(1) and eqn(1) do,
 * and the package's run just outside theirs. Returns false if no preprocessor knows the name.
 */
static bool run_preprocessor(struct roff *roff, const struct symbol *symbol)
{
    const struct loaded_package *package = roff->packages;
    const void *macro = NULL;
    while (package && !(package->package->opener && (macro = package->package->find(symbol->name))))
        package = package->next;
    if (!package || roff->pages->is_around_preprocessor)
        return false;
    const struct roff_call call = roff_read_call(roff, symbol->name, '\n');
    const struct roff_call bare = {.name = call.name, .position = call.position, .breaks = true};
    const bool opens = slice_is(call.name, package->package->opener);
    if (!opens)
        run_built_in(roff, package, macro, &bare);
    roff->pages->is_around_preprocessor = true;
    /* After `.TS H`, a package would wait for a `.TH`, which our tbl keeps to itself. */
    roff_run_now(roff, symbol->definition, slice_is(call.name, "TS") ? &bare : &call);
    roff->pages->is_around_preprocessor = false;
    if (opens)
        run_built_in(roff, package, macro, &bare);
    return true;
}

void roff_invoke(struct roff *roff, struct slice name)
{
    struct symbol *symbol = roff_symbol(roff, name);
    if (roff->pages && run_preprocessor(roff, symbol))
        return;
    if (!symbol->definition)
        roff->host->find_language(roff->host_data, name);
    const struct definition *definition = symbol->definition;
    if (!definition) {
        symbol->was_called = true;
        roff_report(roff, MESSAGE_MACRO_UNKNOWN, name);
        roff_skip_line(roff);
    } else if (definition->request) {
        run_request(roff, definition->request, symbol->name);
        roff_push_body(roff, definition, FRAME_MACRO, NULL);
    } else if (!definition->macro && !definition->body.length) {
        roff_skip_line(roff);
    } else {
        skip_name_terminator(roff, name);
        const struct roff_call call = roff_read_call(roff, symbol->name, '\n');
        run_macro(roff, definition, &call);
    }
}

void roff_spring(struct roff *roff, const struct symbol *macro)
{
    if (!macro || !macro->definition || !roff_descend(roff))
        return;
    const struct roff_call call = {.name = macro->name, .position = roff->position, .breaks = true};
    run_macro(roff, macro->definition, &call);
    roff_ascend(roff);
}

void roff_call_macro(struct roff *roff, struct slice name)
{
    roff_spring(roff, roff_symbol(roff, name));
}

/* A line such as `'\fIword\fP' is quoted` names no request, and all of it is dropped. */
static void check_nameless_line(struct roff *roff)
{
    const bool closes_brace =
        roff_peek(roff, READ_ALL) == ROFF_ESCAPE && roff_escape_letter(roff) == '}';
    if (!roff_has_argument(roff))
        return;
    struct slice rest = slice_between(roff->frame->cursor, roff->frame->end);
    roff_report(roff, closes_brace ? MESSAGE_TEXT_AFTER_BRACE : MESSAGE_LINE_LOST,
                slice_split(&rest, '\n'));
}

static void read_control_line(struct roff *roff)
{
    while (ascii_is_blank(roff_peek(roff, READ_ALL)))
        roff_advance(roff, 1);
    roff->position = roff_here(roff);
    const struct slice name = roff_read_name(roff);
    if (name.length && name.data[0] != '"' && !slice_is(name, ".")) {
        roff_invoke(roff, name);
        return;
    }
    if (name.length)
        roff_report(roff, name.data[0] == '"' ? MESSAGE_COMMENT_STYLE : MESSAGE_BLOCK_NOT_OPEN,
                    SLICE(""));
    else
        check_nameless_line(roff);
    roff_skip_line(roff);
}

static void read_blank_line(struct roff *roff)
{
    roff_advance(roff, 1);
    if (roff->blank_line_trap) {
        roff_spring(roff, roff->blank_line_trap);
        return;
    }
    roff_announce(roff, CAUSE_BLANK_LINE);
    roff_break(roff);
    roff_space(roff, roff->environment->vertical_spacing.current);
}

/* Returns false if a trap has taken over, and the rest of the line is to be read after it. */
static bool indent_line(struct roff *roff, int spaces)
{
    const int width = integer_min(spaces, UNITS_MOST / UNITS_PER_EN) * roff_word_space(roff);
    if (roff->leading_space_trap) {
        *roff_register(roff, "lsn") = spaces;
        *roff_register(roff, "lss") = width;
        roff_spring(roff, roff->leading_space_trap);
        return false;
    }
    roff_break(roff);
    roff_settle(roff);
    roff_put_space(roff, SPACE_FIXED, width);
    return true;
}

/* In unfilled text they stay text, so that code can be copied. Otherwise they become a motion. */
static bool keeps_leading_spaces(const struct roff *roff)
{
    if (roff->environment->fills || roff->leading_space_trap)
        return false;
    const char *cursor = roff->frame->cursor;
    while (cursor < roff->frame->end && *cursor == ' ')
        cursor++;
    return cursor < roff->frame->end && *cursor != '\n' && *cursor != roff->escape;
}

/* Deals with blank lines and leading spaces. Returns false if that leaves no text to read. */
static bool start_text_line(struct roff *roff, int next)
{
    const bool is_bare = next != ROFF_ESCAPE;
    for (; next == ROFF_ESCAPE && roff_escape_is_transparent(roff);
         next = roff_peek(roff, READ_ALL))
        roff_interpret_escape(roff);
    /* The break matters only after a tag, which then keeps a line to itself. */
    if (next == ' ' && keeps_leading_spaces(roff)) {
        roff_break(roff);
        return true;
    }
    int spaces = 0;
    for (; next == ' '; next = roff_peek(roff, READ_ALL)) {
        roff_advance(roff, 1);
        spaces++;
    }
    if (next == '\n' && (is_bare || spaces)) {
        read_blank_line(roff);
        return false;
    }
    /*
     * A line with only `\fB` on it is not blank. Its end is a space, even if nothing came before.
     */
    if (next == '\n' && roff->environment->fills)
        roff_emit(roff, &(struct token){.kind = TOKEN_DUMMY, .variant = true});
    return !spaces || indent_line(roff, spaces);
}

static void read_text_line(struct roff *roff, int next)
{
    if (next == ROFF_ESCAPE && roff_escape_letter(roff) == '!') {
        roff_read_transparent_line(roff);
        return;
    }
    if (roff->pages && next != '\n') {
        roff_begin_first_page(roff);
        roff_settle(roff);
    }
    if (!roff->environment->was_interrupted && !start_text_line(roff, next))
        return;
    roff_interpret(roff);
    roff_accept(roff, '\n');
    roff_end_line(roff);
}

static bool is_continued(const struct roff *roff, struct slice line)
{
    size_t escapes = 0;
    while (escapes < line.length && line.data[line.length - escapes - 1] == roff->escape)
        escapes++;
    return escapes % 2;
}

/* Offers the next line, with any continuations joined to it, to a preprocessor. */
static bool filter_line(struct roff *roff)
{
    struct frame *frame = roff->frame;
    const char *start = frame->cursor;
    struct slice rest = slice_between(start, frame->end);
    struct slice line = slice_split(&rest, '\n');
    if (is_continued(roff, line)) {
        struct buffer joined = {.arena = roff->arena};
        for (; is_continued(roff, line); line = slice_split(&rest, '\n'))
            buffer_append(&joined, slice_take(line, line.length - 1));
        buffer_append(&joined, line);
        line = buffer_slice(&joined);
    }
    frame->cursor = rest.data;
    if (!roff_spend(roff, line.length) || roff->line_filter.take(roff->line_filter.parser, line) ||
        frame->is_abandoned)
        return true;
    frame->cursor = start;
    return false;
}

static void read_line(struct roff *roff)
{
    const struct environment *environment = roff->environment;
    int next = roff_peek(roff, READ_ALL);
    /* `\.` at the start of a line starts a request, just as a dot does. */
    if (next == ROFF_ESCAPE && roff_escape_letter(roff) == '.' && environment->control == '.') {
        roff_advance(roff, 1);
        next = '.';
    }
    if (next == environment->control || next == environment->no_break_control) {
        roff->breaks = next == environment->control;
        roff_advance(roff, 1);
        read_control_line(roff);
    } else if (next != ROFF_END) {
        read_text_line(roff, next);
    }
}

void roff_run_lines(struct roff *roff)
{
    const bool lints = context_wants(roff->context, LEVEL_WARNING);
    while (roff_spend(roff, LINE_WORK) && roff_find_input(roff)) {
        roff->position = roff_here(roff);
        if (lints && roff->frame->kind == FRAME_FILE && roff->position.column == 1)
            roff_lint_line(roff);
        if (!roff->line_filter.take || !filter_line(roff))
            read_line(roff);
        /* A table's rows have no place on the page until it is complete. */
        if (roff->pages)
            roff_settle(roff);
        else if (roff->diversion->traps.count && !roff->line_filter.take)
            roff_check_position_traps(roff);
    }
}

struct roff_line_filter roff_swap_line_filter(struct roff *roff, struct roff_line_filter filter)
{
    const struct roff_line_filter old = roff->line_filter;
    roff->line_filter = filter;
    return old;
}
