/* One word of a shell line: its quotes, backslashes and substitutions. */
#include "base/ascii.h"
#include "base/buffer.h"
#include "explain/scanner.h"

static void skip(struct scanner *scanner, size_t count)
{
    scanner->rest =
        slice_drop(scanner->rest, count < scanner->rest.length ? count : scanner->rest.length);
}

static void copy_byte(struct scanner *scanner, struct buffer *text)
{
    if (scanner->rest.length)
        buffer_append_byte(text, scanner_peek(scanner));
    skip(scanner, 1);
}

/* The operator of ${name%.c} is what follows the name. ${#name} has it in front. */
static void note_parameter(struct scanner *scanner)
{
    static const char operators[][3] = {":-", ":=", ":?", ":+", "##", "%%", "//", "^^",
                                        ",,", "#",  "%",  "/",  "^",  ",",  ":"};
    struct slice rest = scanner->rest;
    while (rest.length && (ascii_is_alphanumeric(rest.data[0]) || rest.data[0] == '_'))
        rest = slice_drop(rest, 1);
    const struct slice name = slice_between(scanner->rest.data, rest.data);
    for (size_t i = 0; i < COUNT_OF(operators); i++) {
        if (!slice_starts_with(rest, operators[i]))
            continue;
        struct line_step *step =
            scanner_add(scanner, SYNTAX_PARAMETER,
                        ARENA_JOIN(scanner->arena, name.length ? SLICE("${name") : SLICE("${"),
                                   slice_of(operators[i])));
        const size_t end = slice_find(scanner->rest, '}');
        step->source = (struct slice){name.data - 2, 2 + end + (end < scanner->rest.length)};
        step->target = name;
        return;
    }
}

/* Returns whether one came next. `closer` is that of the list around it. */
static bool read_substitution(struct scanner *scanner, char closer)
{
    const char *start = scanner->rest.data;
    if (scanner_take(scanner, "$((")) {
        scanner_add(scanner, SYNTAX_ARITHMETIC, SLICE("$(("))->source = SLICE("$((...))");
        scanner->rest = slice_between(start + 2, scanner->rest.data + scanner->rest.length);
        scanner_skip_bracketed(scanner, start + 1);
    } else if (scanner_take(scanner, "$(")) {
        scanner_add(scanner, SYNTAX_SUBSTITUTION, SLICE("$("))->source = SLICE("$(...)");
        scanner_read_list(scanner, ')', start);
    } else if (scanner_take(scanner, "${")) {
        note_parameter(scanner);
        scanner_skip_bracketed(scanner, start + 1);
    } else if (closer != '`' && !scanner->is_fish && scanner_take(scanner, "`")) {
        scanner_add(scanner, SYNTAX_SUBSTITUTION, SLICE("`"))->source = SLICE("`...`");
        scanner_read_list(scanner, '`', start);
    } else if (scanner->rest.length > 1 && start[0] == '$' &&
               (ascii_is_alphanumeric(start[1]) || ascii_is_one_of(start[1], "_@*#?$!"))) {
        skip(scanner, 2);
    }
    return scanner->rest.data != start;
}

static bool copy_substitution(struct scanner *scanner, char closer, struct buffer *text)
{
    const char *start = scanner->rest.data;
    if (!read_substitution(scanner, closer))
        return false;
    buffer_append(text, slice_between(start, scanner->rest.data));
    return true;
}

/* In '...' a backslash is itself. In $'...', and in fish, it takes the next byte with it. */
static void read_single_quotes(struct scanner *scanner, struct buffer *text, bool has_escapes)
{
    const char *opener = scanner->rest.data - 1;
    while (scanner->rest.length && scanner_peek(scanner) != '\'') {
        if (has_escapes && scanner_peek(scanner) == '\\')
            copy_byte(scanner, text);
        copy_byte(scanner, text);
    }
    if (!scanner_take(scanner, "'"))
        scanner_complain(scanner, "quote is not closed", opener);
}

