/*
 * Which glyph shows a character, and how wide it is. A "font" is what the page asks for: a set of
 * enum font bits, such as bold. A "face" is where glyphs come from: Times-Bold, or a font file.
 */
#ifndef QUIRE_PDF_FONT_H
#define QUIRE_PDF_FONT_H

#include "base/buffer.h"
#include "layout/layout.h"

/* Distances on paper are in hundredths of a point, and the widths of glyphs in parts of an em. */
enum { POINT = 100, EM = 1000 };

enum {
    BODY_SIZE = 10 * POINT,
    CODE_SIZE = 9 * POINT,
    LINE_HEIGHT = 12 * POINT,
    COURIER_WIDTH = 600,
    /* One column of code, so that indents and tabs line up with it as they do on a terminal. */
    EN = CODE_SIZE * COURIER_WIDTH / EM,
};

/* Font bits that only this device uses. Large text is one point bigger. */
enum { FONT_HEADING = FONT_FIRST_DEVICE_BIT, FONT_LARGE = FONT_HEADING << 1 };

/* The faces up to Symbol are Times and Courier, numbered by their enum font bits. */
enum {
    FACE_SYMBOL = 8,
    FACE_FIRST_EMBEDDED,
    FACE_LIMIT = 250,
    FACE_BLANK = FACE_LIMIT, /* Not a face: the character is a space, and nothing is drawn. */
    FACE_MISSING,            /* Not a face: no font has the character, and a box is drawn. */
};

/* The "typed minus" looks like a minus sign, but is copied as the ASCII hyphen that one types. */
enum { CODE_TYPED_MINUS = 1, CODE_COUNT = 256 };

struct glyph {
    uint16_t code;    /* In an embedded face, its number there. */
    uint16_t advance; /* How far showing it moves a viewer's pen. */
    uint16_t width;   /* The room that it gets in the line. In code this may be more. */
    uint8_t face;
    bool is_known : 1;                      /* It has been chosen already. */
    bool is_reported : 1;                   /* It is missing, and the user has been told. */
    bool needs_weight : 1, needs_slant : 1; /* The face lacks the style, so it is imitated. */
};

struct standard_glyph {
    uint16_t character; /* 0 where the code is not used. */
    uint16_t widths[4]; /* By the bold and italic bits. Symbol has only the first. */
    char name[20];
    bool is_plain; /* See font_plain_widths. */
};

struct used_glyph {
    uint32_t character;
    uint16_t code, advance;
};

/* One of the system's fonts, and what is needed of it. */
struct embedded_face {
    struct system_face *system;
    struct slice name;
    bool is_truetype;
    int ascent, descent;
    struct {
        struct used_glyph *items;
        size_t count, capacity;
    } glyphs;
};

struct fonts {
    struct arena *arena;
    uint16_t plain_widths[FACE_SYMBOL][CODE_COUNT]; /* See font_plain_widths. */
    struct glyph **blocks[FACE_SYMBOL]; /* By font, then by the high bits of the character. */
    bool is_used[FACE_LIMIT];
    struct embedded_face embedded[FACE_LIMIT - FACE_FIRST_EMBEDDED];
    size_t embedded_count;
    struct system_fonts *system;
};

/* font.c */

extern const struct standard_glyph font_text_glyphs[CODE_COUNT], font_symbol_glyphs[CODE_COUNT];

/* `fonts` is zeroed. */
void font_start(struct fonts *fonts, struct arena *arena);
const char *font_standard_name(unsigned face);
struct glyph *font_find_glyph(struct fonts *fonts, uint32_t character, unsigned font);
coordinate font_measure(struct fonts *fonts, struct slice text, unsigned font, coordinate size);

/* Puts an embedded face's glyphs in the order of their codes, each code once. */
void font_sort_glyphs(struct embedded_face *face);

static inline coordinate font_size(unsigned font)
{
    return (font & FONT_MONOSPACE ? CODE_SIZE : BODY_SIZE) + (font & FONT_LARGE ? POINT : 0);
}

static inline uint16_t font_standard_width(const struct standard_glyph *glyph, unsigned font)
{
    return font & FONT_MONOSPACE ? COURIER_WIDTH : glyph->widths[font & FONT_BOLD_ITALIC];
}

/* Bold text is mostly options, such as `.B --all`, so its hyphens are shown as minus signs too. */
static inline struct glyph font_ascii_glyph(char character, unsigned font)
{
    const bool is_minus = character == '-' && !(font & FONT_MONOSPACE) &&
                          (font & FONT_MINUS || (font & (FONT_BOLD | FONT_HEADING)) == FONT_BOLD);
    const uint16_t code = is_minus ? CODE_TYPED_MINUS : (uint16_t)character;
    const uint16_t width = font_standard_width(&font_text_glyphs[code], font);
    return (struct glyph){
        .code = code, .advance = width, .width = width, .face = (uint8_t)(font % FACE_SYMBOL)};
}

static inline bool font_is_ascii(char byte)
{
    return byte >= ' ' && byte <= '~';
}

/*
 * The widths of the plain characters, by byte, and 0 for all others. A "plain" character is ASCII
 * that is its own code in Times and Courier and needs no escape in a PDF string, so a run of them
 * can be copied straight to the output. Nearly all text is plain.
 */
static inline const uint16_t *font_plain_widths(const struct fonts *fonts, unsigned font)
{
    return fonts->plain_widths[font % FACE_SYMBOL];
}

/* system.c and subset.c. Without fontconfig and HarfBuzz, the system has no fonts. */

/* Finds a font that has the character, and adds it to the embedded faces if it is new. */
bool system_find_glyph(struct fonts *fonts, uint32_t character, unsigned font, struct glyph *glyph);

/* A font file with only the glyphs used, under their old numbers. Empty if that fails. */
struct slice system_subset(struct fonts *fonts, const struct embedded_face *face);

/* Appends the glyph's outline, as the operators m, l, c and h. */
void system_outline(struct fonts *fonts, const struct embedded_face *face, unsigned code,
                    struct buffer *path);
void system_close(struct fonts *fonts);

#endif
