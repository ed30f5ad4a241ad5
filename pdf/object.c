/* The syntax of a PDF file: numbered objects, streams, strings and the table that finds them. */
#include "base/ascii.h"
#include "base/utf8.h"
#include "pdf/file.h"

#include <stdio.h>
#define ZLIB_CONST
#include <zlib.h>

/* A page is small, and larger tables would only take longer to clear for each. */
enum { WINDOW_BITS = 14, MEMORY_LEVEL = 6 };

/* Searching any harder costs much more time than it saves room. */
enum { SHORT_MATCH = 4, LONG_MATCH = 16, MATCHES_TRIED = 1 };

size_t object_reserve(struct file *file, size_t count)
{
    for (size_t i = 0; i < count; i++)
        *ARENA_PUSH(&file->book->arena, &file->offsets) = 0;
    return file->offsets.count - count + 1;
}

void object_begin(struct file *file, size_t number)
{
    file->offsets.items[number - 1] = output_position(file->output) - file->start;
    output_format(file->output, "%zu 0 obj\n", number);
}

void object_end(struct file *file)
{
    output_string(file->output, "\nendobj\n");
}

size_t object_begin_new(struct file *file)
{
    const size_t number = object_reserve(file, 1);
    object_begin(file, number);
    return number;
}

static void *allocate(void *arena, unsigned count, unsigned size)
{
    return arena_allocate(arena, (size_t)count * size);
}

static void release(void *arena, void *memory)
{
    (void)arena, (void)memory;
}

/* With its memory from the arena and room for the worst case, zlib has no way to fail. */
struct slice object_compress(struct book *book, struct slice bytes)
{
    if (!book->compressor) {
        z_stream *fresh = ARENA_NEW(&book->arena, z_stream);
        *fresh = (z_stream){.zalloc = allocate, .zfree = release, .opaque = &book->arena};
        deflateInit2(fresh, Z_BEST_SPEED, Z_DEFLATED, WINDOW_BITS, MEMORY_LEVEL,
                     Z_DEFAULT_STRATEGY);
        book->compressor = fresh;
    }
    z_stream *stream = book->compressor;
    deflateReset(stream);
    deflateTune(stream, SHORT_MATCH, SHORT_MATCH, LONG_MATCH, MATCHES_TRIED);
    const size_t room = deflateBound(stream, bytes.length);
    buffer_reserve(&book->compressed, room);
    stream->next_in = (const Bytef *)bytes.data;
    stream->avail_in = (uInt)bytes.length;
    stream->next_out = (Bytef *)book->compressed.data;
    stream->avail_out = (uInt)room;
    deflate(stream, Z_FINISH);
    return (struct slice){book->compressed.data, stream->total_out};
}

size_t object_write_stream(struct file *file, const char *entries, struct slice compressed)
{
    const size_t number = object_begin_new(file);
    output_format(file->output, "<<%s/Filter/FlateDecode/Length %zu>>\nstream\n", entries,
                  compressed.length);
    output_write(file->output, compressed);
    output_string(file->output, "\nendstream");
    object_end(file);
    return number;
}

static bool is_printable_ascii(struct slice text)
{
    for (size_t i = 0; i < text.length; i++)
        if (!font_is_ascii(text.data[i]))
            return false;
    return true;
}

void object_spell_utf16(uint32_t character, char digits[UTF16_DIGITS])
{
    const uint32_t beyond = character - 0x10000;
    if (character < 0x10000)
        (void)snprintf(digits, UTF16_DIGITS, "%04X", (unsigned)character);
    else
        (void)snprintf(digits, UTF16_DIGITS, "%04X%04X", 0xD800 + (beyond >> 10 & 0x3FFU),
                       0xDC00 + (beyond & 0x3FFU));
}

void object_write_text(struct file *file, struct slice text)
{
    struct output *output = file->output;
    if (is_printable_ascii(text)) {
        output_byte(output, '(');
        for (size_t i = 0; i < text.length; i++) {
            if (ascii_is_one_of(text.data[i], "()\\"))
                output_byte(output, '\\');
            output_byte(output, text.data[i]);
        }
        output_byte(output, ')');
        return;
    }
    output_string(output, "<FEFF");
    for (char digits[UTF16_DIGITS]; text.length; output_string(output, digits))
        object_spell_utf16(utf8_next(&text), digits);
    output_byte(output, '>');
}

void object_write_table(struct file *file, size_t catalog, size_t information)
{
    struct output *output = file->output;
    const size_t start = output_position(output) - file->start;
    output_format(output, "xref\n0 %zu\n0000000000 65535 f \n", file->offsets.count + 1);
    for (size_t i = 0; i < file->offsets.count; i++)
        output_format(output, "%010zu 00000 n \n", file->offsets.items[i]);
    output_format(output, "trailer\n<</Size %zu/Root %zu 0 R/Info %zu 0 R>>\n",
                  file->offsets.count + 1, catalog, information);
    output_format(output, "startxref\n%zu\n%%%%EOF\n", start);
}
