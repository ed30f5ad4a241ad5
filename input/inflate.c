/*
 * DEFLATE, with all the input at hand and all the output in one buffer. That leaves no window to
 * keep and no state to resume, and so it takes half the time of zlib.
 */
#include "input/inflate.h"

enum {
    END_OF_BLOCK = 256,
    MOST_LITERALS = 286,
    MOST_DISTANCES = 30,
    LENGTH_CODES = 19,
    COPY_STEP = 16,
    /* A few bytes can describe a code, and its tables take far longer to make. */
    WORK_PER_CODE = 256,
};

enum block_type { BLOCK_STORED, BLOCK_FIXED, BLOCK_DYNAMIC };

/* Literals and the end of the block stand for themselves, and a length for that much more. */
static struct meaning literal_meaning(unsigned symbol)
{
    const unsigned code = symbol - END_OF_BLOCK - 1;
    if (symbol <= END_OF_BLOCK)
        return (struct meaning){symbol, 0};
    if (symbol >= MOST_LITERALS - 1)
        return (struct meaning){symbol < MOST_LITERALS ? END_OF_BLOCK + 258 : HUFFMAN_INVALID, 0};
    if (code < 4)
        return (struct meaning){END_OF_BLOCK + 3 + code, 0};
    return (struct meaning){END_OF_BLOCK + 3 + ((4 + code % 4) << (code / 4 - 1)), code / 4 - 1};
}

static struct meaning distance_meaning(unsigned symbol)
{
    if (symbol >= MOST_DISTANCES)
        return (struct meaning){HUFFMAN_INVALID, 0};
    if (symbol < 2)
        return (struct meaning){1 + symbol, 0};
    return (struct meaning){1 + ((2 + symbol % 2) << (symbol / 2 - 1)), symbol / 2 - 1};
}

static struct meaning plain_meaning(unsigned symbol)
{
    return (struct meaning){symbol, 0};
}

static enum codec_status failure(const struct bits *bits)
{
    return bits_ran_out(bits) ? CODEC_MORE : CODEC_DAMAGED;
}

/* It may write up to two steps too many. Few matches are longer than that. */
static inline void copy_match(char *to, size_t distance, size_t length)
{
    const char *from = to - distance;
    if (distance < COPY_STEP) {
        while (length--)
            *to++ = *from++;
        return;
    }
    memcpy(to, from, COPY_STEP);
    memcpy(to + COPY_STEP, from + COPY_STEP, COPY_STEP);
    for (size_t done = 2 * (size_t)COPY_STEP; done < length; done += COPY_STEP)
        memcpy(to + done, from + done, COPY_STEP);
}

/*
 * Decodes until the buffer is nearly full, and returns END_OF_BLOCK, HUFFMAN_INVALID or else 0.
 * It works on copies of the state, which can stay in registers.
 */
static unsigned decode_some(struct inflation *job)
{
    struct buffer *output = &job->file->output;
    struct bits bits = job->bits;
    const char *const start = output->data + job->start;
    const size_t room = output->capacity - INFLATE_SLACK;
    const char *const end = output->data + (room < job->file->most ? room : job->file->most);
    char *to = output->data + output->length;
    unsigned outcome = 0;
    while (to <= end && !outcome) {
        const unsigned value = huffman_decode(&job->literals, &bits);
        if (value < END_OF_BLOCK && !bits_ran_out(&bits)) {
            *to++ = (char)value;
        } else if (value <= END_OF_BLOCK || value == HUFFMAN_INVALID) {
            outcome = bits_ran_out(&bits) ? HUFFMAN_INVALID : value;
        } else {
            const unsigned distance = huffman_decode(&job->distances, &bits);
            if (distance == HUFFMAN_INVALID || distance > to - start || bits_ran_out(&bits)) {
                outcome = HUFFMAN_INVALID;
            } else {
                copy_match(to, distance, value - END_OF_BLOCK);
                to += value - END_OF_BLOCK;
            }
        }
    }
    job->bits = bits;
    output->length = (size_t)(to - output->data);
    return outcome;
}

static enum codec_status decode_block(struct inflation *job)
{
    while (job->file->output.length < job->file->most) {
        buffer_reserve(&job->file->output, INFLATE_SLACK);
        const unsigned outcome = decode_some(job);
        if (outcome)
            return outcome == END_OF_BLOCK ? CODEC_END : failure(&job->bits);
    }
    return CODEC_MORE;
}

