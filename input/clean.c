/* Mending text that is not clean: line ends, Windows-1252 bytes and control characters. */
#include "input/stages.h"

#include "base/ascii.h"
#include "base/utf8.h"

enum {
    CONTROL_Z = 0x1A,
    ESCAPE = 0x1B,
    /* Compressed or random bytes have a control in every twelve. */
    BINARY_SAMPLE = 4096,
    BINARY_BYTES_PER_CONTROL = 24,
    BINARY_LEAST_CONTROLS = 3,
};

struct cleaning {
    struct reading *reading;
    enum text_encoding encoding;
    bool return_ends_line;
    bool mismatch_reported;
    struct slice rest;
    struct buffer output;
    /* Lines are counted only when a message needs one. */
    uint32_t line;
    size_t line_start, counted;
};

static bool is_binary_control(char byte)
{
    return (unsigned char)byte < ' ' && byte != ESCAPE && (byte < '\a' || byte > '\r');
}

static bool starts_with_request(struct slice bytes)
{
    if (!ascii_is_one_of(bytes.data[0], ".'"))
        return false;
    for (size_t i = 0; i < bytes.length && !is_binary_control(bytes.data[i]); i++)
        if (bytes.data[i] == '\n' || bytes.data[i] == '\r')
            return true;
    return false;
}

static bool is_binary(struct slice bytes)
{
    static const char signatures[][8] = {"%PDF-", "\177ELF", "\x89PNG", "\xFF\xD8\xFF", "PK\3\4"};
    for (size_t i = 0; i < COUNT_OF(signatures); i++)
        if (slice_starts_with(bytes, signatures[i]))
            return true;
    if (bytes.length > BINARY_SAMPLE)
        bytes.length = BINARY_SAMPLE;
    size_t controls = 0;
    for (size_t i = 0; i < bytes.length; i++)
        controls += is_binary_control(bytes.data[i]);
    return controls >= BINARY_LEAST_CONTROLS &&
           controls * BINARY_BYTES_PER_CONTROL > bytes.length && !starts_with_request(bytes);
}

/*
 * Whether lines end in a bare CR, as on the old Mac OS. If most end in LF, a CR is a stray control:
 * taking it for a line's end would make a request of the rest of "text\r.so file".
 */
static bool lines_end_in_return(struct slice bytes)
{
    size_t returns = 0, feeds = 0;
    for (size_t i = 0; i < bytes.length; i++) {
        feeds += bytes.data[i] == '\n';
        returns += i && bytes.data[i - 1] == '\r' && bytes.data[i] != '\n' && bytes.data[i] != '\r';
    }
    return returns > feeds;
}

static uint32_t from_windows_1252(unsigned char byte)
{
    static const uint16_t unlike_latin1[] = {
        0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178,
    };
    return byte >= 0x80 && byte < 0xA0 ? unlike_latin1[byte - 0x80] : byte;
}

/* Reports a byte at the place where the output has got to. */
static void report(struct cleaning *job, enum message message, uint32_t byte)
{
    static const char digits[] = "0123456789abcdef";
    for (; job->counted < job->output.length; job->counted++) {
        if (job->output.data[job->counted] == '\n') {
            job->line++;
            job->line_start = job->counted + 1;
        }
    }
    const size_t column = job->output.length - job->line_start + 1;
    const struct position position = {
        job->line, column < UINT16_MAX ? (uint16_t)column : UINT16_MAX, job->reading->file};
    const char detail[] = {'0', 'x', digits[byte >> 4 & 15], digits[byte & 15]};
    context_report(job->reading->context, message, position,
                   (struct slice){detail, sizeof(detail)});
}

static void add_character(struct cleaning *job, uint32_t code_point)
{
    if (unicode_is_control(code_point)) {
        report(job, MESSAGE_BAD_CHARACTER, code_point);
        code_point = '?';
    }
    buffer_append_code_point(&job->output, code_point);
}

static void mend_returns(struct cleaning *job)
{
    size_t count = 0;
    while (count < job->rest.length && job->rest.data[count] == '\r')
        count++;
    job->rest = slice_drop(job->rest, count);
    if (job->rest.length ? job->rest.data[0] == '\n' : !job->return_ends_line)
        return;
    for (size_t i = 0; i < count; i++) {
        if (job->return_ends_line)
            buffer_append_byte(&job->output, '\n');
        else
            add_character(job, '\r');
    }
}

static void mend_byte(struct cleaning *job)
{
    const unsigned char byte = (unsigned char)job->rest.data[0];
    job->rest = slice_drop(job->rest, 1);
    if (byte >= 0x80 && job->encoding == TEXT_UTF8) {
        report(job, MESSAGE_STRAY_BYTE, byte);
    } else if (byte >= 0x80 && job->encoding == TEXT_DECLARED_UTF8 && !job->mismatch_reported) {
        report(job, MESSAGE_ENCODING_MISMATCH, byte);
        job->mismatch_reported = true;
    }
    if (byte != '\f')
        add_character(job, from_windows_1252(byte));
}

static size_t clean_length(const struct cleaning *job)
{
    if (job->encoding != TEXT_WINDOWS_1252)
        return input_clean_length(job->rest);
    size_t length = 0;
    while (length < job->rest.length &&
           input_clean_length((struct slice){job->rest.data + length, 1}))
        length++;
    return length;
}

static void mend_next(struct cleaning *job)
{
    const size_t length = clean_length(job);
    buffer_append(&job->output, slice_take(job->rest, length));
    job->rest = slice_drop(job->rest, length);
    if (!job->rest.length)
        return;
    if (job->rest.data[0] == '\r')
        mend_returns(job);
    else if (job->encoding != TEXT_WINDOWS_1252 && input_sequence_length(job->rest))
        add_character(job, utf8_next(&job->rest));
    else
        mend_byte(job);
}

void input_clean(struct reading *reading, enum text_encoding encoding)
{
    struct slice bytes = buffer_slice(&reading->bytes);
    if (!bytes.length ||
        (encoding != TEXT_WINDOWS_1252 && input_clean_length(bytes) == bytes.length))
        return;
    if (is_binary(bytes)) {
        input_fail(reading, MESSAGE_FILE_BINARY, SLICE(""));
        reading->bytes.length = 0;
        return;
    }
    if (encoding == TEXT_UNKNOWN) {
        encoding = input_guess(reading);
        bytes = buffer_slice(&reading->bytes);
    }
    if (slice_last(bytes) == CONTROL_Z)
        bytes.length--;
    struct cleaning job = {.reading = reading,
                           .encoding = encoding,
                           .return_ends_line = lines_end_in_return(bytes),
                           .rest = bytes,
                           .output = {.arena = reading->bytes.arena},
                           .line = 1};
    buffer_reserve(&job.output, bytes.length + bytes.length / 8 + UTF8_MAX_LENGTH);
    while (job.rest.length && job.output.length <= input_room(reading))
        mend_next(&job);
    reading->bytes = job.output;
}
