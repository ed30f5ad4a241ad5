/*
 * The grammar of a shell line, as far as it says where each command starts and ends.
 *
 * No tree is built, as an explanation goes from left to right anyway. A keyword is noted, and the
 * next word starts a command again, so "if" needs no "fi": a line that is half typed reads as well
 * as a whole one.
 */
#include "base/ascii.h"
#include "explain/scanner.h"

/* What the next word is. */
enum position {
    POSITION_COMMAND,   /* A keyword, an assignment or a command's name. */
    POSITION_ARGUMENT,  /* Of a simple command. */
    POSITION_IGNORED,   /* The name and the words of "for", or what follows "done". */
    POSITION_SUBJECT,   /* Of "case", up to "in". */
    POSITION_PATTERN,   /* Of "case", up to ")". */
    POSITION_CONDITION, /* Up to "]]". */
    POSITION_FUNCTION,  /* The name after "function". */
};

struct list {
    struct scanner *scanner;
    char closer;
    enum position position;
    size_t step;             /* That gets the words, in POSITION_ARGUMENT and POSITION_CONDITION. */
    struct line_words words; /* The assignments so far, in POSITION_COMMAND. */
    size_t first_assignment; /* Their first step. */
    size_t stray_parentheses;
    bool wants_sequence; /* A ";" has come, which is worth noting if a command follows. */
};

void scanner_complain(struct scanner *scanner, const char *problem, const char *place)
{
    if (scanner->steps.problem)
        return;
    scanner->steps.problem = problem;
    scanner->steps.problem_offset = (size_t)(place - scanner->line.data);
}

struct line_step *scanner_add(struct scanner *scanner, enum syntax syntax, struct slice symbol)
{
    if (scanner->steps.count == LINE_MOST_STEPS) {
        scanner_complain(scanner, "too many commands", scanner->rest.data);
        scanner->rest = slice_drop(scanner->rest, scanner->rest.length);
    }
    struct line_step *step = ARENA_PUSH(scanner->arena, &scanner->steps);
    *step = (struct line_step){.syntax = syntax, .symbol = symbol, .source = symbol};
    return step;
}

size_t line_assigned_name(struct slice word)
{
    size_t length = 0;
    while (length < word.length &&
           (ascii_is_letter(word.data[length]) || word.data[length] == '_' ||
            (length && ascii_is_digit(word.data[length]))))
        length++;
    struct slice rest = slice_drop(word, length);
    if (slice_starts_with(rest, "["))
        slice_split(&rest, ']');
    return slice_starts_with(rest, "=") || slice_starts_with(rest, "+=") ? length : 0;
}

static struct line_step *current_step(const struct list *list)
{
    return &list->scanner->steps.items[list->step];
}

static void end_command(struct list *list)
{
    if (list->position != POSITION_PATTERN)
        list->position = POSITION_COMMAND;
    list->words = (struct line_words){0};
    list->stray_parentheses = 0;
}

static void note_sequence(struct list *list)
{
    if (list->wants_sequence)
        scanner_add(list->scanner, SYNTAX_SEQUENCE, SLICE(";"));
    list->wants_sequence = false;
}

static void skip_blanks(struct scanner *scanner)
{
    while (scanner_take(scanner, " ") || scanner_take(scanner, "\t") ||
           scanner_take(scanner, "\r") || scanner_take(scanner, "\\\n"))
        continue;
}

static void skip_here_documents(struct scanner *scanner)
{
    for (size_t i = 0; i < scanner->delimiters.count; i++)
        while (scanner->rest.length && !slice_equal(slice_trim(slice_split(&scanner->rest, '\n')),
                                                    scanner->delimiters.items[i].text))
            continue;
    scanner->delimiters.count = 0;
}

struct operator_row {
    char symbol[4];
    enum syntax syntax;
};

/* The first row that comes next is passed over and returned; so longer symbols stand first. */
static const struct operator_row *take_operator(struct scanner *scanner,
                                                const struct operator_row *rows, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (scanner_take(scanner, rows[i].symbol))
            return &rows[i];
    return NULL;
}

