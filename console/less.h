/* What only less understands: a prompt, and a file of tags. */
#ifndef QUIRE_CONSOLE_LESS_H
#define QUIRE_CONSOLE_LESS_H

#include "console/pager.h"

struct less_files {
    char text[256], tags[256];
};

/* Returns false, and leaves none behind, if the files cannot be written. */
bool less_write_files(const struct pager_text *text, struct less_files *files);

/* Sets LESS and MAN_PN. Any pager gets them, as it may be a script that ends in less. */
void less_set_environment(const char *prompt, const char *title);

#endif
