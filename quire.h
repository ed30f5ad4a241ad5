/*
 * libquire: compiles manual pages in man(7) and mdoc(7), and renders them. See quire(3).
 *
 * No function prints, exits or keeps state outside a page. A page never changes once it has been
 * compiled, so any number of threads may use it at once. All text is UTF-8, and every pointer
 * that a page hands out is good until that page is freed.
 */
#ifndef QUIRE_H
#define QUIRE_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

struct quire_page;
struct quire_node;

/*
 * These return NULL only for lack of memory. A page that cannot be read has diagnostics, and no
 * root. The bytes may be compressed, and are copied; `name` stands for their file, in diagnostics
 * and in finding the files that they include.
 */
struct quire_page *quire_compile_file(const char *path);
struct quire_page *quire_compile_memory(const char *name, const void *bytes, size_t length);
void quire_free(struct quire_page *page);

enum quire_level {
    QUIRE_LEVEL_BASE,
    QUIRE_LEVEL_STYLE,
    QUIRE_LEVEL_WARNING,
    QUIRE_LEVEL_ERROR,
    QUIRE_LEVEL_UNSUPPORTED,
    QUIRE_LEVEL_BAD_ARGUMENT,
    QUIRE_LEVEL_SYSTEM_ERROR
};

/* Later releases may add members at the end. */
struct quire_diagnostic {
    enum quire_level level;
    const char *name; /* Stable, unlike the message. */
    const char *message;
    const char *detail; /* The page's own text; may be empty. */
    const char *file;
    unsigned line, column; /* From 1; or 0, for the file as a whole. */
};

/* In the order of the lines that they are about; NULL after the last. */
const struct quire_diagnostic *quire_diagnostic(const struct quire_page *page, size_t index);

/*
 * `key` is "title", "section", "date", "system", "volume", "architecture", "description" or
 * "language". What the page does not say is empty; any other key gives NULL.
 */
const char *quire_metadata(const struct quire_page *page, const char *key);
/* The names in the NAME section; NULL after the last. */
const char *quire_name(const struct quire_page *page, size_t index);

/* Each returns NULL if there is no such node. */
const struct quire_node *quire_root(const struct quire_page *page);
const struct quire_node *quire_node_child(const struct quire_node *node);
const struct quire_node *quire_node_next(const struct quire_node *node);
const struct quire_node *quire_node_parent(const struct quire_node *node);

/* "section", "span", "text" and so on. Later releases may add kinds and variants. */
const char *quire_node_kind(const struct quire_node *node);
/* What kind of span, list and so on it is, such as "flag" or "bullets"; or NULL. */
const char *quire_node_variant(const struct quire_node *node);
unsigned quire_node_line(const struct quire_node *node);
/* Whether a word space comes between this node and the one before. */
int quire_node_follows_space(const struct quire_node *node);
/*
 * The characters of a text node, the term of an anchor, or the target of a link or a reference;
 * empty for others. No NUL ends it.
 */
const char *quire_node_text(const struct quire_node *node, size_t *length);

enum quire_status {
    QUIRE_OK,
    QUIRE_INCOMPLETE, /* Some or all of the page was lost to an error or a limit. */
    QUIRE_UNKNOWN_FORMAT,
    QUIRE_BAD_OPTION,
    QUIRE_WRITE_FAILED,
    QUIRE_NO_MEMORY
};

/* Takes all of the bytes and returns 0, or else fails, and is not called again. */
typedef int quire_writer(void *user, const char *bytes, size_t length);

/* `format` and `options` are spelt as after -T and -O in quire(1). `options` may be NULL. */
enum quire_status quire_render(const struct quire_page *page, const char *format,
                               const char *options, quire_writer *write, void *user);

#ifdef __cplusplus
}
#endif

#endif
