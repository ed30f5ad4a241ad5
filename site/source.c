/* What the site is made from: reading it, hashing it and compiling it. */
#include "site/state.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

enum { READ_SIZE = 1 << 16 };

/* A page that asks for today's date, as `.Dd $Mdocdate$` does, was given one in 1970: drop it. */
static void forget_unknown_date(struct document *document)
{
    struct metadata *metadata = &document->metadata;
    if (!slice_ends_with(metadata->date, ", 1970") || !slice_starts_with(metadata->date, "January"))
        return;
    for (size_t i = 0; i < document->context.sources.count; i++)
        if (slice_contains(document->context.sources.items[i].text, SLICE("1970")))
            return;
    metadata->date = metadata->footer.center = SLICE("");
}

bool site_compile(struct site_worker *worker, const struct site_page *page)
{
    struct document *document = &worker->document;
    const bool has_tree = compile_file(document, page->source, &worker->site->compile);
    document->context.arena.failure = worker->scratch.failure;
    if (!worker->site->request->knows_date)
        forget_unknown_date(document);
    return has_tree && !document->context.has_verdict;
}

uint64_t site_examine(struct site_worker *worker, struct site_page *page)
{
    const struct context *context = &worker->document.context;
    page->is_bad = !site_compile(worker, page);
    if (context->is_out_of_memory)
        site_fail(worker->site, "out of memory", page->source, 0);
    /* A file that `.soquiet` did not find may be there next time. */
    uint64_t hash = page->is_bad || context->has_sought_file;
    for (size_t i = 1; i < context->sources.count; i++)
        hash = site_hash(hash, context->sources.items[i].text) | 1;
    return hash;
}

uint64_t site_mix(uint64_t hash, uint64_t number)
{
    hash = (hash ^ number) * UINT64_C(0x9E3779B97F4A7C15);
    hash = (hash ^ hash >> 32) * UINT64_C(0xD6E8FEB86659FD93);
    return hash ^ hash >> 29;
}

/*
 * An update hashes every source. Four lanes keep the multiplier busy, where one would wait for it.
 */
uint64_t site_hash(uint64_t hash, struct slice bytes)
{
    uint64_t lanes[4] = {1, 2, 3, 4};
    uint64_t words[COUNT_OF(lanes)];
    hash = site_mix(hash + 1, bytes.length);
    while (bytes.length) {
        const size_t length = bytes.length < sizeof(words) ? bytes.length : sizeof(words);
        if (length == sizeof(words))
            memcpy(words, bytes.data, sizeof(words));
        else
            memcpy(memset(words, 0, sizeof(words)), bytes.data, length);
        for (size_t i = 0; i < COUNT_OF(lanes); i++)
            lanes[i] = site_mix(lanes[i], words[i]);
        bytes = slice_drop(bytes, length);
    }
    for (size_t i = 0; i < COUNT_OF(lanes); i++)
        hash = site_mix(hash, lanes[i]);
    return hash;
}

int site_read(int folder, const char *path, size_t most, struct buffer *bytes)
{
    const int file = openat(folder, path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    ssize_t count = 0;
    if (file < 0)
        return errno;
    do {
        bytes->length += (size_t)(count < 0 ? 0 : count);
        buffer_reserve(bytes, READ_SIZE);
        count = read(file, bytes->data + bytes->length, bytes->capacity - bytes->length);
    } while ((count > 0 || (count < 0 && errno == EINTR)) && bytes->length <= most);
    const int error = count < 0 ? errno : count ? EFBIG : 0;
    close(file);
    return error;
}
