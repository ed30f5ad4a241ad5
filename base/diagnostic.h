/* The catalogue of everything Quire can say about a page. */
#ifndef QUIRE_BASE_DIAGNOSTIC_H
#define QUIRE_BASE_DIAGNOSTIC_H

#include "base/slice.h"

#include <stdint.h>

/* In order of severity, as in mandoc(1). */
enum level {
    LEVEL_BASE,
    LEVEL_STYLE,
    LEVEL_WARNING,
    LEVEL_ERROR,
    LEVEL_UNSUPPORTED,
    LEVEL_BAD_ARGUMENT,
    LEVEL_SYSTEM_ERROR,
};

/* When a message is reported, and when it counts toward the exit status. */
enum urgency {
    URGENCY_LINT,    /* Reported, and counts, only if its level was asked for. */
    URGENCY_NOTICE,  /* Always reported; counts only if its level was asked for. */
    URGENCY_FAILURE, /* Text was lost: always reported, and always counts. */
};

enum message {
#define MESSAGE(id, level, urgency, name, text, fix) MESSAGE_##id,
#include "base/messages.def"
#undef MESSAGE
    MESSAGE_COUNT
};

struct message_entry {
    char name[32]; /* Stable: users write it in -W no-NAME. */
    char text[64];
    char fix[64]; /* Empty where there is no general one. */
    enum level level;
    enum urgency urgency;
};

/* Lines and columns count from 1; line 0 stands for the file as a whole. */
struct position {
    uint32_t line;
    uint16_t column; /* In bytes, up to UINT16_MAX. */
    uint16_t file;   /* An index into the context's sources. */
};

static inline bool position_is_on_line_of(struct position position, struct position other)
{
    return position.line == other.line && position.file == other.file;
}

struct diagnostic {
    enum message message;
    uint32_t order; /* How many were reported before it. */
    struct position position;
    struct slice detail; /* From the page, so it may hold control characters. May be empty. */
};

const struct message_entry *message_entry(enum message message);

/* Returns MESSAGE_COUNT if there is no message of that name. */
enum message message_by_name(struct slice name);

/* "STYLE", "WARNING" and so on. */
const char *level_name(enum level level);

#endif