/* [n]>word and its kin. */
static bool read_redirection(struct list *list)
{
    static const struct operator_row rows[] = {
        {"&>>", SYNTAX_APPEND_BOTH},    {"&>", SYNTAX_OUTPUT_BOTH},
        {"<<<", SYNTAX_HERE_STRING},    {"<<-", SYNTAX_HERE_DOCUMENT},
        {"<<", SYNTAX_HERE_DOCUMENT},   {"<>", SYNTAX_READ_WRITE},
        {"<&", SYNTAX_DUPLICATE_INPUT}, {">&", SYNTAX_DUPLICATE_OUTPUT},
        {">>", SYNTAX_APPEND},          {">|", SYNTAX_OUTPUT},
        {">", SYNTAX_OUTPUT},           {"<", SYNTAX_INPUT}};
    struct scanner *scanner = list->scanner;
    const struct slice start = scanner->rest;
    while (ascii_is_digit(scanner_peek(scanner)))
        scanner->rest = slice_drop(scanner->rest, 1);
    const bool is_process =
        slice_starts_with(scanner->rest, "<(") || slice_starts_with(scanner->rest, ">(");
    const struct operator_row *row =
        is_process ? NULL : take_operator(scanner, rows, COUNT_OF(rows));
    if (!row) {
        scanner->rest = start;
        return false;
    }
    const size_t index = scanner->steps.count;
    scanner_add(scanner, row->syntax, slice_of(row->symbol));
    skip_blanks(scanner);
    const struct line_word target = scanner_read_word(scanner, list->closer);
    struct line_step *step = &scanner->steps.items[index];
    step->source = slice_trim(slice_between(start.data, scanner->rest.data));
    step->target = target.text;
    if (row->syntax == SYNTAX_HERE_DOCUMENT)
        *ARENA_PUSH(scanner->arena, &scanner->delimiters) = target;
    /* ">&log" is another spelling of "&>log". */
    if (row->syntax == SYNTAX_DUPLICATE_OUTPUT && start.data[0] == '>' && target.text.length &&
        !ascii_is_one_of(target.text.data[0], "0123456789-$"))
        step->syntax = SYNTAX_OUTPUT_BOTH;
    return true;
}

/* What ends a command: a pipe, the operators of lists, the ";;" of "case", and a new line. */
static bool read_separator(struct list *list)
{
    static const struct operator_row rows[] = {{";;&", SYNTAX_CASE}, {";;", SYNTAX_CASE},
                                               {";&", SYNTAX_CASE},  {";", SYNTAX_SEQUENCE},
                                               {"&&", SYNTAX_AND},   {"&", SYNTAX_BACKGROUND},
                                               {"||", SYNTAX_OR},    {"|&", SYNTAX_PIPE_BOTH},
                                               {"|", SYNTAX_PIPE},   {"\n", SYNTAX_NONE}};
    const struct operator_row *row = take_operator(list->scanner, rows, COUNT_OF(rows));
    if (!row)
        return false;
    if (row->syntax == SYNTAX_NONE)
        skip_here_documents(list->scanner);
    else if (row->syntax == SYNTAX_CASE)
        list->position = POSITION_PATTERN;
    else if (row->syntax == SYNTAX_SEQUENCE)
        list->wants_sequence = list->position != POSITION_IGNORED || !list->scanner->is_fish;
    else if (list->position != POSITION_PATTERN)
        scanner_add(list->scanner, row->syntax, slice_of(row->symbol));
    end_command(list);
    return true;
}

static void add_word(struct list *list, struct line_word word)
{
    *ARENA_PUSH(list->scanner->arena, &current_step(list)->words) = word;
}

/* "name ()" */
static bool read_function(struct list *list)
{
    struct line_step *step = current_step(list);
    const struct slice start = list->scanner->rest;
    skip_blanks(list->scanner);
    if (step->words.count != 1 || !scanner_take(list->scanner, ")")) {
        list->scanner->rest = start;
        return false;
    }
    const struct slice name = step->words.items[0].text;
    *step = (struct line_step){SYNTAX_FUNCTION, SLICE("function"),
                               ARENA_JOIN(list->scanner->arena, name, SLICE("()")), .target = name};
    end_command(list);
    return true;
}

