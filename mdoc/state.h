/* The state of the mdoc parser. Private to mdoc/, like the other headers here. */
#ifndef QUIRE_MDOC_STATE_H
#define QUIRE_MDOC_STATE_H

#include "mdoc/line.h"
#include "mdoc/lint.h"

struct citation_part {
    const struct mdoc_macro *macro;
    struct roff_call call;
};

/* Whether `.An` starts a new line: never, from the second name on, or always. */
enum author_mode { AUTHORS_JOINED, AUTHORS_FIRST, AUTHORS_SPLIT };

/* What the last line of the synopsis declared, which decides the space before the next. */
enum declaration {
    DECLARATION_NONE,
    DECLARATION_OTHER,
    DECLARATION_DIRECTIVE,
    DECLARATION_LIBRARY,
    DECLARATION_INCLUDE,
    DECLARATION_VARIABLE,
    DECLARATION_RETURN_TYPE,
    DECLARATION_FUNCTION
};

struct prologue {
    bool has_date, has_title, has_system;
    bool is_over;      /* The body has begun. */
    bool names_system; /* `.Os` has an argument. */
    bool uses_keyword; /* The date is an Mdocdate keyword. */
    struct position date_position, title_position, system_position;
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
    size_t line_count;   /* The macro lines, text lines and requests for space so far. */
    bool has_spacing;    /* False after `.Sm off`. */
    bool ended_sentence; /* Whether the last macro line that set any text ended one. */
    int keeps;           /* Open blocks in which a line does not break between words. */

    struct roff_argument name; /* From the first `.Nm`, for those that have no argument. */
    enum section section;
    int *synopsis_register; /* nS, which a page may set to get the synopsis style elsewhere. */
    enum declaration declaration, next_declaration;
    enum author_mode author_mode;
    bool in_text_line;
    bool wants_tag; /* After a bare `.Tg`: the next macro's first word is the term to define. */
    struct position tag_position;
    struct roff_argument custom_opener, custom_closer; /* From `.Es`, for `.En`. */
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

/* Reports what the prologue lacked, and makes the header and the footer. */
void mdoc_finish_prologue(struct mdoc *mdoc);

#endif
