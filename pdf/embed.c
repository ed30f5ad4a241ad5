/* The fonts of a PDF file, each with the map that turns its codes back into text. */
#include "base/utf8.h"
#include "pdf/file.h"

/* Both numbers are fixed by the PDF specification. */
enum { MAPPINGS_PER_BLOCK = 100, SUBSET_TAG_LENGTH = 6 };

/* The two ligatures of Times are copied as their letters. */
static void add_mapping(struct buffer *map, size_t code, int code_digits, uint32_t character)
{
    enum { LIGATURE_FI = 0xFB01, LIGATURE_FL = 0xFB02 };
    char digits[UTF16_DIGITS];
    object_spell_utf16((uint32_t)code, digits);
    buffer_append_byte(map, '<');
    buffer_append(map, slice_of(digits + 4 - code_digits));
    buffer_append(map, SLICE("> <"));
    if (character == LIGATURE_FI || character == LIGATURE_FL) {
        buffer_append(map, SLICE("0066"));
        character = character == LIGATURE_FI ? 'i' : 'l';
    }
    object_spell_utf16(character ? character : UNICODE_REPLACEMENT, digits);
    buffer_append(map, slice_of(digits));
    buffer_append(map, SLICE(">\n"));
}

/* A "ToUnicode" map tells a viewer what to copy for each code of a font, from 1 up. */
static size_t write_unicode_map(struct file *file, const struct used_glyph *glyphs, size_t count,
                                int code_digits)
{
    struct arena *arena = &file->book->arena;
    struct buffer map = {.arena = arena};
    buffer_append(&map,
                  arena_format(arena,
                               "/CIDInit/ProcSet findresource begin 12 dict begin begincmap\n"
                               "/CIDSystemInfo<</Registry(Adobe)/Ordering(UCS)/Supplement 0>>def\n"
                               "/CMapName/Adobe-Identity-UCS def/CMapType 2 def\n"
                               "1 begincodespacerange\n<%.*s> <%.*s>\nendcodespacerange\n",
                               code_digits, "0000", code_digits, "FFFF"));
    for (size_t first = 1; first < count; first += MAPPINGS_PER_BLOCK) {
        const size_t size = count - first < MAPPINGS_PER_BLOCK ? count - first : MAPPINGS_PER_BLOCK;
        buffer_append(&map, arena_format(arena, "%zu beginbfchar\n", size));
        for (size_t code = first; code < first + size; code++)
            add_mapping(&map, code, code_digits, glyphs[code].character);
        buffer_append(&map, SLICE("endbfchar\n"));
    }
    buffer_append(&map, SLICE("endcmap CMapName currentdict/CMap defineresource pop end end\n"));
    return object_write_stream(file, "",
                               compress_bytes(&file->book->compressor, buffer_slice(&map)));
}

static size_t write_standard_map(struct file *file, const struct standard_glyph *table)
{
    struct used_glyph glyphs[CODE_COUNT];
    for (size_t code = 0; code < CODE_COUNT; code++)
        glyphs[code] = (struct used_glyph){.character = table[code].character};
    return write_unicode_map(file, glyphs, CODE_COUNT, 2);
}

static size_t write_text_encoding(struct file *file)
{
    const size_t number = object_begin_new(file);
    output_string(file->output, "<</Type/Encoding/BaseEncoding/WinAnsiEncoding/Differences[1");
    for (size_t code = 1; font_text_glyphs[code].character; code++)
        output_format(file->output, "/%s", font_text_glyphs[code].name);
    output_string(file->output, "]>>");
    object_end(file);
    return number;
}

/* If `encoding` is 0, the font keeps its built-in encoding, as Symbol does. */
static size_t write_standard_font(struct file *file, unsigned face, size_t encoding, size_t map)
{
    const size_t number = object_begin_new(file);
    output_format(file->output, "<</Type/Font/Subtype/Type1/BaseFont/%s/ToUnicode %zu 0 R",
                  font_standard_name(face), map);
    if (encoding)
        output_format(file->output, "/Encoding %zu 0 R", encoding);
    output_string(file->output, ">>");
    object_end(file);
    return number;
}

