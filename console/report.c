/* Diagnostics as text. Control characters from a page or a file's name are shown as "?". */
#include "console/report.h"

#include "base/printable.h"
#include "base/unicode.h"
#include "base/utf8.h"

#include <unistd.h>

enum { EXCERPT_BEFORE = 60, EXCERPT_LENGTH = 100 };

/* Returns how many columns the first `measured` bytes took. */
static size_t write_printable(FILE *stream, struct slice text, size_t measured)
{
    size_t columns = 0;
    for (size_t offset = 0; text.length;) {
        struct slice character;
        const bool is_printable = printable_take_character(&text, &character);
        const struct slice shown = is_printable                ? character
                                   : character.data[0] == '\t' ? SLICE(" ")
                                                               : SLICE("?");
        (void)fwrite(shown.data, 1, shown.length, stream);
        if (offset < measured)
            columns += unicode_text_width(shown);
        offset += character.length;
    }
    return columns;
}

void report_text(FILE *stream, struct slice text)
{
    write_printable(stream, text, 0);
}

static void write_message(FILE *stream, enum level level, const char *text, struct slice detail)
{
    (void)fprintf(stream, "%s: %s%s", level_name(level), text, detail.length ? ": " : "");
    write_printable(stream, detail, 0);
}

void report_problem(enum level level, const char *problem, struct slice detail)
{
    (void)fputs("quire: ", stderr);
    write_message(stderr, level, problem, detail);
    (void)fputc('\n', stderr);
}

/* Diagnostics come in order, so each search for a line goes on from the last. */
struct line_finder {
    struct slice rest, line;
    struct position position;
};

static struct slice find_line(struct line_finder *finder, const struct context *context,
                              struct position position)
{
    if (!finder->position.line || finder->position.file != position.file)
        *finder = (struct line_finder){.rest = context->sources.items[position.file].text,
                                       .position = {.file = position.file}};
    for (; finder->position.line < position.line; finder->position.line++)
        finder->line = slice_split(&finder->rest, '\n');
    return finder->line;
}

static void write_excerpt(FILE *stream, struct slice line, struct position position)
{
    size_t offset =
        position.column && position.column <= line.length ? position.column - 1U : line.length;
    while (offset > EXCERPT_BEFORE ||
           (offset && line.length && utf8_is_continuation(line.data[0]))) {
        line = slice_drop(line, 1);
        offset--;
    }
    while (line.length > EXCERPT_LENGTH)
        utf8_previous(&line);
    (void)fprintf(stream, "%6u | ", position.line);
    const size_t column = write_printable(stream, line, offset);
    (void)fprintf(stream, "\n%6s | %*s^\n", "", (int)column, "");
}

static void write_place(FILE *stream, const struct context *context, struct position position)
{
    report_text(stream, slice_of(context->sources.items[position.file].name));
    if (position.line)
        (void)fprintf(stream, ":%u:%u", position.line, position.column);
    (void)fputs(": ", stream);
}

static void write_diagnostic(FILE *stream, const struct context *context,
                             const struct diagnostic *diagnostic)
{
    const struct message_entry *entry = message_entry(diagnostic->message);
    (void)fputs("quire: ", stream);
    /* Memory may run out before the page has a name. */
    if (diagnostic->position.file < context->sources.count)
        write_place(stream, context, diagnostic->position);
    write_message(stream, entry->level, entry->text, diagnostic->detail);
    (void)fprintf(stream, " [%s]\n", entry->name);
}

void report_diagnostics_for(struct context *context, FILE *stream, bool is_terminal)
{
    const struct diagnostic *diagnostics = context->diagnostics.items;
    const size_t count = context->diagnostics.count;
    struct line_finder finder = {0};
    context_sort_diagnostics(context);
    for (size_t i = 0; i < count; i++) {
        const struct position position = diagnostics[i].position;
        const char *fix = message_entry(diagnostics[i].message)->fix;
        write_diagnostic(stream, context, &diagnostics[i]);
        if (is_terminal && position.line)
            write_excerpt(stream, find_line(&finder, context, position), position);
        if (is_terminal && *fix)
            (void)fprintf(stream, "%6s = fix: %s\n", "", fix);
    }
    if (context->is_out_of_memory)
        write_diagnostic(stream, context, &(struct diagnostic){.message = MESSAGE_OUT_OF_MEMORY});
    if (count || context->is_out_of_memory)
        (void)fflush(stream);
}

void report_diagnostics(struct context *context, FILE *stream)
{
    report_diagnostics_for(context, stream, context->diagnostics.count && isatty(fileno(stream)));
}

int report_status_of(enum level level)
{
    return level == LEVEL_BASE ? 1 : (int)level;
}

int report_status(const struct context *context)
{
    return context->has_verdict ? report_status_of(context->verdict) : 0;
}
