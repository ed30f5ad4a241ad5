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
    TIMES_SPACE = 250,
    /* One column of code, so that indents and tabs line up with it as they do on a terminal. */
    EN = CODE_SIZE * COURIER_WIDTH / EM,
};

/* Font bits that only this device uses. */
enum {
    FONT_HEADING = FONT_FIRST_DEVICE_BIT,
    FONT_LARGE = FONT_HEADING << 1, /* One point bigger. */
    FONT_LITERAL = FONT_LARGE << 1, /* It is to be typed letter by letter: a command, or a path. */
    FONT_CURVES_QUOTES = FONT_LITERAL << 1,      /* Each ` and ' is a quotation mark. */
    FONT_LITERAL_WORD = FONT_CURVES_QUOTES << 1, /* Only its spelling says so: /etc/profile. */
    /* With any of these, there is no kerning and no ligature. */
    FONT_AS_TYPED = FONT_MONOSPACE | FONT_MINUS | FONT_LITERAL | FONT_LITERAL_WORD,
};

/* The faces up to Symbol are Times and Courier, numbered by their enum font bits. */
enum {
    FACE_SYMBOL = 8,
    FACE_FIRST_EMBEDDED,
    FACE_LIMIT = 250,
    FACE_BLANK = FACE_LIMIT, /* Not a face: the character is a space, and nothing is drawn. */
    FACE_MISSING,            /* Not a face: no font has the character, and a box is drawn. */
};

/* It looks like a minus sign, but is copied as the ASCII hyphen that one types. */
enum { TYPED_MINUS = 1 };

/* Codes in Times and Courier. ASCII and TYPED_MINUS are their own. */
enum {
    CODE_EDGE = 0, /* In a kerning pair, the start or end of a word: an italic f leans out there. */
    CODE_FI = 7,
    CODE_FL = 8,
    CODE_APOSTROPHE = 15, /* These two are curved, but are copied as the ASCII ones. */
    CODE_BACKQUOTE = 16,
    CODE_COUNT = 256,
};

/* Every embedded face starts with these two codes, which have no outline. */
enum { CODE_UNDEFINED, CODE_SPACE };

/* The most characters that are kerned or shaped together. */
enum { LONGEST_RUN = 64 };

/* What a character does to the word that it is in, when that is shaped. */
enum character_class {
    CLASS_OTHER, /* A digit, a sign or punctuation. */
    CLASS_LETTER,
    CLASS_ATTACHED, /* It belongs to the letter before: an accent, a vowel sign, a joiner. */
};

struct glyph {
    uint16_t code;    /* In its face. */
    uint16_t advance; /* How far showing it moves a viewer's pen. */
    uint16_t width;   /* The room that it gets in the line. In code this is one column. */
    uint8_t face;
    uint8_t class;                          /* enum character_class; not for standard faces. */
    uint32_t script;                        /* A letter's, as HarfBuzz numbers them; else 0. */
    bool is_known : 1;                      /* It has been chosen already. */
    bool is_reported : 1;                   /* It is missing, and the user has been told. */
    bool needs_weight : 1, needs_slant : 1; /* The face lacks the style, so it is imitated. */
    bool is_right_to_left : 1;              /* A letter of Arabic or Hebrew, say. */
    bool starts_shaping : 1;                /* Its looks may depend on the letters around it. */
};

struct standard_glyph {
    uint16_t character; /* 0 where the code is not used. */
    uint16_t widths[4]; /* By the bold and italic bits. Symbol has only the first. */
    char name[20];
};

/* What to add between two codes of Times: "AV" is set closer than its widths say. */
struct kerning_pair {
    uint8_t left, right;
    int16_t amounts[4]; /* By the bold and italic bits. */
};

/* A glyph of a font file, moved by so many parts of an em. */
struct component {
    uint16_t index;
    int16_t x, y;
};

/* No syllable has more; a letter with dozens of accents loses the last of them. */
enum { MOST_COMPONENTS = 32 };

/* A glyph that the book embeds. It is copied as one character, and may have no outline at all. */
struct used_glyph {
    uint32_t character;
    uint16_t advance;
    uint16_t component_count;
    const struct component *components;
};

/* One of the system's fonts, and what is needed of it. Codes are given out as glyphs are used. */
struct embedded_face {
    struct system_face *system;
    struct slice name;
    bool is_monospaced;
    int ascent, descent;
    struct {
        struct used_glyph *items;
        size_t count, capacity;
    } glyphs;         /* By code. */
    struct map codes; /* To a uint16_t, by all that makes up the glyph. */
};

/* What has been worked out for one language. Japanese and Chinese prefer different fonts. */
struct glyph_cache {
    const char *language;
    struct glyph **blocks[FACE_SYMBOL]; /* By font, then by the high bits of the character. */
};

