/* Parsing and evaluating the expressions of apropos. */
#include "search/expression.h"

enum { DEEPEST_NESTING = 256 };

/* A term, or else a list of operands. */
struct operation {
    const struct term *term;
    struct operation *first, *next;
    bool needs_all;
};

struct parser {
    struct arena *arena;
    const struct strings *words;
    size_t place;
    struct expression_options options;
    struct expression *expression;
    int depth;
    const char *problem;
};

static bool is_next(const struct parser *parser, const char *symbol)
{
    return parser->place < parser->words->count && !parser->options.is_for_names &&
           !strcmp(parser->words->items[parser->place], symbol);
}

static bool accept(struct parser *parser, const char *symbol)
{
    const bool is_there = is_next(parser, symbol);
    parser->place += is_there;
    return is_there;
}

static bool is_at_end(const struct parser *parser)
{
    return parser->problem || parser->place == parser->words->count || is_next(parser, ")");
}

/* keys: [key {"," key}]. Returns 0 if the text is anything else. */
static key_set parse_keys(struct slice text)
{
    key_set keys = text.length ? 0 : KEY_NAME | KEY_DESCRIPTION;
    while (text.length) {
        const key_set key = keys_by_name(slice_split(&text, ','));
        if (!key)
            return 0;
        keys |= key;
    }
    return keys;
}

static key_set keys_of(const char *word)
{
    const size_t length = strcspn(word, "=~");
    return word[length] ? parse_keys((struct slice){word, length}) : 0;
}

/* term: keys ("=" substring | "~" regex) | keyword */
static const struct term *parse_term(struct parser *parser, bool ignores_case)
{
    struct term *term = &parser->expression->terms[parser->expression->term_count++];
    const char *text = term->source = parser->words->items[parser->place++];
    enum pattern_kind kind = parser->options.kind;
    term->keys = parser->options.is_for_names ? 0 : keys_of(text);
    if (term->keys) {
        text += strcspn(text, "=~") + 1;
        kind = text[-1] == '=' ? PATTERN_SUBSTRING
               : ignores_case  ? PATTERN_REGEX
                               : PATTERN_CASED_REGEX;
    } else {
        term->keys = parser->options.is_for_names ? KEY_NAME : KEY_NAME | KEY_DESCRIPTION;
    }
    parser->expression->keys |= term->keys;
    parser->problem = pattern_compile(parser->arena, kind, text, &term->pattern);
    return term;
}

static struct operation *parse_list(struct parser *parser, bool needs_all);

/* operand: "(" any ")" | ["-i"] term */
static struct operation *parse_operand(struct parser *parser)
{
    struct operation *operand = ARENA_NEW(parser->arena, struct operation);
    if (accept(parser, "(")) {
        if (++parser->depth > DEEPEST_NESTING)
            parser->problem = "parentheses are nested too deeply";
        else
            operand = parse_list(parser, false);
        parser->depth--;
        if (!parser->problem && !accept(parser, ")"))
            parser->problem = "a '(' lacks its ')'";
        return operand;
    }
    const bool ignores_case = accept(parser, "-i");
    if (is_at_end(parser) || is_next(parser, "-a") || is_next(parser, "-o"))
        parser->problem = "a term is missing from the expression";
    else
        operand->term = parse_term(parser, ignores_case);
    return operand;
}

static bool goes_on(struct parser *parser, bool needs_all)
{
    if (is_at_end(parser))
        return false;
    if (needs_all)
        return accept(parser, "-a") || (parser->options.needs_all && !is_next(parser, "-o"));
    accept(parser, "-o");
    return true;
}

/*
 * any: all {["-o"] all}
 * all: operand {"-a" operand}
 */
static struct operation *parse_list(struct parser *parser, bool needs_all)
{
    struct operation *list = ARENA_NEW(parser->arena, struct operation);
    struct operation **end = &list->first;
    list->needs_all = needs_all;
    do {
        *end = needs_all ? parse_operand(parser) : parse_list(parser, true);
        end = &(*end)->next;
    } while (goes_on(parser, needs_all));
    return list;
}

