/*
 * All the text of a page as one string, in the order of the tree and without any line breaking.
 *
 * The reader names every place by its offset in this string: the top of the window, a link, a
 * match, an entry. So places stay true when the page is set again at another width, and a search
 * finds words that the end of a line, a hyphen or the next column of a table keeps apart on the
 * screen.
 */
#ifndef QUIRE_READER_TRANSCRIPT_H
#define QUIRE_READER_TRANSCRIPT_H

#include "tree/document.h"

/* An offset or an index that stands for none. */
#define NOWHERE SIZE_MAX

/* From `start` up to, but not including, `end`. */
struct range {
    size_t start, end;
};

struct transcript {
    /*
     * Each heading, tag, paragraph and line of unfilled text follows a newline, and all but
     * headings are then indented by a space: "\nOPTIONS\n -a\n Show all.". A NUL follows the text.
     */
    struct slice text;
    size_t node_count; /* Of those that have text. */

    /* Private: a hash table from each NODE_TEXT to its offset. */
    struct text_start *starts, **buckets;
    size_t bucket_count;
};

/* The result is in the document's arena. It ends early if the page's budget does. */
struct transcript transcript_make(struct document *document);

/* Where the text of a NODE_TEXT starts. NOWHERE for any other node. */
size_t transcript_offset(const struct transcript *transcript, const struct node *node);

/* The text of `node` and all below it. Both ends are NOWHERE if it has none. */
struct range transcript_range(const struct transcript *transcript, const struct node *node);

/* A copy of the start of a range, enough for any row, with each run of white space as one space. */
struct slice transcript_excerpt(struct arena *arena, const struct transcript *transcript,
                                struct range range);

static inline struct slice transcript_part(const struct transcript *transcript, struct range range)
{
    return (struct slice){transcript->text.data + range.start, range.end - range.start};
}

static inline bool transcript_is_space(char byte)
{
    return byte == ' ' || byte == '\n';
}

static inline bool range_holds(struct range range, size_t offset)
{
    return offset >= range.start && offset < range.end;
}

/*
 * Binary search of items that begin with a range, are in order, and do not overlap. Returns the
 * index of the first that ends after `offset`, or else their count.
 */
size_t range_search(const void *items, size_t count, size_t item_size, size_t offset);
#define RANGE_SEARCH(vector, offset) \
    range_search((vector)->items, (vector)->count, sizeof(*(vector)->items), offset)

#endif
