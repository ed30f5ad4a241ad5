/* The stages that bytes pass through inside input/, in order. */
#ifndef QUIRE_INPUT_STAGES_H
#define QUIRE_INPUT_STAGES_H

#include "base/buffer.h"
#include "input/input.h"

/* One file on its way to clean text. Each stage replaces `bytes`, or leaves them alone. */
struct reading {
    struct context *context;
    struct buffer bytes;
    uint16_t file;
    bool failed; /* Some of the file is lost, and that has been reported. */
};

/* What is known of the bytes that input_clean is given. */
enum text_encoding {
    TEXT_UNKNOWN, /* The file does not say. */
    TEXT_UTF8,
    TEXT_DECLARED_UTF8,
    TEXT_WINDOWS_1252,
};

/*
 * Uses the context's opener, or else open(2) with these further flags. Returns as an opener does.
 */
int input_open(const struct context *context, const char *path, int flags, int *descriptor);

/* Returns 0 or an errno. Stops a little past the input limit. Does not close the descriptor. */
int input_read(struct reading *reading, int descriptor);

/* As input_read, but closes the descriptor, even if memory runs out. */
int input_read_and_close(struct reading *reading, int descriptor);

/* Leaves bytes alone that are not compressed. */
void input_decompress(struct reading *reading);

/* Goes by the encoding that is given or declared, converting any that input_clean cannot read. */
enum text_encoding input_decode(struct reading *reading, const char *encoding);

/* Likewise for a file that declares none. input_clean calls it, if the file is not clean. */
enum text_encoding input_guess(struct reading *reading);

/* Leaves clean text, but perhaps without its last LF. Leaves nothing of a binary file. */
void input_clean(struct reading *reading, enum text_encoding encoding);

/* Runs the stages after input_read, and records the text. It may be empty. */
struct input input_finish(struct reading *reading, const char *encoding);

/* Helpers of the stages. */

/* Records the file as a source. */
struct reading input_start(struct context *context, const char *name);

/* How many more bytes the page may have. */
size_t input_room(const struct reading *reading);

/* Charges work to the page. At a limit the file has failed, and the result is false. */
bool input_spend(struct reading *reading, size_t work);

/* Reports a failure of the file as a whole. */
void input_fail(struct reading *reading, enum message message, struct slice detail);

/* The position that follows `start`, the first part of the file. */
struct position input_position_after(const struct reading *reading, struct slice start);

/* What an errno or an enum input_error means, in the arena. */
struct slice input_error_text(struct context *context, int error);

/* Calls `work` and then `release`, which runs even if the arena fails and jumps. */
void input_protect(struct arena *arena, void (*work)(void *), void (*release)(void *), void *job);

/* How many bytes at the start are clean text already, as input/input.h defines it. */
size_t input_clean_length(struct slice bytes);

/* The length of the valid character beyond ASCII that `bytes` starts with, or 0. */
size_t input_sequence_length(struct slice bytes);

#endif
