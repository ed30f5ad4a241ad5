/* Trying a pattern on each name that a lookup lists, or on the text of each page. */
#include "manual/match.h"

#include "base/pool.h"
#include "base/printable.h"
#include "manual/page.h"

#include <fnmatch.h>
#include <limits.h>
#include <regex.h>

struct matcher {
    enum match_kind kind;
    bool matches_case;
    const char *pattern; /* In small letters, unless case matters or it is a regular expression. */
    regex_t regex;
};

/* A C string, in small letters unless case matters. */
static const char *fold(struct arena *arena, struct slice text, bool matches_case)
{
    if (matches_case)
        return arena_copy(arena, text).data;
    struct buffer folded = {.arena = arena};
    printable_append_lower(&folded, text);
    buffer_append_byte(&folded, '\0');
    return folded.data;
}

/* Returns NULL, or what is wrong with the pattern. */
static const char *start_matcher(struct matcher *matcher, const struct lookup *lookup,
                                 enum match_kind kind, const char *pattern)
{
    const int flags = REG_EXTENDED | REG_NOSUB | (lookup->matches_case ? 0 : REG_ICASE);
    *matcher =
        (struct matcher){.kind = kind,
                         .matches_case = lookup->matches_case,
                         .pattern = fold(lookup->arena, slice_of(pattern), lookup->matches_case)};
    const int error = kind == MATCH_REGEX ? regcomp(&matcher->regex, pattern, flags) : 0;
    if (!error)
        return NULL;
    char cause[LINE_MAX];
    regerror(error, &matcher->regex, cause, sizeof(cause));
    return arena_format(lookup->arena, "%s: %s", pattern, cause).data;
}

static void finish_matcher(struct matcher *matcher)
{
    if (matcher->kind == MATCH_REGEX)
        regfree(&matcher->regex);
}

static bool matches(const struct matcher *matcher, struct arena *arena, struct slice text)
{
    if (matcher->kind == MATCH_REGEX)
        return !regexec(&matcher->regex, arena_copy(arena, text).data, 0, NULL, 0);
    const char *folded = fold(arena, text, matcher->matches_case);
    return matcher->kind == MATCH_WILDCARD ? !fnmatch(matcher->pattern, folded, 0)
                                           : strstr(folded, matcher->pattern) != NULL;
}

struct name_search {
    struct matcher matcher;
    struct arena *arena;
};

static bool test_name(const void *user, struct slice name)
{
    const struct name_search *search = user;
    return matches(&search->matcher, search->arena, name);
}

const char *match_names(struct lookup *lookup, const struct match_query *query,
                        struct lookup_pages *pages)
{
    struct name_search search = {.arena = lookup->arena};
    const char *problem = start_matcher(&search.matcher, lookup, query->kind, query->pattern);
    if (problem)
        return problem;
    lookup_find(
        lookup,
        &(struct lookup_query){
            .test = test_name, .user = &search, .section = query->section, .wants_all = true},
        pages);
    finish_matcher(&search.matcher);
    return NULL;
}

/* One to a thread. They share no matcher, since regexec locks the expression that it is given. */
struct reader {
    struct document document;
    struct matcher matcher;
    bool is_out_of_memory; /* On any page. */
};

struct text_search {
    struct compile_options options;
    struct lookup_pages pages;
    struct reader *readers;
    bool *has_match; /* For each page. */
};

static bool text_matches(struct reader *reader)
{
    struct arena *arena = &reader->document.context.arena;
    jmp_buf failure;
    volatile bool has_match = false;
    arena->failure = &failure;
    if (setjmp(failure))
        context_run_out_of_memory(&reader->document.context);
    else
        has_match = matches(&reader->matcher, arena, node_text(arena, reader->document.root));
    arena->failure = NULL;
    return has_match;
}

static void search_page(void *user, size_t worker, size_t job)
{
    struct text_search *search = user;
    struct reader *reader = &search->readers[worker];
    const struct lookup_page *page = &search->pages.items[job];
    search->has_match[job] =
        page_compile(&reader->document, page, &search->options) && text_matches(reader);
    reader->is_out_of_memory |= reader->document.context.is_out_of_memory;
}

/* Frees the readers. Returns false if memory ran out on some page. */
static bool search_all(struct text_search *search, size_t readers)
{
    bool has_memory = true;
    pool_run(&(struct pool_jobs){search->pages.count, readers, search, search_page, NULL});
    for (size_t i = 0; i < readers; i++) {
        has_memory = has_memory && !search->readers[i].is_out_of_memory;
        compile_free(&search->readers[i].document);
        finish_matcher(&search->readers[i].matcher);
    }
    return has_memory;
}

static bool any_name(const void *user, struct slice name)
{
    (void)user;
    (void)name;
    return true;
}

const char *match_text(struct lookup *lookup, const struct match_query *query,
                       struct lookup_pages *pages)
{
    struct arena *arena = lookup->arena;
    const size_t workers = pool_core_count();
    struct text_search search = {.options = compile_defaults(),
                                 .readers = ARENA_ARRAY(arena, struct reader, workers)};
    const char *pattern = query->kind == MATCH_WILDCARD
                              ? arena_format(arena, "*%s*", query->pattern).data
                              : query->pattern;
    const char *problem = NULL;
    size_t ready = 0;
    while (ready < workers &&
           !(problem = start_matcher(&search.readers[ready].matcher, lookup, query->kind, pattern)))
        ready++;
    if (!ready)
        return problem;
    lookup_find(
        lookup,
        &(struct lookup_query){.test = any_name, .section = query->section, .wants_all = true},
        &search.pages);
    search.has_match = ARENA_ARRAY(arena, bool, search.pages.count);
    const bool is_complete = search_all(&search, ready);
    for (size_t i = 0; i < search.pages.count; i++)
        if (search.has_match[i])
            *ARENA_PUSH(arena, pages) = search.pages.items[i];
    return is_complete ? NULL : "out of memory";
}
