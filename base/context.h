/* What every stage shares while it works on one page: memory, diagnostics and the budget. */
#ifndef QUIRE_BASE_CONTEXT_H
#define QUIRE_BASE_CONTEXT_H

#include "base/arena.h"
#include "base/diagnostic.h"
#include "base/limits.h"

/* A system whose pages follow extra conventions, which -W base checks. */
enum base_system { BASE_UNKNOWN, BASE_OPENBSD, BASE_NETBSD };

/* Which diagnostics the user wants. */
struct report_filter {
    enum level level;
    enum base_system base_system; /* If unknown, it is taken from the page. */
    bool silenced[MESSAGE_COUNT];
};

/* A file that was read: the page itself comes first, then what it includes. */
struct source {
    const char *name;
    struct slice text; /* Decoded. */
};

/* Opens a page, and all that it includes, for a caller who must refuse some files. */
struct file_opener {
    /* Returns 0, an errno, or an enum input_error. It must not wait for a named pipe. */
    int (*open)(const struct file_opener *opener, const char *path, int *descriptor);
};

/* A zeroed context is ready for context_start. */
struct context {
    struct arena arena;
    const struct report_filter *filter;
    const struct file_opener *opener; /* May be NULL, as context_start leaves it. */
    struct {
        struct source *items;
        size_t count, capacity;
    } sources;
    struct {
        struct diagnostic *items;
        size_t count, capacity;
    } diagnostics;
    bool has_verdict;      /* Some diagnostic counts toward the exit status... */
    enum level verdict;    /* ...and this is the level of the worst. */
    bool has_sought_file;  /* The page asked to include one, which may not exist. */
    bool is_out_of_memory; /* Not among the diagnostics: adding one takes memory. */
    size_t pages_started;  /* With this context, this page included. */
    size_t input_bytes;
    int64_t budget; /* The units of work that are left: see base/limits.h. */
    size_t memory_limit;
    uintptr_t stack_floor; /* The lowest address that nesting may use; 0 if the stack is ample. */
    bool stopped;          /* A limit was reached, or the page gave up: read no more of it. */
    bool limited;          /* A limit has been reported. */
};

/* Forgets the previous page and reuses its memory. `filter` must outlive the page. */
void context_start(struct context *context, const struct report_filter *filter);
void context_free(struct context *context);

/* Records a file by name, and returns its index for positions. The name is copied. */
uint16_t context_add_source(struct context *context, const char *name);

/* Stores the decoded text of a source, and enlarges the budget to match. */
void context_set_source_text(struct context *context, uint16_t file, struct slice text);

/* Whether messages of this level are wanted; lets costly checks be skipped. */
static inline bool context_wants(const struct context *context, enum level level)
{
    return level >= context->filter->level;
}

/* Records a diagnostic if it is wanted. The detail is copied. */
void context_report(struct context *context, enum message message, struct position position,
                    struct slice detail);

/* Puts the diagnostics in the order of the places that they are about. */
void context_sort_diagnostics(struct context *context);

/* Stops the page. Only the first limit that a page reaches is reported. */
void context_reach_limit(struct context *context, enum message limit, struct position position);

/* The slow half of context_spend: reports whichever limit was passed. */
void context_overspend(struct context *context, struct position position);

/* Charges work to the page. Returns false when the budget or the memory limit is spent. */
static inline bool context_spend(struct context *context, size_t work, struct position position)
{
    context->budget -= (int64_t)work;
    if (context->budget >= 0 && context->arena.size <= context->memory_limit)
        return true;
    context_overspend(context, position);
    return false;
}

/* For a thread whose stack may be small: counts its use from here on. See base/limits.h. */
void context_limit_stack(struct context *context);

/* The slow half of context_has_stack. */
bool context_check_stack(struct context *context, size_t levels, struct position position);

/*
 * Whether the stack has room to go deeper; if not, the page has reached a limit. Every recursion
 * that reads a page must ask, with 0 `levels`. One that walks the tree need not, as whoever builds
 * the tree asks with its depth.
 */
static inline bool context_has_stack(struct context *context, size_t levels,
                                     struct position position)
{
    return !context->stack_floor || context_check_stack(context, levels, position);
}

/* Notes the failure without allocating anything. */
void context_run_out_of_memory(struct context *context);

/* Grants a whole new budget, so that a format can show what a stopped page has so far. */
void context_renew_budget(struct context *context);

#endif