static bool has_only_keywords(const struct strings *words)
{
    for (size_t i = 0; i < words->count; i++)
        if (keys_of(words->items[i]))
            return false;
    return !strings_have(words, SLICE("(")) && !strings_have(words, SLICE("-o")) &&
           !strings_have(words, SLICE("-i"));
}

const char *expression_parse(struct arena *arena, const struct strings *words,
                             const struct expression_options *options,
                             struct expression *expression)
{
    struct parser parser = {arena, words, .options = *options, .expression = expression};
    *expression = (struct expression){.terms = ARENA_ARRAY(arena, struct term, words->count)};
    /* Among mere keywords -a is man-db's option, which holds for all of them wherever it stands. */
    if (!options->is_for_names && has_only_keywords(words) && strings_have(words, SLICE("-a")))
        parser.options.needs_all = true;
    expression->is_list =
        options->is_for_names || (has_only_keywords(words) && !parser.options.needs_all);
    expression->root = parse_list(&parser, false);
    if (!parser.problem && parser.place < words->count)
        parser.problem = "a ')' lacks its '('";
    return parser.problem;
}

void expression_free(struct expression *expression)
{
    for (size_t i = 0; i < expression->term_count; i++)
        pattern_free(&expression->terms[i].pattern);
}

static bool matches_keys(struct term *term, struct slice lines)
{
    const key_set wanted = term->keys & ~(key_set)KEYS_OF_RECORD;
    struct slice value;
    for (key_set key; wanted && (key = keys_next(&lines, wanted, &value));) {
        /* In mdoc a flag is written without its dash, and people search for it either way. */
        if (pattern_matches(&term->pattern, value) ||
            (key == KEY_FLAG && slice_starts_with(value, "-") &&
             pattern_matches(&term->pattern, slice_drop(value, 1))))
            return true;
    }
    return false;
}

static bool may_match_names(struct term *term, struct slice names)
{
    if (!(term->keys & (KEY_NAME | KEY_SECTION | KEY_ARCHITECTURE)))
        return false;
    return term->keys & KEY_ARCHITECTURE || pattern_may_match_part(&term->pattern, names);
}

bool expression_enter_page(struct expression *expression, const struct record *record)
{
    bool is_possible = false;
    for (size_t i = 0; i < expression->term_count; i++) {
        struct term *term = &expression->terms[i];
        term->matches_page = (term->keys & KEY_DESCRIPTION &&
                              pattern_matches_prose(&term->pattern, record->description)) ||
                             matches_keys(term, record->keys);
        is_possible = is_possible || term->matches_page || may_match_names(term, record->names);
    }
    return is_possible;
}

static bool matches_name(struct term *term, const struct record_name *name, struct slice aliases)
{
    struct pattern *pattern = &term->pattern;
    for (struct record_name alias; term->keys & KEY_NAME && record_next_name(&aliases, &alias);)
        if (!alias.section.length && pattern_matches(pattern, alias.name))
            return true;
    return (term->keys & KEY_NAME && pattern_matches(pattern, name->name)) ||
           (term->keys & KEY_SECTION && pattern_matches(pattern, name->section)) ||
           (term->keys & KEY_ARCHITECTURE &&
            pattern_matches(pattern,
                            name->architecture.length ? name->architecture : SLICE("any")));
}

static bool evaluate(const struct operation *operation)
{
    if (operation->term)
        return operation->term->matches;
    for (const struct operation *operand = operation->first; operand; operand = operand->next)
        if (evaluate(operand) != operation->needs_all)
            return !operation->needs_all;
    return operation->needs_all;
}

bool expression_matches(struct expression *expression, const struct record_name *name,
                        struct slice aliases)
{
    for (size_t i = 0; i < expression->term_count; i++) {
        struct term *term = &expression->terms[i];
        term->matches = term->matches_page || matches_name(term, name, aliases);
    }
    return evaluate(expression->root);
}
