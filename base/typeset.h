/* The vocabulary that roff, the tree and the layout engine share: units, fonts and settings. */
#ifndef QUIRE_BASE_TYPESET_H
#define QUIRE_BASE_TYPESET_H

#include "base/integer.h"
#include "base/map.h"

/* Distances are in the basic units of roff on a terminal, whatever the output format. */
enum {
    UNITS_PER_EN = 24,   /* One column. */
    UNITS_PER_LINE = 40, /* One row. */
    UNITS_PER_INCH = 240,
    /* Every distance is clamped to this, so that sums of them cannot overflow. */
    UNITS_MOST = 1 << 20,
};

/* The nearest whole number of columns. */
static inline int units_to_ens(int units)
{
    return integer_steps(units, UNITS_PER_EN);
}

/* A font is a set of these bits. */
enum font {
    FONT_ROMAN = 0,
    FONT_ITALIC = 1,
    FONT_BOLD = 2,
    FONT_BOLD_ITALIC = 3,
    FONT_MONOSPACE = 4,
    FONT_UNDERLINED_SPACES = 8, /* From the cu request. */
};

/* A size of type is kept as its difference from this one, in points. */
enum { NORMAL_SIZE = 10 };

/* A colour is 0 for the default, or COLOR_SET | 0xRRGGBB. */
enum { COLOR_SET = 1 << 24 };

enum alignment { ALIGN_LEFT, ALIGN_CENTER, ALIGN_RIGHT, ALIGN_BOTH };

struct tab_stop {
    int position;
    enum alignment alignment;
};

/* The stops from `repeat_from` on are relative to the last one before, and repeat for ever. */
struct tab_stops {
    const struct tab_stop *items;
    size_t count, repeat_from;
};

/* Finds the first stop beyond `position`. Returns false if there is none. */
bool tab_stops_next(const struct tab_stops *tabs, int position, struct tab_stop *stop);

enum space_type {
    SPACE_FIXED,
    SPACE_STRETCHING, /* It grows with the word spaces when a line is spread. */
    SPACE_BREAKING,   /* A word space of unusual width. */
};

enum motion_type {
    MOTION_RELATIVE,
    MOTION_ABSOLUTE, /* From the start of the input line. */
    MOTION_VERTICAL, /* Downward, for the rest of the output line. */
    MOTION_LEADING,  /* Room below the output line, or above it if negative. */
};

enum field_part {
    FIELD_START,
    FIELD_PADDING,
    FIELD_END,
    FIELD_ALIGNMENT, /* In a table cell: the point on which numbers line up. */
};

enum break_point_type {
    BREAK_POINT_PLAIN,
    BREAK_POINT_HYPHEN, /* `\%`. Its word then breaks nowhere else. */
    BREAK_POINT_BETWEEN_LETTERS,
};

enum break_type {
    BREAK_PLAIN,
    BREAK_SPREAD,   /* The line is adjusted as a full one would be. */
    BREAK_DEFERRED, /* No break: its blank space goes above the line being collected. */
};

/* The bits of the hy request. */
enum {
    HYPHENATE_NOT_LAST_TWO = 4,
    HYPHENATE_NOT_FIRST_TWO = 8,
    HYPHENATE_LAST = 16,
    HYPHENATE_FIRST = 32,
};

/* What a page has taught the hyphenator about one language. */
struct hyphenation_language {
    struct slice name;
    struct map exceptions; /* Lower-case word to a C string: that word, with its hyphens. */
    struct slice patterns; /* The text of TeX pattern files. */
    bool replaces_system_patterns;
};

/* The properties of the cflags request. */
enum {
    CHARACTER_ENDS_SENTENCE = 1,
    CHARACTER_BREAK_BEFORE = 2, /* Between letters only, as is the next. */
    CHARACTER_BREAK_AFTER = 4,
    CHARACTER_TRANSPARENT = 32,
    CHARACTER_IGNORES_LETTERS = 64,
    CHARACTER_NEVER_BREAK_BEFORE = 128,
    CHARACTER_NEVER_BREAK_AFTER = 256,
    CHARACTER_BREAK_AROUND = 512,
};

struct line_numbering {
    int first, multiple, gap, indent; /* The last two in digits. */
    bool is_relative;                 /* `first` is added to the count so far. */
};

/* How lines are set. Settings are never changed but copied, so a node can point to its own. */
struct settings {
    int environment;                  /* Each has its own partly collected line. */
    int length_change;                /* The page's line length, less the format's own. */
    int page_offset;                  /* Moves whole lines right. */
    int leading_above, leading_below; /* Blank space around each line. */
    enum alignment alignment;
    bool aligns_unfilled; /* Else the alignment is for filled lines only. */
    bool tabs_from_output_line;
    struct tab_stops tabs;

    int hyphenation; /* 0 for none, else 1 or HYPHENATE_ bits. */
    int hyphenation_margin, hyphenation_space;
    int hyphenated_lines; /* The most in a row; negative for no limit. */
    struct slice soft_hyphen;
    const struct hyphenation_language *language;
    const struct map *hyphenation_codes; /* Character to a C string: the letter it counts as. */

    const struct line_numbering *numbering; /* NULL when off. */
    const int *unnumbered_lines;            /* A new pointer starts a new count. */
    struct slice margin_character;
    int margin_character_gap;
};

#endif
