/* The fonts of a PDF file, each with the map that turns its codes back into text. */
#include "pdf/file.h"

/* Both numbers are fixed by the PDF specification. */
enum { MAPPINGS_PER_BLOCK = 100, SUBSET_TAG_LENGTH = 6 };

/* A "ToUnicode" map tells a viewer which character to copy for each code of a font. */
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
    for (size_t first = 0; first < count; first += MAPPINGS_PER_BLOCK) {
        const size_t size = count - first < MAPPINGS_PER_BLOCK ? count - first : MAPPINGS_PER_BLOCK;
        buffer_append(&map, arena_format(arena, "%zu beginbfchar\n", size));
        for (const struct used_glyph *glyph = &glyphs[first]; glyph < &glyphs[first + size];
             glyph++) {
            char digits[UTF16_DIGITS];
            object_spell_utf16(glyph->character, digits);
            buffer_append(&map,
                          arena_format(arena, "<%0*X> <%s>\n", code_digits, glyph->code, digits));
        }
        buffer_append(&map, SLICE("endbfchar\n"));
    }
    buffer_append(&map, SLICE("endcmap CMapName currentdict/CMap defineresource pop end end\n"));
    return object_write_stream(file, "", object_compress(file->book, buffer_slice(&map)));
}

static size_t write_standard_map(struct file *file, const struct standard_glyph *table)
{
    struct used_glyph glyphs[CODE_COUNT];
    size_t count = 0;
    for (unsigned code = 0; code < CODE_COUNT; code++)
        if (table[code].character)
            glyphs[count++] =
                (struct used_glyph){.character = table[code].character, .code = (uint16_t)code};
    return write_unicode_map(file, glyphs, count, 2);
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
        hash = hash * 65599 + face->glyphs.items[i].code;
    for (size_t i = 0; i < sizeof(tag); i++, hash /= 26)
        tag[i] = (char)('A' + hash % 26);
    return arena_format(arena, "%.*s+%.*s", (int)sizeof(tag), tag, SLICE_PRINTF(face->name)).data;
}

static size_t write_descriptor(struct file *file, const struct embedded_face *face,
                               const char *name, struct slice subset)
{
    const char *entries = face->is_truetype
                              ? arena_format(&file->book->arena, "/Length1 %zu", subset.length).data
                              : "/Subtype/OpenType";
    const size_t program = object_write_stream(file, entries, object_compress(file->book, subset));
    const size_t number = object_begin_new(file);
    output_format(file->output,
                  "<</Type/FontDescriptor/FontName/%s/Flags 4/FontBBox[%d %d %d %d]/ItalicAngle 0"
                  "/Ascent %d/Descent %d/CapHeight %d/StemV 80/FontFile%d %zu 0 R>>",
                  name, -EM, face->descent, 2 * EM, face->ascent, face->ascent, face->descent,
                  face->ascent, face->is_truetype ? 2 : 3, program);
    object_end(file);
    return number;
}

static size_t write_descendant(struct file *file, const struct embedded_face *face,
                               const char *name, size_t descriptor)
{
    const size_t number = object_begin_new(file);
    output_format(file->output,
                  "<</Type/Font/Subtype/%s/BaseFont/%s/FontDescriptor %zu 0 R"
                  "/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>/W[",
                  face->is_truetype ? "CIDFontType2/CIDToGIDMap/Identity" : "CIDFontType0", name,
                  descriptor);
    for (size_t i = 0; i < face->glyphs.count; i++)
        output_format(file->output, "%d[%d]\n", face->glyphs.items[i].code,
                      face->glyphs.items[i].advance);
    output_string(file->output, "]>>");
    object_end(file);
    return number;
}

/*
 * An embedded font has codes of two bytes, and is five objects: the font, its "descendant" with the
 * widths, a descriptor, the font file, and the map back to text. Returns 0 for lack of memory.
 */
static size_t write_embedded_font(struct file *file, const struct embedded_face *face)
{
    const struct slice subset = system_subset(&file->book->fonts, face);
    if (!subset.length)
        return 0;
    const char *name = name_subset(&file->book->arena, face);
    const size_t descendant =
        write_descendant(file, face, name, write_descriptor(file, face, name, subset));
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
        if (!numbers[face])
            return 0;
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
