/* The interpreter's state, private to roff/. */
#ifndef QUIRE_ROFF_STATE_H
#define QUIRE_ROFF_STATE_H

#include "base/ascii.h"
#include "base/buffer.h"
#include "base/compiler.h"
#include "base/integer.h"
#include "base/map.h"
#include "base/scan.h"
#include "roff.h"

#include <stdlib.h>

/* No text holds this byte, so making it the escape character turns escapes off. */
enum { ROFF_NO_ESCAPE = 0x7F };

/* The control character that \a stands for: a tab that is filled with dots. */
enum { ROFF_LEADER = 1 };

/* Typed in a page, it stands for \%. */
#define ROFF_SOFT_HYPHEN "\u00AD"

enum { ROFF_PAGE_LENGTH = 11 * UNITS_PER_INCH };

/* No vertical position is greater. It is also the distance to a trap where there is none. */
enum { DEEPEST = INT32_MAX / 2 };

/* The ss request gives the width of spaces in twelfths. */
enum { STANDARD_SPACE = 12 };

/* One name. Requests, macros, strings and diversions share `definition`. */
struct symbol {
    struct slice name;
    struct definition *definition;
    struct roff_register *number;
    bool was_called; /* While undefined. In groff that defines it, so `.if d` then holds. */
};

/* Aliases share one of these. A built-in that has been appended to has a body as well. */
struct definition {
    const struct request *request;
    const struct loaded_package *package;
    const void *macro;
    struct buffer body;
    bool is_modern; /* Runs with compatibility mode off. */
};

struct loaded_package {
    const struct roff_package *package;
    void *parser;
    struct loaded_package *next;
};

struct roff_register {
    int value, increment;
    char format; /* One of iIaA, or 0 for decimal. */
    int digits;
    bool is_unset; /* It exists only because the page has read it. */
    const struct live_register *live;
};

enum frame_kind { FRAME_FILE, FRAME_MACRO, FRAME_TEXT, FRAME_LOOP, FRAME_BARRIER };

/* Lines are counted only when someone asks where the reader is. */
struct open_file {
    const char *line_start, *line_end, *end;
    uint32_t line;
    uint16_t index;
    struct frame *frame;
    struct open_file *outer;
    int depth;
    int line_shift; /* From the lf request, as is the name. */
    struct slice name;
};

/*
 * One source of input. At the end of a file, a macro or a text, the reader goes on in the frame
 * below. At the end of a loop or a barrier it reports the end of input: whoever pushed that frame,
 * to evaluate one argument for instance, pops it.
 */
struct frame {
    const char *cursor, *end;
    struct roff_call *call; /* The arguments in scope, or NULL. */
    enum frame_kind kind;
    bool restores_compatibility;
    bool is_abandoned; /* A loop that is not to go round again. */
};

/* A value that a request without an argument sets back to the one before. */
struct undoable {
    int current, previous;
};

struct input_trap {
    struct symbol *macro;
    int lines;
    bool skips_continued;
};

/* A character as the page names it, and what it prints. */
struct glyph {
    struct slice key;  /* The name if `is_named`, else the character itself. */
    struct slice text; /* Empty if unknown. */
    bool is_named;
};

struct color_names {
    struct slice current, previous;
};

/* The part of an environment that escape sequences within a line can change. */
struct text_style {
    struct roff_font font;
    unsigned font_additions; /* Bits that every font gets. */
    struct undoable size;    /* In points, above NORMAL_SIZE. */
    uint32_t color, fill_color;
    bool is_interrupted; /* By `\c`: the rest of the input line is dropped. */
    bool ends_sentence;  /* The text so far does. */
    bool spreads;        /* `\p` has asked for a break at the next space. */
    struct slice family, previous_family;
    struct color_names color_names, fill_color_names;
};

struct environment {
    struct slice name;
    const struct settings *settings;
    struct text_style style;

    bool fills;
    int adjustment;
    int aligned_lines; /* How many more `.ce` or `.rj` applies to. */
    enum alignment line_alignment;
    int underlined_lines;
    unsigned font_before_underlining;
    struct undoable indent, line_length, title_length, line_spacing, vertical_spacing, post_spacing;
    int word_space, sentence_space; /* In twelfths. */
    int default_hyphenation;
    int extra_space;

