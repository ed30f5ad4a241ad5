/*
 * Finding the encoding of a file that does not declare one. These are tried in turn:
 *
 * 1. UTF-8, if most of what is not ASCII is valid as that.
 * 2. The encoding of the page's language folder: KOI8-R for man/ru/man1/ls.1.
 * 3. What uchardet makes of it, if there is enough text to go by.
 * 4. Windows-1252, if the result looks like a Western language.
 *
 * Failing those, the best guess is used, with a warning.
 */
#include "input/encoding.h"

#include "base/ascii.h"
#include "base/unicode.h"
#include "base/utf8.h"

enum {
    /*
     * A file counts as UTF-8 if it has no more than this many invalid bytes for each valid
     * sequence. Other encodings form a two-byte sequence by chance now and then, but hardly a
     * longer one.
     */
    STRAYS_PER_SHORT_SEQUENCE = 8,
    STRAYS_PER_LONG_SEQUENCE = 128,
    SAMPLE_SIZE = 16 << 10,
    /* With fewer bytes beyond ASCII than this, uchardet is often wrong. */
    ENOUGH_EVIDENCE = 64,
    /* Western words have few accents in a row: French "créée" has two. */
    LONGEST_WESTERN_RUN = 3,
};

#define WESTERN "CP1252"

static bool is_high(char byte)
{
    return (unsigned char)byte >= 0x80;
}

/* Removes and returns the next run of bytes beyond ASCII. It is empty at the end. */
static struct slice take_run(struct slice *bytes)
{
    while (bytes->length && !is_high(bytes->data[0]))
        *bytes = slice_drop(*bytes, 1);
    size_t length = 0;
    while (length < bytes->length && is_high(bytes->data[length]))
        length++;
    const struct slice run = slice_take(*bytes, length);
    *bytes = slice_drop(*bytes, length);
    return run;
}

/*
 * A UTF-8 file may have gained some Windows-1252 from an editor, but that comes a byte at a time.
 * Runs that are partly invalid are the mark of another script: Chinese in GBK is full of them.
 */
static bool is_mostly_utf8(struct slice bytes)
{
    uint64_t strays = 0, tolerated = 0, strays_in_runs = 0, sequences = 0;
    for (struct slice run; (run = take_run(&bytes)).length;) {
        const bool is_alone = run.length == 1;
        uint64_t invalid = 0, valid = 0, weight = 0;
        for (size_t length; run.length; run = slice_drop(run, length ? length : 1)) {
            length = input_sequence_length(run);
            invalid += !length;
            valid += length > 0;
            if (length)
                weight += length == 2 ? STRAYS_PER_SHORT_SEQUENCE : STRAYS_PER_LONG_SEQUENCE;
        }
        strays += invalid;
        strays_in_runs += is_alone ? 0 : invalid;
        if (valid > invalid * STRAYS_PER_SHORT_SEQUENCE) {
            tolerated += weight;
            sequences += valid;
        }
    }
    return strays <= tolerated && strays_in_runs <= sequences;
}

/* The lines that are not all ASCII, so that markup and English do not drown them. */
static struct slice take_sample(struct arena *arena, struct slice bytes)
{
    struct buffer sample = {.arena = arena};
    while (bytes.length && sample.length < SAMPLE_SIZE) {
        const struct slice line = slice_split(&bytes, '\n');
        struct slice rest = line;
        if (take_run(&rest).length) {
            buffer_append(&sample, line);
            buffer_append_byte(&sample, '\n');
        }
    }
    return buffer_slice(&sample);
}

static size_t count_high_bytes(struct slice bytes)
{
    size_t count = 0;
    for (size_t i = 0; i < bytes.length; i++)
        count += is_high(bytes.data[i]);
    return count;
}

/*
 * Whether text has none of the marks of a wrong encoding: bytes that stand for no character, or for
 * a control; and words like "пРИВЕТ", as KOI8-R and Windows-1251 have their cases the other way
 * round.
 */
static bool is_plausible(struct slice text)
{
    long balance = 0;
    for (uint32_t last = 0, next; text.length; last = next) {
        next = utf8_next(&text);
        if (next == UNICODE_REPLACEMENT || (next >= 0x80 && unicode_is_control(next)))
            return false;
        if (last >= 0x80 && next >= 0x80) {
            balance += unicode_lower(last) != last && unicode_upper(next) != next;
            balance -= unicode_upper(last) != last && unicode_lower(next) != next;
        }
    }
    return balance >= 0;
}

