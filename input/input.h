/* Turning files into clean text: reading, decompressing and decoding. */
#ifndef QUIRE_INPUT_INPUT_H
#define QUIRE_INPUT_INPUT_H

#include "base/context.h"

#include <limits.h>

/*
 * Clean text is valid UTF-8 without a byte-order mark. Every line, the last one too, ends in
 * one LF. The only control characters left are LF, tab, and those that pages use as leaders,
 * delimiters and overstrikes: 0x01 to 0x03, 0x07 and 0x08. Each other one is reported and
 * replaced with '?', but for form feeds and a final Ctrl-Z, which are dropped.
 *
 * The text lives in the context's arena, and is recorded there as a source.
 */
struct input {
    struct slice text;
    uint16_t file;
};

/*
 * Each of these returns false if there is nothing to format, after reporting why. A truncated
 * or damaged file is reported too, but what could be read of it is returned.
 * `encoding` is a name that iconv knows, or NULL to detect it.
 */

/* A NULL `path` is standard input. */
bool input_from_file(struct context *context, const char *path, const char *encoding,
                     struct input *input);

/* The bytes may be compressed, and need not outlive the call. */
bool input_from_memory(struct context *context, const char *name, struct slice bytes,
                       const char *encoding, struct input *input);

/* Why a file cannot be had, beside the values of errno. */
enum input_error { INPUT_OUTSIDE_TREE = -1, INPUT_NOT_ORDINARY = -2, INPUT_PRIVATE = -3 };
#define INPUT_PRIVATE_TEXT "a link leads out of the tree to a file that not everyone may read"

/*
 * Finds the ordinary file that the page at `page_path` calls `name`, perhaps with a compression
 * suffix added. It is sought from the top of the page's manual tree (the parent of its section
 * folder, such as man1 or catn, else its own folder; the current folder for NULL), then beside the
 * page. If the page is a link, the tree that it leads to comes next. No name leads out of a tree,
 * whether absolute or by "..", but a link in the tree may.
 * Returns 0, an errno or an enum input_error.
 */
int input_find_include(const char *page_path, struct slice name, char found[PATH_MAX]);

/*
 * Reads that file, for a request at `position`.
 * With `quiet`, a file that does not exist is not reported. An empty file is no error.
 */
struct include_request {
    const char *page_path;
    struct slice name;
    const char *encoding;
    struct position position;
    bool quiet;
};
bool input_include(struct context *context, const struct include_request *request,
                   struct input *input);

bool input_knows_encoding(const char *encoding);

/* What may follow the name of a page's file: nothing, or a kind of compression. In strcmp order. */
enum { INPUT_SUFFIX_COUNT = 10 };
extern const char input_suffixes[INPUT_SUFFIX_COUNT][8];

#endif