/* Among arguments a shell would refuse parentheses, but `find . ( -name a )` is often pasted so. */
static void read_opening_parenthesis(struct list *list, const char *opener)
{
    struct scanner *scanner = list->scanner;
    if (list->position == POSITION_ARGUMENT && !read_function(list)) {
        add_word(list, (struct line_word){.text = SLICE("(")});
        list->stray_parentheses++;
    } else if (list->position == POSITION_IGNORED) {
        scanner_skip_bracketed(scanner, opener);
    } else if (list->position == POSITION_COMMAND && slice_starts_with(scanner->rest, "(")) {
        note_sequence(list);
        scanner_add(scanner, SYNTAX_CALCULATION, SLICE("(("))->source = SLICE("((...))");
        scanner_skip_bracketed(scanner, opener);
    } else if (list->position == POSITION_COMMAND && scanner->rest.data == opener + 1 &&
               !scanner_take(scanner, ")")) {
        note_sequence(list);
        scanner_add(scanner, SYNTAX_SUBSHELL, SLICE("("))->source = SLICE("(...)");
        scanner_read_list(scanner, ')', opener);
    }
}

static void read_closing_parenthesis(struct list *list, const char *closer)
{
    if (list->position == POSITION_PATTERN)
        list->position = POSITION_COMMAND;
    else if (list->stray_parentheses)
        list->stray_parentheses--;
    else
        scanner_complain(list->scanner, "bracket closes nothing", closer);
}

/* Returns whether the word is one. Those that only go on with a compound command are not noted. */
static bool read_keyword(struct list *list, struct slice word)
{
    static const struct keyword {
        char name[12];
        enum syntax syntax;
        enum position next;
        bool is_fish_only;
    } keywords[] = {
        {"!", SYNTAX_NOT, POSITION_COMMAND, false},
        {"[[", SYNTAX_CONDITION, POSITION_CONDITION, false},
        {"and", SYNTAX_AND, POSITION_COMMAND, true},
        {"begin", SYNTAX_GROUP, POSITION_COMMAND, true},
        {"case", SYNTAX_CASE, POSITION_SUBJECT, false},
        {"coproc", SYNTAX_COPROCESS, POSITION_COMMAND, false},
        {"do", SYNTAX_NONE, POSITION_COMMAND, false},
        {"done", SYNTAX_NONE, POSITION_IGNORED, false},
        {"elif", SYNTAX_NONE, POSITION_COMMAND, false},
        {"else", SYNTAX_NONE, POSITION_COMMAND, false},
        {"end", SYNTAX_NONE, POSITION_IGNORED, true},
        {"esac", SYNTAX_NONE, POSITION_IGNORED, false},
        {"fi", SYNTAX_NONE, POSITION_IGNORED, false},
        {"for", SYNTAX_FOR, POSITION_IGNORED, false},
        {"function", SYNTAX_FUNCTION, POSITION_FUNCTION, false},
        {"if", SYNTAX_IF, POSITION_COMMAND, false},
        {"not", SYNTAX_NOT, POSITION_COMMAND, true},
        {"or", SYNTAX_OR, POSITION_COMMAND, true},
        {"select", SYNTAX_SELECT, POSITION_IGNORED, false},
        {"then", SYNTAX_NONE, POSITION_COMMAND, false},
        {"time", SYNTAX_TIME, POSITION_COMMAND, false},
        {"until", SYNTAX_UNTIL, POSITION_COMMAND, false},
        {"while", SYNTAX_WHILE, POSITION_COMMAND, false},
        {"{", SYNTAX_GROUP, POSITION_COMMAND, false},
        {"}", SYNTAX_NONE, POSITION_IGNORED, false},
    };
    struct scanner *scanner = list->scanner;
    const struct keyword *keyword = SLICE_SEARCH(word, keywords);
    if (!keyword || (keyword->is_fish_only && !scanner->is_fish))
        return false;
    if (keyword->syntax) {
        note_sequence(list);
        list->step = scanner->steps.count;
        scanner_add(scanner, keyword->syntax, slice_of(keyword->name));
    }
    if (keyword->syntax == SYNTAX_TIME)
        scanner_take(scanner, " -p ");
    list->wants_sequence = false;
    list->position = keyword->next;
    return true;
}

/* Moves the last step back to `index`, before those of the substitutions in its first word. */
static struct line_step *move_back(struct line_steps *steps, size_t index)
{
    const struct line_step step = steps->items[steps->count - 1];
    memmove(&steps->items[index + 1], &steps->items[index],
            (steps->count - 1 - index) * sizeof(step));
    steps->items[index] = step;
    return &steps->items[index];
}

