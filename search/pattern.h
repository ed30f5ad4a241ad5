/* One pattern, in any of the kinds that apropos and whatis take. */
#ifndef QUIRE_SEARCH_PATTERN_H
#define QUIRE_SEARCH_PATTERN_H

#include "base/buffer.h"

#include <regex.h>

/* All but the last ignore case. */
enum pattern_kind {
    PATTERN_EXACT,
    PATTERN_SUBSTRING,
    PATTERN_PREFIX,
    PATTERN_WILDCARD,
    PATTERN_REGEX,
    PATTERN_CASED_REGEX,
};

struct pattern {
    enum pattern_kind kind;
    struct slice text; /* In lower case. */
    bool is_ascii;
    bool has_regex;
    regex_t regex;
    struct buffer scratch;
};

/* Returns NULL, or what is wrong with the pattern. The caller sets the arena's `failure`. */
const char *pattern_compile(struct arena *arena, enum pattern_kind kind, const char *text,
                            struct pattern *pattern);
void pattern_free(struct pattern *pattern);

bool pattern_matches(struct pattern *pattern, struct slice text);

/* A quick test that is false only if no part of the text can match. */
bool pattern_may_match_part(struct pattern *pattern, struct slice text);

/* As pattern_matches, but an exact pattern or a wildcard need only match some whole words. */
bool pattern_matches_prose(struct pattern *pattern, struct slice text);

#endif
