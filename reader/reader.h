/* The interactive reader: quire-read(1). docs/reader.md describes how it works. */
#ifndef QUIRE_READER_READER_H
#define QUIRE_READER_READER_H

#include "compile.h"
#include "manual/lookup.h"

struct reader_request {
    struct lookup *lookup;            /* For references and searches. */
    const struct lookup_pages *pages; /* That the user named. With none, it opens on search. */
    /* For the utf8 or the ascii format. If they have a tag, the first page opens there. */
    const struct compile_options *options;
    int widest;      /* The longest that a filled line may be, or 0 to leave that to the reader. */
    bool is_recoded; /* The terminal's encoding is neither UTF-8 nor ASCII, whatever the format. */
};

enum reader_ending {
    READER_QUIT,
    READER_FAILED,     /* The first page cannot be read, or memory ran out. */
    READER_UNAVAILABLE /* There is no ncursesw, or no fit terminal. Nothing has been read. */
};

struct reader_outcome {
    enum reader_ending ending;
    const char *problem; /* Unless the user quit. It may hold any bytes. */
};

/*
 * Runs on the terminal of standard output, and restores it. If a signal such as Ctrl-C ends the
 * reader, it is then raised again.
 */
struct reader_outcome reader_run(const struct reader_request *request);

#endif
