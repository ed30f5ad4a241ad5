/* The names of encodings, and converting from them with iconv. */
#include "input/encoding.h"

#include "base/utf8.h"

#include <errno.h>
#include <iconv.h>
#include <stdio.h>

enum { NAME_SIZE = 48 };

struct encoding_name {
    char text[NAME_SIZE];
};

/*
 * Names that iconv lacks, mostly Emacs's, and those of the two encodings that need no iconv. Shift
 * JIS is read as Windows does it: the standard has a yen sign in place of roff's backslash.
 */
static const struct {
    char alias[24], name[12];
} aliases[] = {
    {"utf-8", "UTF-8"},
    {"utf8", "UTF-8"},
    {"mule-utf-8", "UTF-8"},
    {"prefer-utf-8", "UTF-8"},
    {"utf-8-auto", "UTF-8"},
    {"utf-8-emacs", "UTF-8"},
    {"latin-1", "CP1252"},
    {"latin1", "CP1252"},
    {"iso-8859-1", "CP1252"},
    {"iso8859-1", "CP1252"},
    {"windows-1252", "CP1252"},
    {"cp1252", "CP1252"},
    {"latin-2", "ISO-8859-2"},
    {"latin-3", "ISO-8859-3"},
    {"latin-4", "ISO-8859-4"},
    {"latin-5", "ISO-8859-9"},
    {"latin-6", "ISO-8859-10"},
    {"latin-7", "ISO-8859-13"},
    {"latin-8", "ISO-8859-14"},
    {"latin-9", "ISO-8859-15"},
    {"latin-0", "ISO-8859-15"},
    {"latin-10", "ISO-8859-16"},
    {"cyrillic-iso-8bit", "ISO-8859-5"},
    {"greek-iso-8bit", "ISO-8859-7"},
    {"hebrew-iso-8bit", "ISO-8859-8"},
    {"cyrillic-koi8", "KOI8-R"},
    {"koi8", "KOI8-R"},
    {"cp878", "KOI8-R"},
    {"alternativnyj", "CP866"},
    {"cyrillic-alternativnyj", "CP866"},
    {"japanese-iso-8bit", "EUC-JP"},
    {"japanese-euc", "EUC-JP"},
    {"euc-japan", "EUC-JP"},
    {"euc-japan-1990", "EUC-JP"},
    {"japanese-shift-jis", "CP932"},
    {"japanese-cp932", "CP932"},
    {"shift_jis", "CP932"},
    {"shift-jis", "CP932"},
    {"sjis", "CP932"},
    {"pck", "CP932"},
    {"junet", "ISO-2022-JP"},
    {"korean-iso-8bit", "EUC-KR"},
    {"korean-euc", "EUC-KR"},
    {"euc-korea", "EUC-KR"},
    {"korean-cp949", "CP949"},
    {"uhc", "CP949"},
    {"chinese-iso-8bit", "GB2312"},
    {"chinese-euc", "GB2312"},
    {"euc-china", "GB2312"},
    {"cn-gb", "GB2312"},
    {"cn-gb-2312", "GB2312"},
    {"chinese-gbk", "GBK"},
    {"chinese-gb18030", "GB18030"},
    {"chinese-big5", "BIG5"},
    {"cn-big5", "BIG5"},
    {"chinese-big5-hkscs", "BIG5HKSCS"},
    {"euc-taiwan", "EUC-TW"},
    {"thai-tis620", "TIS-620"},
    {"th-tis620", "TIS-620"},
    {"vietnamese-viscii", "VISCII"},
    {"mac-roman", "MACINTOSH"},
};

static struct slice without_decoration(struct slice name)
{
    static const char suffixes[][16] = {"-unix", "-dos", "-mac", "-with-signature", "-sig"};
    for (size_t i = 0; i < COUNT_OF(suffixes); i++) {
        const size_t length = strlen(suffixes[i]);
        if (name.length > length &&
            slice_is_caseless(slice_drop(name, name.length - length), suffixes[i]))
            name.length -= length;
    }
    if (name.length > 9 && slice_is_caseless(slice_take(name, 9), "iso-latin"))
        return slice_drop(name, 4);
    return name;
}

static struct encoding_name iconv_name(struct slice name)
{
    name = without_decoration(name);
    for (size_t i = 0; i < COUNT_OF(aliases); i++) {
        if (slice_is_caseless(name, aliases[i].alias)) {
            name = slice_of(aliases[i].name);
            break;
        }
    }
    struct encoding_name result;
    (void)snprintf(result.text, sizeof(result.text), "%.*s", SLICE_PRINTF(name));
    return result;
}

