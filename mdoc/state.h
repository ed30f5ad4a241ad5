/*
 * The mdoc parser's state, and the handlers behind its table of macros. Private to mdoc/.
 *
 * A macro line is read from left to right, without recursion: each handler takes the arguments
 * that are its own, and what it leaves open goes on a stack of blocks.
 */
#ifndef QUIRE_MDOC_STATE_H
#define QUIRE_MDOC_STATE_H

#include "base/ascii.h"
#include "base/integer.h"
#include "mdoc.h"
#include "tree/table.h"

struct mdoc;
struct mdoc_macro;
typedef void mdoc_handler(struct mdoc *mdoc, const struct mdoc_macro *macro);

enum macro_flag {
    MACRO_CALLABLE = 1,
    MACRO_PARSED = 2,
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

enum delimiter { DELIMITER_NONE, DELIMITER_OPENING, DELIMITER_MIDDLE, DELIMITER_CLOSING };

enum block_kind {
    /* Enclosures, in the order of the table in enclosure.c. */
    BLOCK_ANGLE,
    BLOCK_BRACKET,
    BLOCK_BRACE,
    BLOCK_DOUBLE_QUOTE,
    BLOCK_OPTIONAL,
    BLOCK_PARENTHESIS,
    BLOCK_QUOTE,
    BLOCK_SINGLE_QUOTE,
    BLOCK_QUOTED_LITERAL,
    BLOCK_CUSTOM,
    BLOCK_EXTENSION,
    BLOCK_FUNCTION,
    BLOCK_TYPE,

    BLOCK_ONE_LINE_DISPLAY,
    BLOCK_DISPLAY,
    BLOCK_FONT,
    BLOCK_KEEP,
    BLOCK_CITATION,
    BLOCK_LIST,
    BLOCK_COMMAND,
};

enum list_style {
    STYLE_NONE,
    STYLE_BULLET,
    STYLE_COLUMN,
    STYLE_DASH,
    STYLE_DIAGNOSTIC,
    STYLE_NUMBER,
    STYLE_HANG,
    STYLE_INSET,
    STYLE_ITEM,
    STYLE_OVERHANG,
    STYLE_TAG
};

struct list {
    enum list_style style;
    int width, offset;
    bool is_compact;
    struct table *table;
    struct node *item;
    struct position item_position;
    size_t item_atoms; /* The flow's count when the item's body began. */
    int count;
    size_t cell_count;
    int cell_margin;
    bool head_is_open, has_explicit_rows, row_is_pending;
    struct roff_font font; /* From before the head. */
    struct slice last_error;
};

struct block {
    enum block_kind kind;
    const char *name; /* Of the macro that opened it. */
    struct position position;
    size_t atoms;     /* The flow's count when it was opened. */
    bool is_implicit; /* It ends with its line. */
    struct roff_argument closer;
    struct node *node;     /* Its container, if it has one. */
    struct roff_font font; /* To go back to. */
    bool filled, is_literal, is_centered, is_declaration;
    int parameter_count;
    struct list *list;
};

struct citation_part {
    const struct mdoc_macro *macro;
    struct roff_call call;
};

enum section {
    SECTION_NONE,
    SECTION_NAME,
    SECTION_LIBRARY,
    SECTION_SYNOPSIS,
    SECTION_DESCRIPTION,
    SECTION_CONTEXT,
    SECTION_IMPLEMENTATION,
    SECTION_RETURN_VALUES,
    SECTION_ENVIRONMENT,
    SECTION_FILES,
    SECTION_EXIT_STATUS,
    SECTION_EXAMPLES,
    SECTION_DIAGNOSTICS,
    SECTION_COMPATIBILITY,
    SECTION_ERRORS,
    SECTION_SEE_ALSO,
    SECTION_STANDARDS,
    SECTION_HISTORY,
    SECTION_AUTHORS,
    SECTION_CAVEATS,
    SECTION_BUGS,
    SECTION_SECURITY,
    SECTION_CUSTOM,
};

enum author_mode { AUTHORS_JOINED, AUTHORS_FIRST, AUTHORS_SPLIT };

/* What the last line of the synopsis declared, which decides the space before the next. */
enum declaration {
    DECLARATION_NONE,
    DECLARATION_OTHER,
    DECLARATION_DIRECTIVE,
    DECLARATION_INCLUDE,
    DECLARATION_VARIABLE,
    DECLARATION_RETURN_TYPE,
    DECLARATION_FUNCTION
};

/* The macro line in hand. */
struct macro_line {
    const struct roff_call *call;
    size_t next;            /* The first argument not yet taken. */
    size_t trailing;        /* Where the closing delimiters that end the line begin. */
    const bool *is_literal; /* Which arguments are no macros, whatever they say. May be NULL. */
    bool is_parsed;
    bool is_first;  /* The macro that is running starts the line. */
    bool keeps_gap; /* Before the next closing delimiter. */
    bool needs_gap; /* If the line ends here. */
    bool joins_next_line;
    bool ends_sentence;
    bool is_link; /* The delimiters that end such a line end no sentence. */
    size_t atoms; /* The flow's count when the line began. */
};

struct prologue {
    bool has_date, has_title, has_system, is_over;
    bool names_system, uses_keyword;
    struct position date_position, title_position, system_position;
};

/* What the checks of lint.c remember. */
struct checks {
    bool are_on;
    enum section latest_section; /* The last standard one. */
    struct position section_position;
    bool in_heading, has_warned_of_content, has_author;
    int name_count;
    bool has_description, has_comma;
    struct position description_position, comma_position;
    struct link reference; /* The last in a run of them in SEE ALSO. */
    struct position reference_position;
    struct slice punctuation;
    bool references_are_over;
    struct map own_names;
};

struct mdoc {
    struct flow *flow;
    struct roff *roff;
    struct page_options options;
    int body_indent;
    struct prologue prologue;
    struct checks checks;

