/* The human language of a page, for formats that state it. */
#ifndef QUIRE_TREE_LOCALE_H
#define QUIRE_TREE_LOCALE_H

#include "tree/format.h"

struct language_tag {
    char text[20]; /* As in BCP 47: "pt-BR". Only letters, digits and hyphens. */
    bool is_right_to_left;
};

/* From a name such as "pt_BR.UTF-8" or "sr@latin". It is "en" for "", "C" and the like. */
struct language_tag locale_tag(struct slice locale);

/* That of the page's folder, as in de/man1/ls.1; failing that, of `options->locale`. */
struct language_tag locale_of_page(const struct document *document,
                                   const struct format_options *options);

#endif
