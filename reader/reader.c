/* Starting and ending the reader, and its loop: draw, wait for a key, obey it. */
#include "reader/session.h"

#include "base/printable.h"
#include "base/sandbox.h"
#include "term/term.h"

#include <signal.h>
#include <stdarg.h>
#include <stdio.h>

void reader_say(struct reader *reader, const char *format, ...)
{
    enum { LONGEST_NOTICE = 1024 };
    char *text = arena_allocate(&reader->scratch, LONGEST_NOTICE);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, LONGEST_NOTICE, format, arguments);
    va_end(arguments);
    reader->notice = printable_text(&reader->scratch, slice_of(text));
}

void reader_draw(struct reader *reader)
{
    draw_page(reader);
    status_draw(reader);
    screen_show(reader->screen, -1);
}

struct press reader_read(struct reader *reader)
{
    const struct press press = screen_read(reader->screen);
    if (press.key == PRESS_HANG_UP)
        reader->is_done = true;
    /* A notice outlasts a resize, and the release of the button whose click caused it. */
    if (press.key != PRESS_NOTHING || !reader->notice.length) {
        reader->notice = SLICE("");
        arena_reset(&reader->scratch);
    }
    if (press.key == PRESS_NOTHING && reader->view.page)
        travel_fit(reader);
    return press;
}

/* Returns false, with a notice, if the first page cannot be read. */
static bool open_first_page(struct reader *reader)
{
    const struct reader_request *request = reader->request;
    const char *tag = request->options->format_options.tag;
    if (!request->pages->count) {
        search_ask(reader, false);
        return true;
    }
    if (!travel_to_page(reader, &request->pages->items[0]))
        return false;
    if (tag && !contents_go_to(reader, printable_text(&reader->scratch, slice_of(tag))))
        reader_say(reader, "No heading or entry for %s", tag);
    return true;
}

/* Returns what went wrong, or NULL. */
static const char *converse(struct reader *reader)
{
    if (setjmp(reader->failure))
        return "out of memory";
    if (!open_first_page(reader))
        return arena_copy(reader->arena, reader->notice).data;
    while (reader->view.page && !reader->is_done) {
        reader_draw(reader);
        keys_obey(reader, reader_read(reader));
    }
    return NULL;
}

static struct reader_outcome run_on_screen(struct reader *reader)
{
    jmp_buf *const callers_failure = reader->arena->failure;
    reader->arena->failure = reader->scratch.failure = reader->list_arena.failure =
        reader->finding.arena.failure = &reader->failure;
    const char *problem = converse(reader);
    reader->arena->failure = callers_failure;
    travel_end(reader);
    arena_free(&reader->scratch);
    arena_free(&reader->list_arena);
    arena_free(&reader->finding.arena);
    return (struct reader_outcome){problem ? READER_FAILED : READER_QUIT, problem};
}

static enum encoding encoding_of(const struct reader_request *request)
{
    if (request->is_recoded)
        return ENCODING_OTHER;
    return request->options->format->is_ascii ? ENCODING_ASCII : ENCODING_UTF8;
}

struct reader_outcome reader_run(const struct reader_request *request)
{
    /* The pages are compiled for what the screen turns out to show. */
    struct compile_options options = *request->options;
    struct reader_request suited = *request;
    suited.options = &options;
    struct reader reader = {.request = &suited, .arena = request->lookup->arena};
    struct reader_outcome outcome = {.ending = READER_UNAVAILABLE};
    int ending_signal = 0;
    opener_start(&reader.opener);
    reader.screen = screen_open(reader.arena, encoding_of(request), &outcome.problem);
    if (reader.screen) {
        options.format = screen_is_ascii(reader.screen) ? &term_ascii_format : &term_utf8_format;
        sandbox_enter();
        outcome = run_on_screen(&reader);
        ending_signal = screen_close(reader.screen);
    }
    opener_stop(&reader.opener);
    if (ending_signal)
        (void)raise(ending_signal);
    return outcome;
}