static enum codec_status read_stored_block(struct inflation *job)
{
    bits_take(&job->bits, (unsigned)job->bits.count % 8);
    const unsigned length = bits_read(&job->bits, 16);
    if ((length ^ bits_read(&job->bits, 16)) != UINT16_MAX || bits_ran_out(&job->bits))
        return failure(&job->bits);
    const struct slice rest = bits_rest(&job->bits);
    const size_t present = length < rest.length ? length : rest.length;
    buffer_append(&job->file->output, slice_take(rest, present));
    job->bits = bits_start(slice_drop(rest, present));
    return present == length && job->file->output.length < job->file->most ? CODEC_END : CODEC_MORE;
}

static void make_fixed_codes(struct inflation *job)
{
    uint8_t lengths[HUFFMAN_MOST_SYMBOLS];
    for (size_t i = 0; i < COUNT_OF(lengths); i++)
        lengths[i] = i < 144 ? 8 : i < 256 ? 9 : i < 280 ? 7 : 8;
    huffman_build(&job->literals, lengths, COUNT_OF(lengths), literal_meaning);
    huffman_build(&job->distances, memset(lengths, 5, 32), 32, distance_meaning);
}

/* Lengths up to 15 stand for themselves; 16 repeats the last, and 17 and 18 give runs of zeros. */
static bool read_lengths(struct bits *bits, const struct huffman *code, uint8_t *lengths,
                         unsigned count)
{
    static const struct {
        uint8_t least, extra_bits;
    } runs[] = {{3, 2}, {3, 3}, {11, 7}};
    for (unsigned done = 0; done < count;) {
        const unsigned symbol = huffman_decode(code, bits);
        if (symbol < 16) {
            lengths[done++] = (uint8_t)symbol;
            continue;
        }
        if (symbol == HUFFMAN_INVALID)
            return false;
        const unsigned run =
            runs[symbol - 16].least + bits_take(bits, runs[symbol - 16].extra_bits);
        if (run > count - done || (symbol == 16 && !done))
            return false;
        memset(lengths + done, symbol == 16 ? lengths[done - 1] : 0, run);
        done += run;
    }
    return !bits_ran_out(bits);
}

static bool read_dynamic_codes(struct inflation *job)
{
    static const uint8_t order[LENGTH_CODES] = {16, 17, 18, 0, 8,  7, 9,  6, 10, 5,
                                                11, 4,  12, 3, 13, 2, 14, 1, 15};
    uint8_t lengths[MOST_LITERALS + MOST_DISTANCES] = {0};
    const unsigned literals = END_OF_BLOCK + 1 + bits_read(&job->bits, 5);
    const unsigned distances = 1 + bits_read(&job->bits, 5);
    const unsigned codes = 4 + bits_read(&job->bits, 4);
    for (unsigned i = 0; i < codes; i++)
        lengths[order[i]] = (uint8_t)bits_read(&job->bits, 3);
    /* The code in which the lengths are written borrows the place of that for distances. */
    return literals <= MOST_LITERALS && distances <= MOST_DISTANCES &&
           huffman_build(&job->distances, lengths, LENGTH_CODES, plain_meaning) &&
           read_lengths(&job->bits, &job->distances, lengths, literals + distances) &&
           lengths[END_OF_BLOCK] &&
           huffman_build(&job->literals, lengths, literals, literal_meaning) &&
           huffman_build(&job->distances, lengths + literals, distances, distance_meaning);
}

static enum codec_status read_block(struct inflation *job, unsigned type)
{
    if (bits_ran_out(&job->bits))
        return CODEC_MORE;
    if (type == BLOCK_STORED)
        return read_stored_block(job);
    if (type == BLOCK_FIXED && job->has_fixed_codes)
        return decode_block(job);
    if (!input_spend(job->file->reading, WORK_PER_CODE))
        return CODEC_MORE;
    if (type == BLOCK_FIXED)
        make_fixed_codes(job);
    else if (type != BLOCK_DYNAMIC || !read_dynamic_codes(job))
        return failure(&job->bits);
    job->has_fixed_codes = type == BLOCK_FIXED;
    return decode_block(job);
}

enum codec_status inflate_stream(struct decompression *file)
{
    struct inflation *job = file->state;
    job->bits = bits_start(file->rest);
    job->file = file;
    job->start = file->output.length;
    enum codec_status status = CODEC_END;
    for (bool is_last = false; !is_last && status == CODEC_END;) {
        is_last = bits_read(&job->bits, 1);
        status = read_block(job, bits_read(&job->bits, 2));
    }
    file->rest = bits_rest(&job->bits);
    return status;
}
