/*
 * Writing the used glyphs of a face as a font in Adobe's Compact Font Format (Technical Notes 5176
 * and 5177). The font is made anew from the outlines, not cut from the installed file: PDF has no
 * place for CFF2 or variable fonts, and a CID-keyed font numbers its glyphs in its own way. Here a
 * code is at once the CID and the number of the glyph, which leaves a viewer nothing to get wrong.
 *
 * The format's lists are called INDEX: a count, the offsets of the items, then the items.
 */
#include "pdf/file.h"

/* The operators of dictionaries. Those above 255 are written as two bytes. */
enum {
    KEY_BOUNDING_BOX = 5,
    KEY_CHARSET = 15,
    KEY_CHARSTRINGS = 17,
    KEY_PRIVATE = 18,
    KEY_DEFAULT_WIDTH = 20,
    KEY_REGISTRY = 0x0C1E,
    KEY_CID_COUNT = 0x0C22,
    KEY_FONT_ARRAY = 0x0C24,
    KEY_FONT_SELECTOR = 0x0C25,
};

enum { DRAW_LINE = 5, DRAW_CURVE = 8, DRAW_END = 14, DRAW_MOVE = 21 };
enum { SHORT_NUMBER = 28, LONG_NUMBER = 29, OFFSET_SIZE = 4, FIRST_OWN_STRING = 391 };

/* Where the parts of the font start, and the box that holds every glyph. */
struct directory {
    size_t charset, selector, charstrings, font_array;
    struct glyph_box box;
};

/* A number in a glyph's program, in the shortest of its three forms. */
static void put_operand(struct buffer *out, int number)
{
    enum { SMALL = 107, MEDIUM = 1131 };
    const size_t size = (size_t)(number < 0 ? -number : number);
    if (size <= SMALL) {
        object_append_bytes(out, (size_t)number + 139, 1);
    } else if (size <= MEDIUM) {
        object_append_bytes(out, (number > 0 ? 0xF700 : 0xFB00) + size - (SMALL + 1), 2);
    } else {
        object_append_bytes(out, SHORT_NUMBER, 1);
        object_append_bytes(out, (size_t)number, 2);
    }
}

/* Numbers take five bytes here, so a dictionary's size does not depend on the offsets in it. */
static void put_entry(struct buffer *out, unsigned key, const int64_t *numbers, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        object_append_bytes(out, LONG_NUMBER, 1);
        object_append_bytes(out, (size_t)numbers[i], 4);
    }
    object_append_bytes(out, key, key > UINT8_MAX ? 2 : 1);
}

static void put_size(struct buffer *out, unsigned key, size_t size)
{
    put_entry(out, key, (const int64_t[]){(int64_t)size}, 1);
}

static void put_index(struct buffer *out, const struct slice *items, size_t count)
{
    object_append_bytes(out, count, 2);
    if (!count)
        return;
    object_append_bytes(out, OFFSET_SIZE, 1);
    size_t offset = 1;
    for (size_t i = 0; i < count; offset += items[i++].length)
        object_append_bytes(out, offset, OFFSET_SIZE);
    object_append_bytes(out, offset, OFFSET_SIZE);
    for (size_t i = 0; i < count; i++)
        buffer_append(out, items[i]);
}

/* A glyph's program is its width, then its outline, with each point relative to the one before. */
static struct slice write_glyph(const struct outline *outline, int advance, struct glyph_box *box)
{
    static const uint8_t operators[] = {
        [SEGMENT_MOVE] = DRAW_MOVE, [SEGMENT_LINE] = DRAW_LINE, [SEGMENT_CURVE] = DRAW_CURVE};
    struct buffer out = {.arena = outline->arena};
    int at[2] = {0, 0};
    put_operand(&out, advance);
    for (const struct segment *segment = outline->items;
         outline->count && segment < outline->items + outline->count; segment++) {
        for (size_t i = 0; i < segment->count; i++) {
            const size_t axis = i % 2;
            put_operand(&out, segment->numbers[i] - at[axis]);
            at[axis] = segment->numbers[i];
            box->low[axis] = coordinate_min(box->low[axis], at[axis]);
            box->high[axis] = coordinate_max(box->high[axis], at[axis]);
        }
        object_append_bytes(&out, operators[segment->kind], 1);
    }
    object_append_bytes(&out, DRAW_END, 1);
    return buffer_slice(&out);
}