    struct macro_line line; /* Its `call` is NULL between macro lines. */
    struct {
        struct block **items;
        size_t count, capacity;
    } blocks;
    bool has_spacing;
    bool ended_sentence; /* The last macro line that set any text. */
    int keeps;           /* Open blocks in which a line does not break between words. */

    struct roff_argument name; /* The page's first. */
    enum section section;
    int *synopsis_register;
    enum declaration declaration, next_declaration;
    enum author_mode author_mode;
    bool in_text_line;
    bool wants_tag; /* The next word is to be a tag's term. */
    struct position tag_position;
    struct roff_argument custom_opener, custom_closer;
    struct {
        struct citation_part *items;
        size_t count, capacity;
    } citation;
};

static inline void mdoc_report(struct mdoc *mdoc, enum message message, const char *detail)
{
    flow_report(mdoc->flow, message, slice_of(detail));
}

static inline void mdoc_report_at(struct mdoc *mdoc, enum message message, struct position position,
                                  const char *detail)
{
    context_report(mdoc->flow->context, message, position, slice_of(detail));
}

static inline bool mdoc_in_synopsis(const struct mdoc *mdoc)
{
    return *mdoc->synopsis_register > 0;
}

/* mdoc.c */

const struct mdoc_macro *mdoc_find_macro(struct slice name);

/* line.c */

void mdoc_run_line(struct mdoc *mdoc, const struct mdoc_macro *macro, const struct roff_call *call);
void mdoc_start_line(struct mdoc *mdoc, const struct roff_call *call, bool is_parsed);

/* Sets the remaining arguments, calling the macros among them. */
void mdoc_read_arguments(struct mdoc *mdoc);

/* The next argument, or NULL if there is none or it calls a macro. It stays unread. */
const struct roff_argument *mdoc_peek(struct mdoc *mdoc);

/* Takes the argument that mdoc_peek shows, if any. */
const struct roff_argument *mdoc_take(struct mdoc *mdoc);

/* Takes the next argument if it is neither a macro nor a delimiter. */
const struct roff_argument *mdoc_take_word(struct mdoc *mdoc);
enum delimiter mdoc_delimiter(struct mdoc *mdoc, const struct roff_argument *argument);
void mdoc_put_opening_delimiters(struct mdoc *mdoc);

/* The text of some arguments, with spaces between. */
struct slice mdoc_join_arguments(struct mdoc *mdoc, size_t first, size_t end);

static inline void mdoc_drop_rest(struct mdoc *mdoc)
{
    mdoc->line.next = mdoc->line.call->count;
}

/* Reports the arguments that are left, and drops them. */
void mdoc_reject_rest(struct mdoc *mdoc);

/* word.c: each of these leaves a space pending after what it sets. */

void mdoc_put_word(struct mdoc *mdoc, const struct roff_argument *argument);
void mdoc_put_delimiter(struct mdoc *mdoc, const struct roff_argument *argument,
                        enum delimiter delimiter);

/* A tilde in the text is a space that does not break. */
void mdoc_put_phrase(struct mdoc *mdoc, const char *text);
void mdoc_put_text(struct mdoc *mdoc, struct slice text);
void mdoc_put_suffix(struct mdoc *mdoc, const char *text);
void mdoc_end_word(struct mdoc *mdoc);

/* Takes back the pending space. */
static inline void mdoc_join(struct mdoc *mdoc)
{
    flow_set_gap(mdoc->flow, GAP_NONE);
}

/* Text with a role and a font. `marking` must stay where it is until it is ended. */
struct marking {
    struct roff_font font;
    bool is_open;
};
void mdoc_begin_marking(struct mdoc *mdoc, struct marking *marking, int role, int font);
void mdoc_end_marking(struct mdoc *mdoc, struct marking *marking);
void mdoc_put_marked(struct mdoc *mdoc, const struct roff_argument *argument, int role, int font);

/* inline.c */

mdoc_handler mdoc_macro_words, mdoc_macro_flag, mdoc_macro_name, mdoc_macro_author, mdoc_macro_mail,
    mdoc_macro_description;

/* Sets words in the macro's role and font, up to the next macro. Returns how many. */
int mdoc_put_words(struct mdoc *mdoc, const struct mdoc_macro *macro);
void mdoc_close_description(struct mdoc *mdoc);

/* link.c */

mdoc_handler mdoc_macro_reference, mdoc_macro_section_reference, mdoc_macro_link, mdoc_macro_tag;

/* spacing.c */

mdoc_handler mdoc_macro_no_space, mdoc_macro_apostrophe, mdoc_macro_prefix, mdoc_macro_spacing_mode,
    mdoc_macro_paragraph, mdoc_macro_ignored;

/* Leaves one blank line, unless there is one already or a heading has just been set. */
void mdoc_separate(struct mdoc *mdoc);

/* block.c */

mdoc_handler mdoc_macro_close, mdoc_macro_keep, mdoc_macro_font;
struct block *mdoc_open_block(struct mdoc *mdoc, enum block_kind kind, const char *name);

/* The innermost open block, or the innermost of a kind; NULL if there is none. */
static inline struct block *mdoc_innermost(const struct mdoc *mdoc)
{
    return mdoc->blocks.count ? mdoc->blocks.items[mdoc->blocks.count - 1] : NULL;
}
struct block *mdoc_find_block(const struct mdoc *mdoc, enum block_kind kind);
void mdoc_close_block(struct mdoc *mdoc, struct block *block);

/* A command in the synopsis has no closing macro. This ends one that is the innermost block. */
void mdoc_close_command(struct mdoc *mdoc);

/* Closes the blocks within `outer`, or all if it is NULL, and reports those that needed an end. */
void mdoc_cut_blocks(struct mdoc *mdoc, const struct block *outer, enum message message);

/* Closes the blocks that end with the line; with `enclosures_only`, not a one-line display. */
void mdoc_close_implicit_blocks(struct mdoc *mdoc, bool enclosures_only);

/* enclosure.c */

mdoc_handler mdoc_macro_enclose_line, mdoc_macro_enclose, mdoc_macro_custom_open,
    mdoc_macro_custom_set;
void mdoc_enclose_line(struct mdoc *mdoc, const struct mdoc_macro *macro, enum block_kind kind);
void mdoc_end_enclosure(struct mdoc *mdoc, struct block *block);

/* display.c */

mdoc_handler mdoc_macro_display, mdoc_macro_one_line_display;
void mdoc_end_display(struct mdoc *mdoc, struct block *block);

/* options.c */

/* Takes the next argument if it is this one. */
bool mdoc_take_option(struct mdoc *mdoc, const char *name);

/* Sets `*is_given`, and reports the option if that was set already. */
void mdoc_note_option(struct mdoc *mdoc, bool *is_given, struct slice name);

/* Reports the first argument that is left as one too many, and drops them all. */
void mdoc_end_options(struct mdoc *mdoc);

/* Takes the value of -width or -offset: a macro's name, a distance, or text to be measured. */
void mdoc_take_width(struct mdoc *mdoc, int *width);
void mdoc_read_list_options(struct mdoc *mdoc, struct list *list);

/* list.c */

mdoc_handler mdoc_macro_list, mdoc_macro_item;
void mdoc_end_list(struct mdoc *mdoc, struct block *block);

/* Ends an item's head once the blocks opened in it have ended. */
void mdoc_settle_head(struct mdoc *mdoc);

/* Call before any text: a list that has no item yet cannot hold it. */
void mdoc_note_content(struct mdoc *mdoc);
bool mdoc_lacks_item(const struct mdoc *mdoc);

/* column.c */

mdoc_handler mdoc_macro_cell;
void mdoc_start_row(struct mdoc *mdoc, struct block *block, bool is_explicit);
void mdoc_start_pending_row(struct mdoc *mdoc, struct block *block);
void mdoc_end_row(struct mdoc *mdoc, struct list *list);

/* Moves to the next cell, if the innermost list has columns. */
bool mdoc_next_cell(struct mdoc *mdoc);

/* synopsis.c */

mdoc_handler mdoc_macro_function, mdoc_macro_open_function, mdoc_macro_parameter,
    mdoc_macro_declared_words, mdoc_macro_type, mdoc_macro_include, mdoc_macro_directive;
void mdoc_end_function(struct mdoc *mdoc, struct block *block);
void mdoc_start_command(struct mdoc *mdoc, const struct mdoc_macro *macro);

/* phrase.c */

mdoc_handler mdoc_macro_system, mdoc_macro_bsd, mdoc_macro_att, mdoc_macro_standard,
    mdoc_macro_library, mdoc_macro_exit_status, mdoc_macro_return_value, mdoc_macro_stock_phrase;

/* facts.c: each returns NULL for a name that it does not know. */

const char *mdoc_standard(struct slice name);
const char *mdoc_library(struct slice name);

/* citation.c */

mdoc_handler mdoc_macro_citation, mdoc_macro_citation_part;
void mdoc_end_citation(struct mdoc *mdoc, struct block *block);

/* section.c */

mdoc_handler mdoc_macro_section;
const char *mdoc_section_name(enum section section);

/* prologue.c */

mdoc_handler mdoc_macro_date, mdoc_macro_title, mdoc_macro_operating_system;
void mdoc_finish_prologue(struct mdoc *mdoc);

/* conventions.c */

void mdoc_check_conventions(struct mdoc *mdoc);
enum base_system mdoc_base_system(const struct mdoc *mdoc);

/* lint.c: these do nothing unless warnings are wanted. */

/* `macro` is NULL for a text line. */
void mdoc_check_content(struct mdoc *mdoc, const struct mdoc_macro *macro);
void mdoc_check_section(struct mdoc *mdoc, enum section section, struct slice heading);
void mdoc_check_section_end(struct mdoc *mdoc);
void mdoc_check_reference(struct mdoc *mdoc, struct link reference);
void mdoc_check_delimiter(struct mdoc *mdoc, struct slice delimiter);
void mdoc_note_own_name(struct mdoc *mdoc, const struct roff_argument *name);

/* style.c: likewise. */

void mdoc_check_text(struct mdoc *mdoc, const struct token *token);
void mdoc_check_last_word(struct mdoc *mdoc, enum message message);
void mdoc_check_error_code(struct mdoc *mdoc);

#endif
