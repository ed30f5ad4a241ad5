/*
 * The roff interpreter, as the man, mdoc, tbl and eqn parsers see it.
 *
 * roff reads the page and sends tokens to one sink. A parser's macros live in roff's own
 * namespace; when one is called, the parser gets its arguments and plays them back through
 * roff, between whatever changes of font and structure the macro stands for.
 */
#ifndef QUIRE_ROFF_H
#define QUIRE_ROFF_H

#include "base/context.h"
#include "input/input.h"
#include "roff/token.h"

struct roff;

struct roff_argument {
    struct slice source; /* Equal to its text only if it is plain. */
    struct position position;
    bool is_plain; /* It holds no escape sequence. */
    bool is_quoted;
    bool is_one_run; /* It is known to be plain and to hold no tab or other control character. */
    bool is_ascii;   /* Known only if it is one run. */
};

/* A macro is lent this while it runs. What it points to lasts as long as the page. */
struct roff_call {
    struct slice name;
    struct position position;
    const struct roff_argument *arguments;
    size_t count;
    bool breaks; /* Called with the ordinary control character. */
};

/* A set of built-in macros. */
struct roff_package {
    const void *(*find)(struct slice name);
    void (*run)(void *parser, const void *macro, const struct roff_call *call);
    /* A preprocessor sees its macros whatever a page defines under their names. */
    bool is_preprocessor;
    const char *opener; /* For tbl and eqn: the macro that starts their input, such as "TS". */
};

/* Where the next character would be set. */
struct roff_place {
    int depth;     /* Below the top of the page, or of the diversion. */
    bool has_line; /* One is being collected. */
    int on_output_line, on_input_line;
    int indent; /* Of the line being collected. */
    int previous_line_width;
    int hyphenated_lines, line_number, unnumbered_lines;
};

struct roff_extent {
    int width, height;
};

/* Whether a line was filled, and if so, whether its paragraph has more. */
enum line_fill { FILL_NONE, FILL_ENDS, FILL_GOES_ON };

/* A finished line, and its place in a document with pages. */
struct roff_line {
    const struct token *tokens;
    size_t count;
    enum line_fill ending;
    int64_t row; /* From the top of the first page. */
    int offset;  /* From the left edge. */
};

/* All that roff asks of the layers behind it. */
struct roff_host {
    int (*text_width)(void *host, struct slice text);
    struct roff_place (*place)(void *host);
    /* Unless `is_box`, the partly collected line crosses into the diversion, and out again. */
    void (*begin_diversion)(void *host, bool is_box);
    struct roff_extent (*end_diversion)(void *host, bool is_box, token_sink *sink, void *consumer);
    bool (*in_no_space_mode)(void *host);
    /* Each may load a package. The second says whether it knows the file. */
    void (*find_language)(void *host, struct slice undefined_macro);
    bool (*find_macro_file)(void *host, struct slice name);

    /*
     * Only for a document with pages. The first sends the lines that have been finished since it
     * was last called, as a diversion gets them. The last is told how many rows all the pages have.
     */
    void (*finish_lines)(void *host, token_sink *sink, void *consumer);
    void (*put_line)(void *host, const struct roff_line *line);
    void (*end_pages)(void *host, int64_t rows);
};

enum paging {
    PAGING_NONE, /* A manual: one endless page. */
    PAGING_REAL,
    PAGING_LONG, /* Traps work, but a page is as long as it can be, whatever the document says. */
};

struct roff_options {
    const char *path; /* Of the page; NULL for standard input. */
    const char *encoding;
    const char *device; /* What the .T string says. */
    int line_length;
    int hyphenation; /* The mode to start in. */
    bool justify;
    bool is_ascii;
    bool is_terminal;    /* It has no figures, and fewer fonts. */
    bool is_paper;       /* The format breaks the manual into pages. */
    bool is_typographic; /* A typed hyphen or quote prints as "‐" or "’", and `\-` as "−". */
    enum paging paging;
    const char *const *macro_folders; /* Where `.mso` looks first. NULL last; or NULL. */
    int64_t now;
};

struct roff *roff_create(struct context *context, const struct roff_options *options,
                         const struct roff_host *host, void *host_data);
void roff_set_sink(struct roff *roff, token_sink *sink, void *consumer);

/* The package's macros replace any that the page has defined so far. */
void roff_load(struct roff *roff, const struct roff_package *package, void *parser);

