/* Looking up special characters and accents, in tables that hold no pointers to relocate. */
#include "roff/glyph.h"

#include <stdlib.h>

struct glyph {
    char name[16];
    char text[4];
};

static const struct glyph glyphs[] = {
#include "roff/glyph.def"
};

static const struct {
    uint16_t spacing, combining;
} accents[] = {
    {'`', 0x0300},    {'\'', 0x0301},   {0x00B4, 0x0301}, {'^', 0x0302},    {0x02C6, 0x0302},
    {'~', 0x0303},    {0x02DC, 0x0303}, {'-', 0x0304},    {0x00AF, 0x0304}, {0x02D8, 0x0306},
    {'.', 0x0307},    {0x02D9, 0x0307}, {':', 0x0308},    {0x00A8, 0x0308}, {0x02DA, 0x030A},
    {'"', 0x030B},    {0x02DD, 0x030B}, {0x02C7, 0x030C}, {',', 0x0327},    {0x00B8, 0x0327},
    {0x02DB, 0x0328},
};

static int compare_glyph(const void *key, const void *row)
{
    const struct slice *name = key;
    const struct glyph *glyph = row;
    return slice_compare(*name, glyph->name);
}

struct slice glyph_by_name(struct slice name)
{
    const struct glyph *glyph =
        bsearch(&name, glyphs, COUNT_OF(glyphs), sizeof(glyphs[0]), compare_glyph);
    return slice_of(glyph ? glyph->text : "");
}

uint32_t glyph_combining_form(uint32_t accent)
{
    for (size_t i = 0; i < COUNT_OF(accents); i++)
        if (accents[i].spacing == accent)
            return accents[i].combining;
    return 0;
}
