/* What every output format looks like from outside. */
#ifndef QUIRE_TREE_FORMAT_H
#define QUIRE_TREE_FORMAT_H

#include "base/output.h"
#include "tree/document.h"

/* How a terminal is told about fonts. */
enum styling { STYLING_OVERSTRIKE, STYLING_PLAIN, STYLING_SGR };

/* Hears of each heading and anchor, with the number of its line in the page's output. */
typedef void tag_listener(void *user, struct slice term, const struct node *node, size_t line);

/* The -O options. Each format reads those that concern it. */
struct format_options {
    unsigned given; /* A bit for each that the user has set. */
    int width;      /* In columns. */
    int indent;     /* In columns; negative for the language's own. */
    bool mdoc_style;
    bool justify, hyphenate;
    bool whole;         /* Options, addresses and references are not broken at their hyphens. */
    bool needs_meaning; /* Though the format alone does not: for tags, say. */
    struct dictionaries *dictionaries; /* One to a thread. */
    enum styling styling;
    bool avoids_color; /* With STYLING_SGR. */
    tag_listener *on_tag;
    void *on_tag_user;
    const char *tag; /* The term at which a pager is to open. */

    bool fragment, toc;
    const char *man, *includes, *style; /* Each may be NULL, as may the next. */
    const char *paper, *font;
    const char *locale; /* Of a page that is in no language's folder: see tree/locale.h. */
    int64_t now;
    void *book; /* From the format's open_book. */
};

struct format {
    const char *name;
    const char *device; /* What a page finds in the .T string. */
    bool is_ascii;
    bool is_terminal;   /* roff then makes no figures, and lacks fonts such as CW. */
    bool needs_meaning; /* What man pages only imply must be worked out first. */
    bool ignores_roles; /* Of that, it shows only lists and links. */
    /* Uses the document's arena and budget, but leaves its tree alone. NULL shows nothing. */
    void (*render)(struct document *document, const struct format_options *options,
                   struct output *output);
    /* Writes what stands between two pages; may be NULL. */
    void (*separate)(const struct format_options *options, struct output *output);
    /* Sets the format's own defaults, and returns what is wrong with the options, if anything. */
    const char *(*settle_options)(struct format_options *options);
    /*
     * For a format that binds all pages into one file, and so must have them in order.
     * Each fails only for lack of memory. Closing frees the book.
     */
    void *(*open_book)(const struct format_options *options);
    bool (*close_book)(void *book, struct output *output);
};

/* `text`, such as "width=60", must outlive `options`. Returns what is wrong with it, or NULL. */
const char *format_take_option(struct format_options *options, const char *text);
bool format_has_option(const struct format_options *options, const char *name);
/* Call once all options have been taken. Returns what is wrong with them, if anything. */
const char *format_settle_options(const struct format *format, struct format_options *options);

#endif
