/* Turning files into clean text: reading, decompressing and decoding. */
#ifndef QUIRE_INPUT_INPUT_H
#define QUIRE_INPUT_INPUT_H

#include "base/context.h"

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

/*
 * Reads the file that a request at `position` calls `name`, perhaps with a compression suffix
 * added. It is sought in the manual tree of the page at `page_path` (the parent of the page's
 * section folder, such as man1 or catn, else the page's own folder; the current folder for
 * NULL), then beside the page. No name leads outside that tree, whether absolute, by ".." or by
 * a symbolic link.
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
