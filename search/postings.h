/*
 * Postings: the list of the pages that have a key, with what each page says of it. They are text,
 * so that the index and the scripts of a site can hold the very same. Each character is a digit of
 * URL-safe Base64, and stands for 0 to 63.
 *
 *     postings  {distance payload}   The distance is from the page before, or from page 0.
 *     payload   size digits          The size counts the digits, which search/tally.h explains.
 *
 * Distances and sizes are numbers: five bits to a digit, the lowest first, and 32 added to every
 * digit but the last. Readers make do with any bytes, because an index may be damaged.
 */
#ifndef QUIRE_SEARCH_POSTINGS_H
#define QUIRE_SEARCH_POSTINGS_H

#include "base/buffer.h"

enum {
    POSTINGS_LARGEST_DIGIT = 63,
    POSTINGS_MORE = 32, /* Added to a digit of a number that goes on. */
    POSTINGS_NUMBER_SIZE = 7,
};

extern const char postings_digits[];
extern const uint8_t postings_values[256];

/* Writes at most POSTINGS_NUMBER_SIZE digits, and returns their end. */
static inline char *postings_put_number(char *next, uint32_t number)
{
    for (; number >= POSTINGS_MORE; number /= POSTINGS_MORE)
        *next++ = postings_digits[POSTINGS_MORE + number % POSTINGS_MORE];
    *next++ = postings_digits[number];
    return next;
}

static inline void postings_append_number(struct buffer *buffer, uint32_t number)
{
    buffer_reserve(buffer, POSTINGS_NUMBER_SIZE);
    buffer->length =
        (size_t)(postings_put_number(buffer->data + buffer->length, number) - buffer->data);
}

/* These three remove what they return from the start of `text`. */

static inline unsigned postings_take_digit(struct slice *text)
{
    if (!text->length)
        return 0;
    text->length--;
    return postings_values[(unsigned char)*text->data++];
}

static inline uint32_t postings_take_number(struct slice *text)
{
    uint32_t number = 0;
    for (uint32_t scale = 1, digit = POSTINGS_MORE; digit >= POSTINGS_MORE;
         scale *= POSTINGS_MORE) {
        digit = postings_take_digit(text);
        number += digit % POSTINGS_MORE * scale;
    }
    return number;
}

/* Returns the payload's digits, without its size. */
static inline struct slice postings_take_payload(struct slice *text)
{
    const size_t size = postings_take_number(text);
    const struct slice digits = slice_take(*text, size < text->length ? size : text->length);
    *text = slice_drop(*text, digits.length);
    return digits;
}

/* A long list is kept in pieces, each of which counts from page 0 again. */
struct postings_piece {
    struct slice text;
    const struct postings_piece *next;
};

/* for (struct postings_cursor cursor = {list}; postings_advance(&cursor);) */
struct postings_cursor {
    const struct postings_piece *next;
    struct slice rest;
    uint32_t page;
    struct slice digits; /* Of that page's payload. */
};

/* A distance with no payload after it is padding. */
static inline bool postings_advance(struct postings_cursor *cursor)
{
    for (;;) {
        cursor->page += postings_take_number(&cursor->rest);
        if (cursor->rest.length)
            break;
        if (!cursor->next)
            return false;
        *cursor = (struct postings_cursor){.next = cursor->next->next, .rest = cursor->next->text};
    }
    cursor->digits = postings_take_payload(&cursor->rest);
    return true;
}

/*
 * Four digits fit in three bytes. Writes those, padded to a whole group, and returns how many.
 * `bytes` may be where the digits are, if there is room for two more.
 */
size_t postings_pack(struct slice digits, char *bytes);

/* The padding becomes digits that postings_advance passes over. */
struct slice postings_unpack(struct arena *arena, struct slice bytes);

#endif
