/* Tests of quire.h. tools/check-install builds them against the installed library. */
#include <quire.h>

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define EXPECT(condition) ((condition) ? (void)0 : fail(__LINE__, #condition))

enum { THREADS = 4, ROOM = 1 << 16 };

static const char source[] = ".TH TOOL 1 2020-01-01\n.SH NAME\ntool, other \\- do things\n.SH "
                             "OPTIONS\n.TP\n.B \\-a\nSee\n.BR stat (2).\n.XX\n";

struct job {
    const struct quire_page *page;
    const char *format, *options;
    enum quire_status status;
    size_t length;
    char text[ROOM];
};

static void fail(int line, const char *condition)
{
    (void)fprintf(stderr, "interface.c:%d: failed: %s\n", line, condition);
    exit(EXIT_FAILURE);
}

static int same(const char *text, const char *expected)
{
    return text && strcmp(text, expected) == 0;
}

static int gather(void *user, const char *bytes, size_t length)
{
    struct job *job = user;
    if (length >= ROOM - job->length)
        return 1;
    memcpy(job->text + job->length, bytes, length);
    job->length += length;
    return 0;
}

static void *render(void *user)
{
    struct job *job = user;
    job->status = quire_render(job->page, job->format, job->options, gather, job);
    return NULL;
}

static enum quire_status status_of(const struct quire_page *page, const char *format,
                                   const char *options, size_t used)
{
    struct job job = {.page = page, .format = format, .options = options, .length = used};
    render(&job);
    return job.status;
}

static const struct quire_node *find(const struct quire_node *node, const char *kind)
{
    for (; node; node = quire_node_next(node)) {
        const struct quire_node *found =
            same(quire_node_kind(node), kind) ? node : find(quire_node_child(node), kind);
        if (found)
            return found;
    }
    return NULL;
}

static void test_reading(const struct quire_page *page)
{
    const struct quire_diagnostic *problem = quire_diagnostic(page, 0);
    const struct quire_node *reference = find(quire_root(page), "reference");
    size_t length;
    EXPECT(problem && problem->level == QUIRE_LEVEL_ERROR && problem->line == 9);
    EXPECT(same(problem->name, "macro-unknown") && same(problem->detail, "XX"));
    EXPECT(same(problem->file, "tool.1") && !quire_diagnostic(page, 1));
    EXPECT(same(quire_metadata(page, "title"), "TOOL") && !quire_metadata(page, "colour"));
    EXPECT(same(quire_metadata(page, "description"), "do things"));
    EXPECT(same(quire_metadata(page, "language"), "man"));
    EXPECT(same(quire_name(page, 1), "other") && !quire_name(page, 2));
    EXPECT(reference && quire_node_line(reference) == 8 && quire_node_follows_space(reference));
    EXPECT(strncmp(quire_node_text(reference, &length), "stat", 4) == 0 && length == 4);
    EXPECT(
        same(quire_node_variant(quire_node_parent(find(quire_root(page), "item"))), "definitions"));
}

static void test_failures(const struct quire_page *page)
{
    struct quire_page *missing = quire_compile_file("no/such/file.1");
    EXPECT(status_of(page, "braille", NULL, 0) == QUIRE_UNKNOWN_FORMAT);
    EXPECT(status_of(page, "utf8", "width=wide", 0) == QUIRE_BAD_OPTION);
    EXPECT(status_of(page, "utf8", NULL, ROOM - 1) == QUIRE_WRITE_FAILED);
    EXPECT(!quire_root(missing) && same(quire_diagnostic(missing, 0)->name, "file-missing"));
    EXPECT(status_of(missing, "utf8", NULL, 0) == QUIRE_INCOMPLETE);
    quire_free(missing);
}

static void test_threads(const struct quire_page *page, const char *format, const char *options,
                         const char *expected)
{
    struct job *jobs = calloc(THREADS, sizeof(*jobs));
    pthread_t threads[THREADS];
    EXPECT(jobs);
    for (size_t i = 0; i < THREADS; i++) {
        jobs[i] = (struct job){.page = page, .format = format, .options = options};
        EXPECT(pthread_create(&threads[i], NULL, render, &jobs[i]) == 0);
    }
    for (size_t i = 0; i < THREADS; i++) {
        pthread_join(threads[i], NULL);
        EXPECT(jobs[i].status == QUIRE_OK && strstr(jobs[i].text, expected));
        EXPECT(jobs[i].length == jobs[0].length);
    }
    free(jobs);
}

int main(void)
{
    struct quire_page *page = quire_compile_memory("tool.1", source, strlen(source));
    EXPECT(page);
    test_reading(page);
    test_failures(page);
    test_threads(page, "ascii", "plain,width=40", "-a     See stat(2).");
    test_threads(page, "html", "fragment,man=%N.%S", "href=\"stat.2\"");
    test_threads(page, "pdf", NULL, "%PDF");
    quire_free(page);
    return 0;
}