static enum text_encoding built_in_encoding(const struct encoding_name *name)
{
    if (strcmp(name->text, "UTF-8") == 0)
        return TEXT_DECLARED_UTF8;
    return strcmp(name->text, "CP1252") == 0 ? TEXT_WINDOWS_1252 : TEXT_UNKNOWN;
}

/* An empty name would mean the locale's encoding to iconv. */
static bool open_converter(const char *name, iconv_t *converter)
{
    if (!*name)
        return false;
    *converter = iconv_open("UTF-8", name);
    /* Older versions of musl know this one only under the standard's name. */
    if ((intptr_t)*converter == -1 && slice_is_caseless(slice_of(name), "CP932"))
        *converter = iconv_open("UTF-8", "SHIFT_JIS");
    return (intptr_t)*converter != -1;
}

bool input_knows_encoding(const char *encoding)
{
    const struct encoding_name name = iconv_name(slice_of(encoding));
    if (built_in_encoding(&name) != TEXT_UNKNOWN)
        return true;
    iconv_t converter;
    if (!open_converter(name.text, &converter))
        return false;
    iconv_close(converter);
    return true;
}

size_t encoding_unit_size(struct slice encoding)
{
    const struct slice family = slice_take(encoding, encoding.length < 6 ? encoding.length : 6);
    if (slice_is_caseless(family, "UTF-16"))
        return 2;
    return slice_is_caseless(family, "UTF-32") ? 4 : 1;
}

struct conversion {
    iconv_t converter;
    size_t unit;
    struct slice rest;
    struct buffer output;
    size_t most;        /* It stops soon after the output has this length. */
    size_t first_fault; /* Where in the output the first invalid byte was, or SIZE_MAX. */
};

/*
 * Converts until the output is full or the input is bad, and returns false for the latter. With no
 * input it gives up any letter that iconv has held back, in case an accent followed.
 */
static bool convert_some(struct conversion *job, struct slice *input)
{
    buffer_reserve(&job->output, job->rest.length + 16);
    char *next = job->output.data + job->output.length;
    size_t room = job->output.capacity - job->output.length;
    /* iconv only reads its input, but does not say so with const. */
    char *from = input ? (char *)input->data : NULL;
    size_t left = input ? input->length : 0;
    const size_t result = iconv(job->converter, &from, &left, &next, &room);
    job->output.length = job->output.capacity - room;
    if (input)
        *input = slice_drop(*input, input->length - left);
    return result != (size_t)-1 || errno == E2BIG;
}

static void convert_all(void *argument)
{
    struct conversion *job = argument;
    while (job->rest.length && job->output.length <= job->most) {
        if (convert_some(job, &job->rest))
            continue;
        if (job->first_fault == SIZE_MAX)
            job->first_fault = job->output.length;
        buffer_append_code_point(&job->output, UNICODE_REPLACEMENT);
        job->rest =
            slice_drop(job->rest, job->unit < job->rest.length ? job->unit : job->rest.length);
    }
    convert_some(job, NULL);
}

static void close_converter(void *argument)
{
    const struct conversion *job = argument;
    iconv_close(job->converter);
}

static bool convert(struct conversion *job, const struct encoding_name *name)
{
    job->unit = encoding_unit_size(slice_of(name->text));
    job->first_fault = SIZE_MAX;
    if (!open_converter(name->text, &job->converter))
        return false;
    input_protect(job->output.arena, convert_all, close_converter, job);
    return true;
}

bool encoding_convert(struct arena *arena, struct slice bytes, const char *encoding,
                      struct slice *text)
{
    const struct encoding_name name = iconv_name(slice_of(encoding));
    struct conversion job = {.rest = bytes, .output = {.arena = arena}, .most = LIMIT_INPUT_BYTES};
    const bool is_known = convert(&job, &name);
    *text = buffer_slice(&job.output);
    return is_known;
}

enum text_encoding encoding_decode_as(struct reading *reading, struct slice encoding, uint32_t line)
{
    const struct encoding_name name = iconv_name(encoding);
    if (built_in_encoding(&name) != TEXT_UNKNOWN)
        return built_in_encoding(&name);
    struct conversion job = {.rest = buffer_slice(&reading->bytes),
                             .output = {.arena = reading->bytes.arena},
                             .most = input_room(reading)};
    if (!convert(&job, &name)) {
        context_report(reading->context, MESSAGE_ENCODING_UNKNOWN,
                       (struct position){line, line > 0, reading->file}, encoding);
        return TEXT_UNKNOWN;
    }
    reading->bytes = job.output;
    if (job.first_fault != SIZE_MAX)
        context_report(
            reading->context, MESSAGE_ENCODING_MISMATCH,
            input_position_after(reading, (struct slice){job.output.data, job.first_fault}),
            slice_of(name.text));
    return TEXT_UTF8;
}
