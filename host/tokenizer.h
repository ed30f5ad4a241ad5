/*
 * A device of the layout engine whose output is tokens: what a diversion stores. Private to host/.
 */
#ifndef QUIRE_HOST_TOKENIZER_H
#define QUIRE_HOST_TOKENIZER_H

#include "roff.h"
#include "term/box.h"

struct tokenizer {
    struct device device;
    struct arena *arena;
    token_sink *sink;
    void *consumer;
    const struct node *span; /* The innermost that has been opened. */
    struct junctions junctions;
};

/*
 * Each line ends in a TOKEN_LINE_END that has its width, and an enum line_fill for its variant.
 * Blank space is a line with only a TOKEN_VERTICAL.
 */
struct tokenizer tokenizer_create(struct arena *arena, const struct device *measuring,
                                  token_sink *sink, void *consumer);

/* Sends a line's pieces and nothing else. Returns the column after the last. */
coordinate tokenizer_send_pieces(struct tokenizer *tokenizer, const struct line *line);

#endif