/* The width of a short word of ASCII. Each word is measured several times, and most come again. */
struct known_word {
    uint64_t letters;
    uint32_t font;
    int32_t width;
};

enum { KNOWN_WORD_BITS = 12 };

struct fonts {
    struct arena *arena;
    const char *family; /* That of -O font, or NULL for the standard fonts. */
    coordinate space_width;
    uint16_t widths[FACE_SYMBOL][CODE_COUNT];
    uint16_t pair_numbers[CODE_COUNT][CODE_COUNT]; /* Places in font_kerning_pairs. */
    struct map caches;                             /* By language. */
    struct glyph_cache *cache;                     /* For the present one. */
    size_t work; /* Spent on shaping and embedding, and not yet charged to a page. */
    struct known_word known_words[1 << KNOWN_WORD_BITS]; /* By a hash; the newest stays. */
    bool is_used[FACE_LIMIT];
    struct embedded_face embedded[FACE_LIMIT - FACE_FIRST_EMBEDDED];
    size_t embedded_count;
    struct system_fonts *system; /* NULL until it is needed, as is the next. */
    struct bidi *bidi;
};

/* font.c */

extern const struct standard_glyph font_text_glyphs[CODE_COUNT], font_symbol_glyphs[CODE_COUNT];
extern const struct kerning_pair font_kerning_pairs[];

/* `fonts` is zeroed. `family` may be NULL. Nothing is allocated yet. */
void font_start(struct fonts *fonts, struct arena *arena, const char *family);

/* Must come before any text. `language` is a tag, such as "pt-BR". */
void font_set_language(struct fonts *fonts, const char *language);
const char *font_standard_name(unsigned face);
struct glyph *font_find_glyph(struct fonts *fonts, uint32_t character, unsigned font);

/* The code for a glyph of an embedded face; CODE_UNDEFINED once all codes are taken. */
uint16_t font_use_glyph(struct fonts *fonts, struct embedded_face *face, struct used_glyph glyph);

/* Code is always a tenth smaller than the text around it. */
static inline coordinate font_size(unsigned font)
{
    const int points = NORMAL_SIZE + font_size_change(font) + !!(font & FONT_LARGE);
    return coordinate_max(points, 1) * (font & FONT_MONOSPACE ? CODE_SIZE : BODY_SIZE) /
           NORMAL_SIZE;
}

static inline coordinate font_space_width(const struct fonts *fonts, unsigned font)
{
    return font & FONT_MONOSPACE ? COURIER_WIDTH : fonts->space_width;
}

/* For two codes of one of the four faces of Times. */
static inline int font_kerning(const struct fonts *fonts, unsigned face, uint8_t left,
                               uint8_t right)
{
    return font_kerning_pairs[fonts->pair_numbers[left][right]].amounts[face];
}

static inline bool font_is_ascii(char byte)
{
    return byte >= ' ' && byte <= '~';
}

static inline bool font_is_all_ascii(struct slice text)
{
    for (size_t i = 0; i < text.length; i++)
        if (!font_is_ascii(text.data[i]))
            return false;
    return true;
}

static inline struct embedded_face *font_embedded(struct fonts *fonts, unsigned face)
{
    return &fonts->embedded[face - FACE_FIRST_EMBEDDED];
}

/* The rest needs fontconfig and HarfBuzz. Without them, the system has no fonts. */

/* system.c */

/* Whether the family is installed, or is "serif", "sans-serif" or "monospace". */
bool system_has_family(const char *family);

/* Finds a font that has the character, and embeds its glyph, to be copied as `copied`. */
bool system_find_glyph(struct fonts *fonts, uint32_t character, uint32_t copied, unsigned font,
                       struct glyph *glyph);
bool system_face_has(const struct fonts *fonts, const struct embedded_face *face,
                     uint32_t character);
void system_close(struct fonts *fonts);

/* shape.c */

struct shaped_glyph {
    uint16_t code, advance;
    int32_t x; /* From the start of the word. */
};

struct shaped_word {
    coordinate width;
    size_t count;
    struct shaped_glyph glyphs[]; /* One for each character, from left to right. */
};

/* `first` is the first glyph, which gives the face. The result is good until the next call. */
const struct shaped_word *shape_word(struct fonts *fonts, struct slice text,
                                     const struct glyph *first, unsigned font);

/* outline.c */

enum segment_kind { SEGMENT_MOVE, SEGMENT_LINE, SEGMENT_CURVE };

/* In parts of an em. A move closes the contour before it, as does the end of the outline. */
struct segment {
    enum segment_kind kind;
    size_t count;
    int numbers[6]; /* x and y of one point, or of three for a cubic curve. */
};

struct outline {
    struct arena *arena;
    struct segment *items;
    size_t count, capacity;
};

/* Replaces what `outline` holds. */
void outline_read(struct fonts *fonts, const struct embedded_face *face, size_t code,
                  struct outline *outline);

#endif
