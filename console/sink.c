/* Writing to standard output, or gathering text and tags for a pager. */
#include "console/sink.h"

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

bool sink_open_recoded(struct sink *sink, const struct pager_choice *pager,
                       const iconv_t *converter)
{
    const bool is_gathered = pager || converter;
    /* The output's buffer is left alone, so that a short page touches little of it. */
    memset(sink, 0, offsetof(struct sink, output));
    sink->is_paged = pager;
    sink->converter = converter;
    output_start(&sink->output, is_gathered ? keep : write_all, sink);
    if (is_gathered &&
        !(open_stream(&sink->text) && open_stream(&sink->tags) && open_stream(&sink->bare_tags)))
        report_problem(LEVEL_SYSTEM_ERROR, "out of memory", SLICE(""));
    else if (!pager || pager_start(&sink->pager, pager))
        return true;
    close_streams(sink);
    return false;
}

bool sink_open(struct sink *sink, const struct pager_choice *pager)
{
    return sink_open_recoded(sink, pager, NULL);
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
    if (sink->first_term.line && !sink->first_line &&
        position_is_on_line_of(node->position, sink->first_term))
        sink->first_line = line;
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

/*
 * One prompt serves all the pages in a pager, and must be wrong for none. So it is "printf(1)" for
 * one page, "printf" for that and printf(3), and "printf,echo" for pages of two names.
 */
static void add_to_title(char title[PAGER_TITLE_SIZE], struct slice name, struct slice section)
{
    if (!*title) {
        (void)snprintf(title, PAGER_TITLE_SIZE, section.length ? "%.*s(%.*s)" : "%.*s%.*s",
                       SLICE_PRINTF(name), SLICE_PRINTF(section));
        return;
    }
    const size_t length = strcspn(title, "(");
    title[length] = '\0';
    for (struct slice rest = slice_of(title); rest.length;)
        if (slice_equal(slice_split(&rest, ','), name))
            return;
    (void)snprintf(title + length, PAGER_TITLE_SIZE - length, ",%.*s", SLICE_PRINTF(name));
}

void sink_start_page(struct sink *sink, struct slice name, struct slice section)
{
    if (!sink->is_paged)
        return;
    output_flush(&sink->output);
    sink->lines_before_page = sink->lines;
    add_to_title(sink->title, name, section);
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

static void recode_text(struct sink *sink)
{
    struct sink_stream *text = &sink->text;
    const bool is_complete = !fclose(text->file);
    const struct sink_stream utf8 = *text;
    *text = (struct sink_stream){0};
    if (is_complete && open_stream(text))
        recode_write(*sink->converter, (struct slice){utf8.data, utf8.length}, text->file);
    if (!text->file || ferror(text->file))
        sink->error = ENOMEM;
    free(utf8.data);
}

static void show_in_pager(struct sink *sink)
{
    const struct slice bare_tags = stream_text(&sink->bare_tags);
    (void)fwrite(bare_tags.data, 1, bare_tags.length, sink->tags.file);
    struct pager_text text = {.text = sink->error ? SLICE("") : stream_text(&sink->text),
                              .tags = stream_text(&sink->tags),
                              .first_line = sink->first_line};
    memcpy(text.title, sink->title, sizeof(text.title));
    if (text.text.length && sink->first_tag && *sink->first_tag)
        text.first_line = find_tag(text.tags, sink->first_tag);
    sink->has_pager_failed = !pager_show(&sink->pager, &text);
}

bool sink_close(struct sink *sink)
{
    output_flush(&sink->output);
    /* An earlier flush may be the one that failed. */
    if (!sink->error && (fflush(stdout) || ferror(stdout)))
        sink->error = errno ? errno : EIO;
    clearerr(stdout);
    if (sink->converter && !sink->error)
        recode_text(sink);
    if (sink->is_paged)
        show_in_pager(sink);
    else if (sink->converter && !sink->error)
        sink->error = output_to_file(STDOUT_FILENO, stream_text(&sink->text));
    close_streams(sink);
    if (!sink->error || sink->error == EPIPE)
        return !sink->has_pager_failed;
    report_problem(LEVEL_SYSTEM_ERROR, "cannot write the output", slice_of(strerror(sink->error)));
    return false;
}
