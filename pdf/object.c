/* The syntax of a PDF file: numbered objects, streams, strings and the table that finds them. */
#include "base/ascii.h"
#include "base/utf8.h"
#include "pdf/file.h"

#include <stdio.h>

size_t object_reserve(struct file *file, size_t count)
{
    for (size_t i = 0; i < count; i++)
        *ARENA_PUSH(&file->book->arena, &file->objects) = (struct location){0};
    return file->objects.count - count + 1;
}

void object_begin(struct file *file, size_t number)
{
    file->objects.items[number - 1].place = output_position(file->output) - file->start;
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

static void write_stream(struct file *file, size_t number, const char *entries,
                         struct slice compressed)
{
    object_begin(file, number);
    output_format(file->output, "<<%s/Filter/FlateDecode/Length %zu>>\nstream\n", entries,
                  compressed.length);
    output_write(file->output, compressed);
    output_string(file->output, "\nendstream");
    object_end(file);
}

size_t object_write_stream(struct file *file, const char *entries, struct slice compressed)
{
    const size_t number = object_reserve(file, 1);
    write_stream(file, number, entries, compressed);
    return number;
}

/* An object stream starts with the number and the offset of each object in it. */
static void write_pack(struct file *file)
{
    struct pack *pack = &file->pack;
    if (!pack->count)
        return;
    const struct slice entries = arena_format(&file->book->arena, "/Type/ObjStm/N %zu/First %zu",
                                              pack->count, pack->directory.length);
    buffer_append(&pack->directory, buffer_slice(&pack->bodies));
    write_stream(file, pack->object, entries.data,
                 compress_bytes(&file->book->compressor, buffer_slice(&pack->directory)));
    pack->count = pack->directory.length = pack->bodies.length = 0;
}

struct buffer *object_begin_packed(struct file *file, size_t number)
{
    enum { OBJECTS_PER_PACK = 250 };
    struct pack *pack = &file->pack;
    if (pack->count == OBJECTS_PER_PACK)
        write_pack(file);
    if (!pack->count)
        pack->object = object_reserve(file, 1);
    file->objects.items[number - 1] = (struct location){pack->object, pack->count++};
    pen_append_number(&pack->directory, (coordinate)number * POINT);
    pen_append_number(&pack->directory, (coordinate)pack->bodies.length * POINT);
    return &pack->bodies;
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

void object_append_text(struct buffer *out, struct slice text)
{
    if (font_is_all_ascii(text)) {
        buffer_append_byte(out, '(');
        for (size_t i = 0; i < text.length; i++) {
            if (ascii_is_one_of(text.data[i], "()\\"))
                buffer_append_byte(out, '\\');
            buffer_append_byte(out, text.data[i]);
        }
        buffer_append_byte(out, ')');
        return;
    }
    buffer_append(out, SLICE("<FEFF"));
    for (char digits[UTF16_DIGITS]; text.length; buffer_append(out, slice_of(digits)))
        object_spell_utf16(utf8_next(&text), digits);
    buffer_append_byte(out, '>');
}

void object_write_text(struct file *file, struct slice text)
{
    file->scratch.length = 0;
    object_append_text(&file->scratch, text);
    output_write(file->output, buffer_slice(&file->scratch));
}

void object_append_bytes(struct buffer *out, size_t number, int count)
{
    while (count--)
        buffer_append_byte(out, (char)((uint64_t)number >> 8 * count & 0xFF));
}

/* A row of the table is a kind (free, in the file, or packed), then numbers of 5 bytes and of 1. */
static void append_row(struct buffer *out, size_t kind, size_t first, size_t second)
{
    object_append_bytes(out, kind, 1);
    object_append_bytes(out, first, 5);
    object_append_bytes(out, second, 1);
}

void object_write_table(struct file *file, size_t catalog, size_t information)
{
    write_pack(file);
    const size_t number = object_reserve(file, 1);
    const size_t start = output_position(file->output) - file->start;
    file->objects.items[number - 1].place = start;
    file->scratch.length = 0;
    append_row(&file->scratch, 0, 0, UINT8_MAX);
    for (size_t i = 0; i < file->objects.count; i++) {
        const struct location *at = &file->objects.items[i];
        if (at->stream)
            append_row(&file->scratch, 2, at->stream, at->place);
        else
            append_row(&file->scratch, 1, at->place, 0);
    }
    const struct slice entries =
        arena_format(&file->book->arena, "/Type/XRef/W[1 5 1]/Size %zu/Root %zu 0 R/Info %zu 0 R",
                     number + 1, catalog, information);
    write_stream(file, number, entries.data,
                 compress_bytes(&file->book->compressor, buffer_slice(&file->scratch)));
    output_format(file->output, "startxref\n%zu\n%%%%EOF\n", start);
}
