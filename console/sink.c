/* Writing to standard output, or gathering text and tags for a pager. */
#include "console/sink.h"

#include "base/ascii.h"
#include "console/report.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

enum { LONGEST_TAG = 200 };

static bool write_all(void *user, const char *bytes, size_t length)
{
    struct sink *sink = user;
    sink->error = output_to_file(STDOUT_FILENO, (struct slice){bytes, length});
    return !sink->error;
}

static bool keep(void *user, const char *bytes, size_t length)
{
    struct sink *sink = user;
    for (struct slice rest = {bytes, length}; slice_has(rest, '\n'); sink->lines++)
        slice_split(&rest, '\n');
    if (fwrite(bytes, 1, length, sink->text.file) < length)
        sink->error = ENOMEM;
    return !sink->error;
}

static bool open_stream(struct sink_stream *stream)
{
    stream->file = open_memstream(&stream->data, &stream->length);
    return stream->file;
}

static struct slice stream_text(struct sink_stream *stream)
{
    return fflush(stream->file) ? SLICE("") : (struct slice){stream->data, stream->length};
}

static void close_streams(struct sink *sink)
{
    struct sink_stream *const streams[] = {&sink->text, &sink->tags, &sink->bare_tags};
    for (size_t i = 0; i < COUNT_OF(streams); i++) {
        if (streams[i]->file)
            (void)fclose(streams[i]->file);
        free(streams[i]->data);
    }
}

bool sink_open(struct sink *sink, bool paged)
{
    /* The output's buffer is left alone, so that a short page touches little of it. */
    memset(sink, 0, offsetof(struct sink, output));
    sink->is_paged = paged;
    output_start(&sink->output, paged ? keep : write_all, sink);
    if (!paged ||
        (open_stream(&sink->text) && open_stream(&sink->tags) && open_stream(&sink->bare_tags)))
        return true;
    close_streams(sink);
    report_problem(LEVEL_SYSTEM_ERROR, "out of memory", SLICE(""));
    return false;
}

/* To less, a tag is one word. */
static char tag_character(char character)
{
    return (char)((unsigned char)character <= ' ' ? '_' : character);
}

static void write_tag(FILE *file, struct slice term, size_t line)
{
    if (!term.length || term.length > LONGEST_TAG)
        return;
    for (size_t i = 0; i < term.length; i++)
        (void)fputc(tag_character(term.data[i]), file);
    (void)fprintf(file, " %zu\n", line);
}

static void note_tag(void *user, struct slice term, const struct node *node, size_t line)
{
    struct sink *sink = user;
    struct slice bare = term;
    (void)node;
    while (slice_starts_with(bare, "-"))
        bare = slice_drop(bare, 1);
    write_tag(sink->tags.file, term, sink->lines_before_page + line);
    if (bare.length < term.length)
        write_tag(sink->bare_tags.file, bare, sink->lines_before_page + line);
}

void sink_listen(struct sink *sink, struct format_options *options)
{
    if (!sink->is_paged)
        return;
    options->needs_meaning = true;
    options->on_tag = note_tag;
    options->on_tag_user = sink;
    sink->first_tag = options->tag;
}

void sink_start_page(struct sink *sink, struct slice name, struct slice section)
{
    if (!sink->is_paged)
        return;
    output_flush(&sink->output);
    sink->lines_before_page = sink->lines;
    char *title = sink->pager.title;
    if (*title)
        return;
    (void)snprintf(title, PAGER_TITLE_SIZE, section.length ? "%.*s(%.*s)" : "%.*s%.*s",
                   SLICE_PRINTF(name), SLICE_PRINTF(section));
    /* Pagers hand the title on to editors and shells. */
    for (; *title; title++)
        if (!ascii_is_alphanumeric(*title) && !ascii_is_one_of(*title, "()+,-.:=@[_") &&
            !(*title & 0x80))
            *title = '_';
}

static bool is_tag(struct slice term, const char *wanted)
{
    size_t i = 0;
    while (i < term.length && wanted[i] && term.data[i] == tag_character(wanted[i]))
        i++;
    return i == term.length && !wanted[i];
}

static size_t find_tag(struct slice tags, const char *wanted)
{
    while (tags.length) {
        struct slice line = slice_split(&tags, '\n');
        if (is_tag(slice_split(&line, ' '), wanted))
            return strtoul(line.data, NULL, 10);
    }
    report_problem(LEVEL_WARNING, "the page defines no such term", slice_of(wanted));
    return 0;
}

static void show_in_pager(struct sink *sink)
{
    struct pager_request *pager = &sink->pager;
    const struct slice bare_tags = stream_text(&sink->bare_tags);
    (void)fwrite(bare_tags.data, 1, bare_tags.length, sink->tags.file);
    pager->text = stream_text(&sink->text);
    pager->tags = stream_text(&sink->tags);
    if (!pager->text.length)
        return;
    if (sink->first_tag && *sink->first_tag)
        pager->first_line = find_tag(pager->tags, sink->first_tag);
    sink->has_pager_failed = !pager_show(pager);
}

bool sink_close(struct sink *sink)
{
    output_flush(&sink->output);
    /* An earlier flush may be the one that failed. */
    if (!sink->error && (fflush(stdout) || ferror(stdout)))
        sink->error = errno ? errno : EIO;
    clearerr(stdout);
    if (sink->is_paged && !sink->error)
        show_in_pager(sink);
    close_streams(sink);
    if (!sink->error || sink->error == EPIPE)
        return !sink->has_pager_failed;
    report_problem(LEVEL_SYSTEM_ERROR, "cannot write the output", slice_of(strerror(sink->error)));
    return false;
}
