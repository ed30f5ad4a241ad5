/* The checks that only report, and never change the output. */
#ifndef QUIRE_MDOC_LINT_H
#define QUIRE_MDOC_LINT_H

#include "mdoc/macro.h"
#include "mdoc/section.h"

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
    struct map own_names; /* The names that this page documents, which `.Xr` should not cite. */
};

/* conventions.c */

void mdoc_check_conventions(struct mdoc *mdoc);
enum base_system mdoc_base_system(const struct mdoc *mdoc);

/* lint.c: these do nothing unless warnings are wanted. */

/* `macro` is NULL for a text line. */
void mdoc_check_content(struct mdoc *mdoc, const struct mdoc_macro *macro);
void mdoc_check_citation_line(struct mdoc *mdoc, const struct mdoc_macro *macro);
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