/* The word that starts at `source` has been read, and has added the steps from `index` on. */
static void start_command(struct list *list, struct line_word word, const char *source,
                          size_t index)
{
    struct scanner *scanner = list->scanner;
    const struct slice typed = slice_between(source, scanner->rest.data);
    const size_t name_length = line_assigned_name(typed);
    if (list->wants_sequence) {
        note_sequence(list);
        move_back(&scanner->steps, index++);
    }
    scanner_add(scanner, name_length ? SYNTAX_ASSIGNMENT : SYNTAX_NONE, SLICE("="));
    struct line_step *step = move_back(&scanner->steps, index);
    step->source = typed;
    step->target = slice_take(typed, name_length);
    if (!list->words.count)
        list->first_assignment = index;
    *ARENA_PUSH(scanner->arena, &list->words) = word;
    if (name_length)
        return;
    for (size_t i = list->first_assignment; i < index; i++)
        if (scanner->steps.items[i].syntax == SYNTAX_ASSIGNMENT)
            scanner->steps.items[i].syntax = SYNTAX_ENVIRONMENT;
    step->words = list->words;
    step->assignments = list->words.count - 1;
    list->step = index;
    list->position = POSITION_ARGUMENT;
}

static void read_word(struct list *list)
{
    const char *source = list->scanner->rest.data;
    const size_t index = list->scanner->steps.count;
    const struct line_word word = scanner_read_word(list->scanner, list->closer);
    const struct slice bare = word.is_quoted ? SLICE("") : word.text;
    if (list->position == POSITION_COMMAND) {
        if (list->words.count || !read_keyword(list, bare))
            start_command(list, word, source, index);
    } else if (list->position == POSITION_FUNCTION) {
        current_step(list)->target = word.text;
        list->position = POSITION_COMMAND;
    } else if (list->position == POSITION_SUBJECT && slice_is(bare, "in")) {
        list->position = POSITION_PATTERN;
    } else if ((list->position == POSITION_PATTERN && slice_is(bare, "esac")) ||
               (list->position == POSITION_CONDITION && slice_is(bare, "]]"))) {
        list->position = POSITION_IGNORED;
    } else if (list->position == POSITION_ARGUMENT || list->position == POSITION_CONDITION) {
        add_word(list, word);
    }
}

static bool is_closed(struct list *list)
{
    const bool is_taken =
        list->closer == ')' && (list->stray_parentheses || list->position == POSITION_PATTERN ||
                                list->position == POSITION_CONDITION);
    return list->closer && !is_taken && scanner_take(list->scanner, (char[]){list->closer, '\0'});
}

static void read_token(struct list *list)
{
    struct scanner *scanner = list->scanner;
    const char *start = scanner->rest.data;
    if (*start == '#')
        scanner->rest = slice_drop(scanner->rest, slice_find(scanner->rest, '\n'));
    else if (list->position == POSITION_CONDITION && ascii_is_one_of(*start, "\n|&;<>()"))
        scanner->rest = slice_drop(scanner->rest, 1); /* Here these compare and group. */
    else if (!scanner->is_fish && scanner_take(scanner, "("))
        read_opening_parenthesis(list, start);
    else if (scanner_take(scanner, ")"))
        read_closing_parenthesis(list, start);
    else if (!read_redirection(list) && !read_separator(list))
        read_word(list);
}

void scanner_read_list(struct scanner *scanner, char closer, const char *opener)
{
    struct list list = {.scanner = scanner, .closer = closer};
    if (++scanner->depth > LINE_DEEPEST) {
        scanner_complain(scanner, "nested too deeply", opener);
        scanner->rest = slice_drop(scanner->rest, scanner->rest.length);
    }
    for (skip_blanks(scanner); !is_closed(&list); skip_blanks(scanner)) {
        if (!scanner->rest.length) {
            if (closer)
                scanner_complain(scanner,
                                 closer == '`' ? "quote is not closed" : "bracket is not closed",
                                 opener);
            break;
        }
        read_token(&list);
    }
    scanner->depth--;
}

struct line_steps line_read(struct arena *arena, struct slice line, bool is_fish)
{
    struct scanner scanner = {.arena = arena, .line = line, .rest = line, .is_fish = is_fish};
    skip_blanks(&scanner);
    scanner_take(&scanner, "$ "); /* A prompt that was copied with the line. */
    scanner_read_list(&scanner, '\0', line.data);
    return scanner.steps;
}
