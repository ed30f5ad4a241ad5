/* What the site is made from: reading it, hashing it and compiling it. */
#include "site/state.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

enum { READ_SIZE = 1 << 16 };

/* A page that asks for today's date, as `.Dd $Mdocdate$` does, was given one in 1970: drop it. */
static void forget_unknown_date(struct metadata *metadata)
{
    if (slice_ends_with(metadata->date, ", 1970"))
        metadata->date = metadata->footer.center = SLICE("");
}

bool site_compile(struct site_worker *worker, const struct site_page *page)
{
    struct document *document = &worker->document;
    const bool has_tree = compile_file(document, page->source, &worker->site->compile);
    document->context.arena.failure = worker->scratch.failure;
    if (!worker->site->request->knows_date)
        forget_unknown_date(&document->metadata);
    return has_tree && !document->context.has_verdict;
}

static uint64_t mix(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * UINT64_C(0x9E3779B97F4A7C15);
    hash = (hash ^ hash >> 32) * UINT64_C(0xD6E8FEB86659FD93);
    return hash ^ hash >> 29;
}

uint64_t site_hash(uint64_t hash, struct slice bytes)
{
    uint64_t word = 0;
    hash = mix(hash + 1, bytes.length);
    for (; bytes.length >= sizeof(word); bytes = slice_drop(bytes, sizeof(word))) {
        memcpy(&word, bytes.data, sizeof(word));
        hash = mix(hash, word);
    }
    for (size_t i = 0; i < bytes.length; i++)
        hash = mix(hash, (unsigned char)bytes.data[i]);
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
