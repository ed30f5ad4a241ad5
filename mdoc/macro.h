/* A row of the table of macros in mdoc.c, and the handlers that its rows name. */
#ifndef QUIRE_MDOC_MACRO_H
#define QUIRE_MDOC_MACRO_H

#include "mdoc.h"

struct mdoc_macro;

/* Takes the arguments that belong to the macro, and leaves the rest of the line to its caller. */
typedef void mdoc_handler(struct mdoc *mdoc, const struct mdoc_macro *macro);

enum macro_flag {
    MACRO_CALLABLE = 1, /* It may be an argument of another macro: the Fl in `.Op Fl v`. */
    MACRO_PARSED = 2,   /* Its arguments may be macros: the Op in `.Op Fl v`. */
    MACRO_PROLOGUE = 4,
    MACRO_INVISIBLE = 8, /* It sets no text and starts no block. */
    MACRO_OBSOLETE = 16,
    MACRO_USELESS = 32,
    MACRO_BREAKS_WORDS = 64, /* Its text is prose, which may break at hyphens. */
};

enum { NO_ROLE = -1, SAME_FONT = -1 };

struct mdoc_macro {
    char name[4];
    mdoc_handler *run;
    uint8_t flags;   /* enum macro_flag bits */
    int16_t variant; /* For most, a role. */
    int16_t font;
    uint8_t width; /* What its name stands for in -width and -offset, in columns. */
};

/* NULL if there is no macro of that name. */
const struct mdoc_macro *mdoc_find_macro(struct slice name);

/* inline.c */
mdoc_handler mdoc_macro_words, mdoc_macro_flag, mdoc_macro_name, mdoc_macro_author, mdoc_macro_mail,
    mdoc_macro_description;

/* link.c */
mdoc_handler mdoc_macro_reference, mdoc_macro_section_reference, mdoc_macro_link, mdoc_macro_tag;

/* spacing.c */
mdoc_handler mdoc_macro_no_space, mdoc_macro_apostrophe, mdoc_macro_prefix, mdoc_macro_spacing_mode,
    mdoc_macro_paragraph, mdoc_macro_ignored;

/* block.c */
mdoc_handler mdoc_macro_close, mdoc_macro_keep, mdoc_macro_font;

/* enclosure.c */
mdoc_handler mdoc_macro_enclose_line, mdoc_macro_enclose, mdoc_macro_custom_open,
    mdoc_macro_custom_set;

/* display.c */
mdoc_handler mdoc_macro_display, mdoc_macro_one_line_display;

/* list.c */
mdoc_handler mdoc_macro_list, mdoc_macro_item;

/* column.c */
mdoc_handler mdoc_macro_cell;

/* synopsis.c */
mdoc_handler mdoc_macro_function, mdoc_macro_open_function, mdoc_macro_parameter,
    mdoc_macro_declared_words, mdoc_macro_type, mdoc_macro_include, mdoc_macro_directive;

/* phrase.c */
mdoc_handler mdoc_macro_system, mdoc_macro_bsd, mdoc_macro_att, mdoc_macro_standard,
    mdoc_macro_library, mdoc_macro_exit_status, mdoc_macro_return_value, mdoc_macro_stock_phrase;

/* citation.c */
mdoc_handler mdoc_macro_citation, mdoc_macro_citation_part;

/* section.c */
mdoc_handler mdoc_macro_section;

/* prologue.c */
mdoc_handler mdoc_macro_date, mdoc_macro_title, mdoc_macro_operating_system;

#endif
