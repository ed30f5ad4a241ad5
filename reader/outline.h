/* A page's sections, subsections and entries, and which of them defines an option. */
#ifndef QUIRE_READER_OUTLINE_H
#define QUIRE_READER_OUTLINE_H

#include "reader/transcript.h"

struct topic {
    struct range label; /* The heading, or the entry's tags. */
    size_t end;         /* Of the text that belongs to it. */
    size_t parent;      /* The index of the topic that it is within, or NOWHERE. */
    int depth;          /* How many topics it is within. */
    bool is_entry;
    struct {
        struct slice *items;
        size_t count, capacity;
    } terms; /* What an entry defines: "-a" and "--all". */
};

struct outline {
    struct topic *items; /* In the order of the page. */
    size_t count, capacity;
    const struct transcript *transcript;
    struct map options; /* From a topic's index and an option to the entry that it means there. */
};

/* The result is in the document's arena. */
struct outline outline_make(struct document *document, const struct transcript *transcript);

/* The index of the innermost topic that `offset` is in, or NOWHERE. */
size_t outline_topic_at(const struct outline *outline, size_t offset);

/* The entry that an option such as "-a" refers to, where it is mentioned at `offset`; or NULL. */
const struct topic *outline_find_option(const struct outline *outline, size_t offset,
                                        struct slice option);

#endif
