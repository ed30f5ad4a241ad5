/* From bytes to a tree, and from a tree to output: the whole pipeline, wired together. */
#ifndef QUIRE_COMPILE_H
#define QUIRE_COMPILE_H

#include "tree/format.h"

/* What nroff's command line adds. */
struct nroff_mode {
    bool has_pages;                     /* It is no manual, and brings its own macros. */
    bool reads_tables, reads_equations; /* With pages. A manual always does. */
    const char *device;                 /* For the .T string; NULL for the format's. */
    struct slice startup;               /* Requests to run before the input. */
    const char *const *macro_folders;   /* NULL last. */
    char *const *more_paths;            /* With pages: files that carry the input on. */
    size_t more_count;
};

struct compile_options {
    enum language language; /* LANGUAGE_UNKNOWN to detect it. */
    const char *encoding;   /* NULL to detect it. */
    const char *system;     /* For pages that name none; may be NULL. */
    int64_t now;            /* As in base/clock.h. */
    struct report_filter filter;
    bool limits_stack; /* For a thread that may have less than the usual megabytes. */
    const struct file_opener *opener; /* May be NULL. */
    const struct nroff_mode *nroff;   /* NULL unless compile_as_nroff has been called. */

    /* roff can ask how wide the line is, and on which device, so a tree is made for a format. */
    const struct format *format;
    struct format_options format_options;
};

/*
 * For the utf8 format, 78 columns, and only the messages that cannot be silenced. The time is
 * that of SOURCE_DATE_EPOCH, or else the clock's.
 */
struct compile_options compile_defaults(void);

/* Call once the format is chosen. `mode` must outlive the options. */
void compile_as_nroff(struct compile_options *options, const struct nroff_mode *mode);

/*
 * These forget what the document held. They return whether it now has a tree, which may be only
 * part of the page; in any case its context holds the diagnostics. A NULL `path` is standard
 * input. `options` must outlive the document's use.
 */
bool compile_file(struct document *document, const char *path,
                  const struct compile_options *options);
bool compile_memory(struct document *document, const char *name, struct slice bytes,
                    const struct compile_options *options);

/* Compiles again a source that another document has read, and that must outlive this one's use. */
bool compile_decoded(struct document *document, const struct source *source,
                     const struct compile_options *options);

/* Writes the document in the format that it was compiled for. May add diagnostics. */
void compile_render(struct document *document, const struct compile_options *options,
                    struct output *output);

void compile_free(struct document *document);

/* format.c: NULL if there is no format of that name. */
const struct format *format_by_name(struct slice name);

#endif