    struct slice tab_fill, leader_fill;
    char control, no_break_control;
    struct glyph hyphenation_character;
    struct input_trap trap;

    struct line_numbering numbering; /* As last asked for. */
    bool was_interrupted;
};

struct position_trap {
    const struct symbol *macro; /* NULL for none. */
    int position;               /* Negative counts from the bottom of the page. */
};

/* The page itself is the outermost diversion, and has no symbol. */
struct diversion {
    struct diversion *outer;
    struct symbol *symbol;
    int how; /* DEFINE_ bits. */
    int nesting;
    struct position position;
    struct buffer body;
    bool is_set_by_host; /* All at once when it ends, as in a manual. Else roff places its lines. */
    struct {
        struct position_trap *items;
        size_t count, capacity;
    } traps;  /* Of two at one place, the earlier in this list hides the other. */
    int mark; /* From the mk request; negative if there is none. */
    /*
     * The vertical position. A manual asks its host for that, and notes here how far traps are
     * done.
     */
    int depth;

    /* Only in a document with pages. */
    int high_water, widest;
    bool no_space;
    struct environment *boxed; /* The environment whose line `.box` has set aside... */
    int boxed_line;            /* ...and the number under which the layout knows that line. */
};

/* What the page has said about characters. */
struct characters {
    struct map named, literal, classes, composites;
    /* After `.tr ab`, a run of plain text must stop at each "a", so that it can be looked up. */
    bool has_stops;
    bool stops[256];
    char field_delimiter, field_padding;
    bool in_field;
};

struct inline_hook {
    roff_inline_reader *reader;
    void *parser;
    char open, close;
};

struct roff {
    struct context *context;
    struct arena *arena;
    struct roff_options options;
    const struct roff_host *host;
    void *host_data;
    token_sink *sink;
    void *consumer;

    /* The reader. */
    struct frame *frame, *frames;
    struct open_file *file;
    struct position position;
    int nesting; /* Of escapes and parentheses within one another. */
    char escape, saved_escape;
    bool is_compatible, was_compatible;
    bool breaks; /* The control character of the request in hand. */
    bool is_troff;
    struct map files_read;
    struct slice request_name;
    struct roff_line_filter line_filter;
    struct inline_hook inline_hook;
    struct {
        struct roff_argument *items;
        size_t count, capacity;
    } arguments;

    /* Names. */
    struct map symbols;
    struct loaded_package *packages;
    struct characters characters;
    struct map fonts, colors, languages;
    unsigned underline_font;
    bool has_reported_cw; /* Generated pages select the font CW hundreds of times. */
    bool ignores_color;
    struct map hyphenation_codes;
    char pattern_codes[128];

    /* Control. */
    struct {
        bool *items;
        size_t count, capacity;
    } alternatives; /* Whether each el to come is to run. */
    struct {
        struct position *items;
        size_t count, capacity;
    } open_braces;
    struct symbol *blank_line_trap, *leading_space_trap, *end_trap;
    bool ignores_position_traps;

    /* Output. */
    struct capture *capture; /* While there is one, text is interpreted a character at a time. */
    struct drawing *drawing; /* The figure that is being drawn, or NULL. */
    bool has_thickness;      /* The page has chosen that of its lines. */
    int thickness;
    struct environment *environment;
    struct map environments;
    struct {
        struct environment **items;
        size_t count, capacity;
    } environment_stack;
    struct diversion *diversion;
    struct pages *pages; /* NULL for a manual. */
    struct {
        struct token *items;
        size_t count, capacity;
    } stored_tokens;
    struct undoable page_offset;
    int page_length;
    char page_character;
    bool has_extremes; /* The last \w left its height registers other than 0. */
    int suppression;   /* The nesting level of \O. */
    bool is_suppressed;
    bool is_in_character; /* A `.char` definition is being set: its spaces do not break. */
};

static inline void roff_report(struct roff *roff, enum message message, struct slice detail)
{
    context_report(roff->context, message, roff->position, detail);
}

#endif