static bool fits(struct arena *arena, struct slice sample, const char *encoding)
{
    struct slice text;
    return encoding && encoding_convert(arena, sample, encoding, &text) && is_plausible(text);
}

/* Signs that no Western word has in it, though the letters of other code pages turn into them. */
static bool is_odd_in_a_word(char byte)
{
    static const char signs[] = "\x81\x83\x86\x87\x88\x89\x8D\x8F\x90\x98\x9D"
                                "\xA2\xA3\xA4\xA5\xA6\xA8\xAC\xAF\xB1\xB3\xB6\xB8\xB9\xBC\xBD\xBE";
    return slice_has(slice_of(signs), byte);
}

static bool is_western_letter(char byte)
{
    return ascii_is_letter(byte) || (unsigned char)byte >= 0xC0;
}

/* Whether Windows-1252 makes sense of it: not so for Russian, "Ïðèâåò", or Polish, "gê¶l±". */
static bool looks_western(struct slice sample)
{
    size_t run = 0;
    for (size_t i = 0; i + 1 < sample.length; i++) {
        const char byte = sample.data[i], next = sample.data[i + 1];
        /* A rule of dashes is one sign, many times over. */
        run = is_high(byte) ? run + (byte != next) : 0;
        if (run > LONGEST_WESTERN_RUN ||
            (is_odd_in_a_word(byte) && (is_western_letter(next) || is_odd_in_a_word(next))) ||
            (is_high(byte) && is_odd_in_a_word(next)))
            return false;
    }
    return true;
}

static bool is_same_as_western(struct arena *arena, struct slice sample, const char *encoding)
{
    struct slice text, western;
    return encoding_convert(arena, sample, encoding, &text) &&
           encoding_convert(arena, sample, WESTERN, &western) && slice_equal(text, western);
}

static const char *guess_from_folder(struct arena *arena, struct slice sample, const char *path)
{
    const struct folder_encodings folder = encodings_of_folder(arena, slice_of(path));
    if (folder.named && fits(arena, sample, folder.named))
        return folder.named;
    if (fits(arena, sample, folder.usual))
        return folder.usual;
    return fits(arena, sample, folder.windows) ? folder.windows : NULL;
}

/* Sets `*is_sound` if the guess needs no warning. */
static const char *guess_from_text(struct arena *arena, struct slice sample, bool *is_sound)
{
    const char *detected = encoding_detect(arena, sample);
    const bool is_western = looks_western(sample);
    const bool has_evidence = count_high_bytes(sample) >= ENOUGH_EVIDENCE;
    if (!fits(arena, sample, detected) || is_same_as_western(arena, sample, detected) ||
        (is_western && !has_evidence)) {
        *is_sound = is_western;
        return WESTERN;
    }
    *is_sound = has_evidence && !is_western;
    return detected;
}

static struct position first_high_byte(const struct reading *reading)
{
    struct slice rest = buffer_slice(&reading->bytes);
    return input_position_after(reading, slice_between(reading->bytes.data, take_run(&rest).data));
}

enum text_encoding input_guess(struct reading *reading)
{
    struct context *context = reading->context;
    const struct slice bytes = buffer_slice(&reading->bytes);
    if (is_mostly_utf8(bytes)) {
        /* Japanese mail and news were in seven bits, with this escape before each run of kanji. */
        const bool is_shifted = slice_contains(bytes, SLICE("\033$B")) && !count_high_bytes(bytes);
        return is_shifted ? encoding_decode_as(reading, SLICE("ISO-2022-JP"), 0) : TEXT_UTF8;
    }
    const struct slice sample = take_sample(&context->arena, bytes);
    bool is_sound = true;
    const char *encoding =
        guess_from_folder(&context->arena, sample, context->sources.items[reading->file].name);
    if (!encoding)
        encoding = guess_from_text(&context->arena, sample, &is_sound);
    if (!is_sound)
        context_report(context, MESSAGE_ENCODING_GUESSED, first_high_byte(reading),
                       slice_of(encoding));
    return encoding_decode_as(reading, slice_of(encoding), 0);
}