/* A subset's name starts with letters that tell it from other subsets of the same font. */
static const char *name_subset(struct arena *arena, const struct embedded_face *face)
{
    char tag[SUBSET_TAG_LENGTH];
    uint32_t hash = 0;
    for (size_t i = 0; i < face->glyphs.count; i++)
        hash = hash * 65599 + face->glyphs.items[i].character;
    for (size_t i = 0; i < sizeof(tag); i++, hash /= 26)
        tag[i] = (char)('A' + hash % 26);
    return arena_format(arena, "%.*s+%.*s", (int)sizeof(tag), tag, SLICE_PRINTF(face->name)).data;
}

static size_t write_descriptor(struct file *file, const struct embedded_face *face,
                               const char *name)
{
    struct glyph_box box;
    const struct slice font = cff_write(&file->book->fonts, face, slice_of(name), &box);
    const size_t program = object_write_stream(file, "/Subtype/CIDFontType0C",
                                               compress_bytes(&file->book->compressor, font));
    const size_t number = object_begin_new(file);
    output_format(file->output,
                  "<</Type/FontDescriptor/FontName/%s/Flags 4/FontBBox[%d %d %d %d]/ItalicAngle 0"
                  "/Ascent %d/Descent %d/CapHeight %d/StemV 80/FontFile3 %zu 0 R>>",
                  name, (int)box.low[0], (int)box.low[1], (int)box.high[0], (int)box.high[1],
                  face->ascent, face->descent, face->ascent, program);
    object_end(file);
    return number;
}

static size_t write_descendant(struct file *file, const struct embedded_face *face,
                               const char *name, size_t descriptor)
{
    const size_t number = object_begin_new(file);
    output_format(file->output,
                  "<</Type/Font/Subtype/CIDFontType0/BaseFont/%s/FontDescriptor %zu 0 R"
                  "/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>/W[0[",
                  name, descriptor);
    for (size_t code = 0; code < face->glyphs.count; code++)
        output_format(file->output, "%d%c", face->glyphs.items[code].advance,
                      code % 16 ? ' ' : '\n');
    output_string(file->output, "]]>>");
    object_end(file);
    return number;
}

/*
 * An embedded font has codes of two bytes, and is five objects: the font, its "descendant" with the
 * widths, a descriptor, the font file, and the map back to text.
 */
static size_t write_embedded_font(struct file *file, const struct embedded_face *face)
{
    const char *name = name_subset(&file->book->arena, face);
    const size_t descendant =
        write_descendant(file, face, name, write_descriptor(file, face, name));
    const size_t map = write_unicode_map(file, face->glyphs.items, face->glyphs.count, 4);
    const size_t number = object_begin_new(file);
    output_format(file->output,
                  "<</Type/Font/Subtype/Type0/BaseFont/%s/Encoding/Identity-H"
                  "/DescendantFonts[%zu 0 R]/ToUnicode %zu 0 R>>",
                  name, descendant, map);
    object_end(file);
    return number;
}

size_t embed_fonts(struct file *file)
{
    const struct fonts *fonts = &file->book->fonts;
    const size_t encoding = write_text_encoding(file);
    const size_t map = write_standard_map(file, font_text_glyphs);
    size_t numbers[FACE_LIMIT] = {0};
    for (unsigned face = 0; face < FACE_LIMIT; face++) {
        if (!fonts->is_used[face])
            continue;
        if (face < FACE_SYMBOL)
            numbers[face] = write_standard_font(file, face, encoding, map);
        else if (face == FACE_SYMBOL)
            numbers[face] =
                write_standard_font(file, face, 0, write_standard_map(file, font_symbol_glyphs));
        else
            numbers[face] = write_embedded_font(file, &fonts->embedded[face - FACE_FIRST_EMBEDDED]);
    }
    const size_t dictionary = object_begin_new(file);
    output_string(file->output, "<<");
    for (unsigned face = 0; face < FACE_LIMIT; face++)
        if (numbers[face])
            output_format(file->output, "/F%u %zu 0 R", face, numbers[face]);
    output_string(file->output, ">>");
    object_end(file);
    return dictionary;
}