/* Removes the macros that were loaded for this parser. */
void roff_unload(struct roff *roff, const void *parser);

/* Interprets a file to its end, or until the context is stopped. Several may follow one another. */
void roff_run(struct roff *roff, const struct input *input);

/* Runs the end macro, and closes whatever the input has left open. */
void roff_finish(struct roff *roff);

/*
 * For preprocessors. A line filter sees each input line before roff does, and says whether it
 * took it. Text between two inline delimiters goes to `reader`. NULL removes either.
 */
struct roff_line_filter {
    bool (*take)(void *parser, struct slice line);
    void *parser;
};
typedef void roff_inline_reader(void *parser, struct slice text);
struct roff_line_filter roff_swap_line_filter(struct roff *roff, struct roff_line_filter filter);
void roff_set_inline_reader(struct roff *roff, char open, char close, roff_inline_reader *reader,
                            void *parser);

/* Arguments. */

/* Makes an argument of raw input, such as a preprocessor has cut from a line. */
struct roff_argument roff_argument_from(const struct roff *roff, struct slice source);

/* Interprets the argument as text, in the font that is current now. */
void roff_play(struct roff *roff, const struct roff_argument *argument);

/* What the argument would print, without its fonts and motions. */
struct slice roff_argument_text(struct roff *roff, const struct roff_argument *argument);
int roff_argument_width(struct roff *roff, const struct roff_argument *argument);

/* Evaluates the expression that starts the argument; sets `*is_whole` if that is all of it. */
bool roff_argument_number(struct roff *roff, const struct roff_argument *argument, char unit,
                          int *value, bool *is_whole);

/* What the named string holds, as raw input; empty if it is not defined. */
struct slice roff_string(struct roff *roff, struct slice name);

/* Reports the arguments from `first` on, if there are any. */
void roff_reject_arguments(struct roff *roff, const struct roff_call *call, size_t first);

/* Output. */

/* Sets `text`, which must outlive the page, as it stands. */
void roff_put_text(struct roff *roff, struct slice text);
void roff_put_dummy(struct roff *roff);
void roff_put_space(struct roff *roff, enum space_type type, int width);
void roff_end_line(struct roff *roff);
void roff_break(struct roff *roff);
void roff_space(struct roff *roff, int amount);
void roff_set_no_space(struct roff *roff, bool on);

/* Counts a line toward an input trap, for a macro that ends its lines in its own way. */
void roff_count_line(struct roff *roff);

/* Whether the text line was cut off by \c; it then takes no more text. Clears that. */
bool roff_take_interruption(struct roff *roff);

/* Formatting state. None of these causes a break. */

struct roff_font {
    unsigned current, previous;
};
struct roff_font roff_font(const struct roff *roff);
void roff_restore_font(struct roff *roff, struct roff_font font);
void roff_set_font(struct roff *roff, unsigned font);

/* As roff_set_font for R, I, B or BI, but heeds what the page has translated that name to. */
void roff_select_style(struct roff *roff, unsigned font);
/* Looks a font's name up, starting from `*font`. Returns false if there is no such font. */
bool roff_find_font(struct roff *roff, struct slice name, unsigned *font);
void roff_set_monospace_family(struct roff *roff, bool on);

/* The size of type, in points above NORMAL_SIZE. */
int roff_size(const struct roff *roff);
void roff_set_size(struct roff *roff, int size);

bool roff_fills(const struct roff *roff);
void roff_set_fill(struct roff *roff, bool on);
int roff_indent(const struct roff *roff);
void roff_set_indent(struct roff *roff, int indent);
void roff_set_first_indent(struct roff *roff, int indent);

/* The value of the .j register, and the way to put it back. */
enum { ADJUST_LEFT = 0, ADJUST_BOTH = 1, ADJUST_CENTER = 3, ADJUST_RIGHT = 5 };
int roff_adjustment(const struct roff *roff);
void roff_set_adjustment(struct roff *roff, int mode);
void roff_align_lines(struct roff *roff, enum alignment alignment, int lines);
void roff_set_regular_tabs(struct roff *roff, int interval);
const struct settings *roff_settings(const struct roff *roff);

/* Runs a macro, if there is one of that name, before the next line of input. */
void roff_call_macro(struct roff *roff, struct slice name);

/* The register's storage, made if need be. */
int *roff_register(struct roff *roff, const char *name);

/* The start of the input line, or of the call that led to it. */
struct position roff_position(const struct roff *roff);

#endif