/* The header, the name, the top dictionary, the strings, and an empty list of subroutines. */
static void put_front(struct buffer *out, struct slice name, size_t count,
                      const struct directory *directory)
{
    const struct glyph_box *box = &directory->box;
    struct buffer top = {.arena = out->arena};
    put_entry(&top, KEY_REGISTRY, (const int64_t[]){FIRST_OWN_STRING, FIRST_OWN_STRING + 1, 0}, 3);
    put_entry(&top, KEY_BOUNDING_BOX,
              (const int64_t[]){box->low[0], box->low[1], box->high[0], box->high[1]}, 4);
    put_size(&top, KEY_CID_COUNT, count);
    put_size(&top, KEY_CHARSET, directory->charset);
    put_size(&top, KEY_FONT_SELECTOR, directory->selector);
    put_size(&top, KEY_CHARSTRINGS, directory->charstrings);
    put_size(&top, KEY_FONT_ARRAY, directory->font_array);
    buffer_append(out,
                  SLICE("\1\0\4\4")); /* Version 1.0; the sizes of this header and of offsets. */
    put_index(out, &name, 1);
    put_index(out, (const struct slice[]){buffer_slice(&top)}, 1);
    put_index(out, (const struct slice[]){SLICE("Adobe"), SLICE("Identity")}, 2);
    put_index(out, NULL, 0);
}

/* Each glyph is its own CID, and all use the first font dictionary. Each table is one range. */
static void put_numbering(struct buffer *out, size_t count, struct directory *directory)
{
    directory->charset = out->length;
    buffer_append(out, SLICE("\2\0\1")); /* Format 2: from CID 1, and so many more. */
    object_append_bytes(out, count - 2, 2);
    directory->selector = out->length;
    buffer_append(out, SLICE("\3\0\1\0\0\0")); /* Format 3: one range, from glyph 0, up to: */
    object_append_bytes(out, count, 2);
}

/* The format asks for these two dictionaries, though there are no hints to put in them. */
static void put_font_array(struct buffer *out, struct directory *directory)
{
    struct buffer font = {.arena = out->arena};
    const size_t start = out->length;
    put_size(out, KEY_DEFAULT_WIDTH, 0);
    put_entry(&font, KEY_PRIVATE, (const int64_t[]){(int64_t)(out->length - start), (int64_t)start},
              2);
    directory->font_array = out->length;
    put_index(out, (const struct slice[]){buffer_slice(&font)}, 1);
}

struct slice cff_write(struct fonts *fonts, const struct embedded_face *face, struct slice name,
                       struct glyph_box *box)
{
    const size_t count = face->glyphs.count;
    struct slice *programs = ARENA_ARRAY(fonts->arena, struct slice, count);
    struct outline outline = {.arena = fonts->arena};
    struct directory directory = {0};
    for (size_t code = 0; code < count; code++) {
        outline_read(fonts, face, code, &outline);
        programs[code] = write_glyph(&outline, face->glyphs.items[code].advance, &directory.box);
    }
    struct buffer out = {.arena = fonts->arena};
    put_front(&out, name, count, &directory);
    put_numbering(&out, count, &directory);
    directory.charstrings = out.length;
    put_index(&out, programs, count);
    put_font_array(&out, &directory);

    /* Now that the offsets are known, the front is written again in the same place. */
    const size_t length = out.length;
    out.length = 0;
    put_front(&out, name, count, &directory);
    *box = directory.box;
    return (struct slice){out.data, length};
}