/* Returns whether there was a substitution or a variable. */
static bool read_double_quotes(struct scanner *scanner, struct buffer *text)
{
    const char *opener = scanner->rest.data - 1;
    bool is_variable = false;
    while (scanner->rest.length && scanner_peek(scanner) != '"') {
        if (copy_substitution(scanner, '\0', text)) {
            is_variable = true;
        } else if (!scanner_take(scanner, "\\\n")) {
            if (scanner->rest.length > 1 && scanner_peek(scanner) == '\\' &&
                ascii_is_one_of(scanner->rest.data[1], "$`\"\\"))
                skip(scanner, 1);
            copy_byte(scanner, text);
        }
    }
    if (!scanner_take(scanner, "\""))
        scanner_complain(scanner, "quote is not closed", opener);
    return is_variable;
}

/* Returns whether a quote or a backslash came next. */
static bool read_quoted(struct scanner *scanner, struct buffer *text, struct line_word *word)
{
    if (scanner_take(scanner, "\\\n"))
        return true;
    if (scanner_take(scanner, "\\"))
        copy_byte(scanner, text);
    else if (scanner_take(scanner, "'"))
        read_single_quotes(scanner, text, scanner->is_fish);
    else if (scanner_take(scanner, "$'"))
        read_single_quotes(scanner, text, true);
    else if (scanner_take(scanner, "\""))
        word->is_variable |= read_double_quotes(scanner, text);
    else
        return false;
    word->is_quoted = true;
    return true;
}

void scanner_skip_bracketed(struct scanner *scanner, const char *opener)
{
    const char closer = *opener == '{' ? '}' : ')';
    struct buffer ignored = {.arena = scanner->arena};
    struct line_word word = {0};
    size_t open = 1;
    if (++scanner->depth > LINE_DEEPEST) {
        scanner_complain(scanner, "nested too deeply", opener);
        skip(scanner, scanner->rest.length);
    }
    while (open && scanner->rest.length) {
        if (read_quoted(scanner, &ignored, &word) || read_substitution(scanner, '\0'))
            continue;
        open += scanner_peek(scanner) == *opener;
        open -= scanner_peek(scanner) == closer;
        skip(scanner, 1);
    }
    if (open)
        scanner_complain(scanner, "bracket is not closed", opener);
    scanner->depth--;
}

/* <(list) and >(list); fish's (list); and the parentheses of a=(1 2), !(*.c) and *(.). */
static bool read_parentheses(struct scanner *scanner, struct buffer *text, struct line_word *word)
{
    const char *start = scanner->rest.data;
    if (scanner_take(scanner, "<(") || scanner_take(scanner, ">(")) {
        scanner_add(scanner, SYNTAX_PROCESS, (struct slice){start, 2})->source =
            *start == '<' ? SLICE("<(...)") : SLICE(">(...)");
        scanner_read_list(scanner, ')', start);
    } else if (scanner->is_fish && scanner_take(scanner, "(")) {
        scanner_add(scanner, SYNTAX_SUBSTITUTION, SLICE("$("))->source = SLICE("(...)");
        scanner_read_list(scanner, ')', start);
    } else if (ascii_is_one_of(slice_last(buffer_slice(text)), "=!@*+?") &&
               scanner_take(scanner, "(")) {
        scanner_skip_bracketed(scanner, start);
    } else {
        return false;
    }
    buffer_append(text, slice_between(start, scanner->rest.data));
    word->is_variable = true;
    return true;
}

struct line_word scanner_read_word(struct scanner *scanner, char closer)
{
    struct buffer text = {.arena = scanner->arena};
    struct line_word word = {0};
    while (scanner->rest.length) {
        if (read_quoted(scanner, &text, &word) || read_parentheses(scanner, &text, &word))
            continue;
        if (copy_substitution(scanner, closer, &text))
            word.is_variable = true;
        else if (ascii_is_one_of(scanner_peek(scanner), " \t\r\n|&;<>()") ||
                 (closer && scanner_peek(scanner) == closer))
            break;
        else
            copy_byte(scanner, &text);
    }
    word.text = buffer_slice(&text);
    return word;
}
