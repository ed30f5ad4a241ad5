/* Recognising a compressed file by its first bytes, and driving its codec over every member. */
#include "input/codec.h"
#include "input/stages.h"

enum {
    USUAL_RATIO = 4,
    PLAUSIBLE_RATIO = 32,
    /*
     * A member or a block takes time to set up even if it is empty, and a file can hold millions.
     */
    WORK_PER_MEMBER = 4096,
    WORK_PER_BLOCK = 256,
};

/* The work on one compressed file. */
struct decompression {
    struct reading *reading;
    const struct codec *codec;
    void *state;
    struct slice rest;
    struct buffer output;
    size_t most; /* One byte more than the page may have. */
    enum codec_status status;
};

struct compression {
    char magic[8];
    uint8_t length;
    uint8_t free_bits; /* Those of the first byte that may be anything. */
    char name[12];
    const struct codec *codec; /* NULL for those that are only named in a message. */
};

static const struct compression compressions[] = {
    {"\x1F\x8B", 2, 0, "gzip", &codec_gzip},
    {"\3757zXZ", 5, 0, "xz", &codec_xz},
    {"BZh", 3, 0, "bzip2", &codec_bzip2},
    {"\x28\xB5\x2F\xFD", 4, 0, "zstd", &codec_zstd},
    /* A skippable frame, which pzstd writes first. */
    {"\x50\x2A\x4D\x18", 4, 0x0F, "zstd", &codec_zstd},
    /* This format has no magic number, but every preset starts so. */
    {"\x5D\0\0", 3, 0, "lzma", &codec_lzma},
    {"LZIP\0", 5, 0, "lzip", &codec_lzip},
    {"LZIP\1", 5, 0, "lzip", &codec_lzip},
    {"\x1F\x9D", 2, 0, "compress", NULL},
    {"\x1F\x1E", 2, 0, "pack", NULL},
    {"\x1F\xA0", 2, 0, "compress -H", NULL},
    {"\x04\x22\x4D\x18", 4, 0, "lz4", NULL},
};

const char input_suffixes[INPUT_SUFFIX_COUNT][8] = {"",      ".Z",  ".bz2", ".gz",  ".lz",
                                                    ".lzma", ".xz", ".z",   ".zst", ".zstd"};

static const struct compression *find_compression(struct slice bytes)
{
    for (size_t i = 0; i < COUNT_OF(compressions); i++) {
        const struct compression *row = &compressions[i];
        if (bytes.length >= row->length && (bytes.data[0] & ~row->free_bits) == row->magic[0] &&
            memcmp(bytes.data + 1, row->magic + 1, row->length - 1U) == 0)
            return row;
    }
    return NULL;
}

/* What a file claims is only a guess: it may be damaged. */
static size_t guess_size(const struct codec *codec, struct slice bytes)
{
    const size_t size = codec->claimed_size ? codec->claimed_size(bytes) : 0;
    return size && size / PLAUSIBLE_RATIO < bytes.length ? size : bytes.length * USUAL_RATIO;
}

/* Returns whether another step can get further. */
static bool take_step(struct decompression *job)
{
    struct buffer *output = &job->output;
    buffer_reserve(output, 1);
    const size_t end = output->capacity < job->most ? output->capacity : job->most;
    struct codec_transfer transfer = {job->rest.data, output->data + output->length,
                                      job->rest.length, end - output->length};
    job->status = job->codec->step(job->state, &transfer);
    job->rest = slice_drop(job->rest, job->rest.length - transfer.input_left);
    output->length = end - transfer.output_left;
    if (job->status == CODEC_PROGRESS)
        return input_spend(job->reading, WORK_PER_BLOCK);
    return job->status == CODEC_MORE && !transfer.output_left;
}

static void take_steps(void *argument)
{
    struct decompression *job = argument;
    while (take_step(job) && job->output.length < job->most)
        continue;
}

static void finish_member(void *argument)
{
    const struct decompression *job = argument;
    job->codec->finish(job->state);
}

static void decompress_member(struct decompression *job)
{
    job->status = job->codec->start(job->state);
    if (job->status == CODEC_MORE)
        input_protect(job->output.arena, take_steps, finish_member, job);
}

static void decompress_members(struct decompression *job)
{
    do {
        decompress_member(job);
        /* Members may be padded with zeros. */
        while (job->rest.length && !job->rest.data[0])
            job->rest = slice_drop(job->rest, 1);
    } while (job->status == CODEC_END && job->rest.length && job->output.length < job->most &&
             input_spend(job->reading, WORK_PER_MEMBER));
}

static void decompress_file(struct decompression *job)
{
    const struct codec *codec = job->codec;
    const size_t guess = guess_size(codec, job->rest);
    buffer_reserve(&job->output, guess < job->most ? guess + 1 : job->most);
    if (codec->read_quickly &&
        codec->read_quickly(job->reading->context, job->rest, &job->output)) {
        job->status = CODEC_END;
        return;
    }
    job->state = arena_zeroed(job->output.arena, codec->state_size);
    decompress_members(job);
}

void input_decompress(struct reading *reading)
{
    static const enum message failures[] = {[CODEC_MORE] = MESSAGE_FILE_TRUNCATED,
                                            [CODEC_DAMAGED] = MESSAGE_FILE_DAMAGED,
                                            [CODEC_NO_MEMORY] = MESSAGE_OUT_OF_MEMORY,
                                            [CODEC_UNAVAILABLE] = MESSAGE_FILE_COMPRESSION};
    const struct slice bytes = buffer_slice(&reading->bytes);
    const struct compression *compression = find_compression(bytes);
    if (!compression)
        return;
    struct decompression job = {.reading = reading,
                                .codec = compression->codec,
                                .rest = bytes,
                                .output = {.arena = reading->bytes.arena},
                                .most = input_room(reading) + 1,
                                .status = CODEC_UNAVAILABLE};
    if (job.codec && job.codec->start)
        decompress_file(&job);
    reading->bytes = job.output;
    /* What a limit cuts short is reported as that limit alone. */
    if (job.status != CODEC_END && job.output.length < job.most && !reading->failed)
        input_fail(reading, failures[job.status], slice_of(compression->name));
}
