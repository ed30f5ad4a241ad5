/*
 * Cutting an equation into words, and replacing those that have a definition.
 *
 * The input is a stack of texts. After `define sq 'sup 2'`, the word "sq" pushes "sup 2", and
 * reading goes on there until that text is used up.
 */
#include "base/ascii.h"
#include "base/utf8.h"
#include "eqn/state.h"

/* What a word costs, beyond its bytes. */
enum { WORD_WORK = 64, MOST_ARGUMENTS = 9 };

void eqn_push_input(struct eqn *eqn, struct slice text)
{
    struct context *context = eqn->flow->context;
    if (eqn->inputs.count == LIMIT_INTERPOLATION_DEPTH)
        context_reach_limit(context, MESSAGE_LIMIT_INTERPOLATION, eqn->position);
    else if (context_spend(context, text.length, eqn->position))
        *ARENA_PUSH(eqn->flow->arena, &eqn->inputs) = text;
}

static bool is_white(char byte)
{
    return ascii_is_blank(byte) || byte == '\n';
}

/* The input that holds the next word, which it then starts with; or NULL at the end. */
static struct slice *find_input(struct eqn *eqn)
{
    struct context *context = eqn->flow->context;
    while (eqn->inputs.count && !context->stopped) {
        struct slice *input = &eqn->inputs.items[eqn->inputs.count - 1];
        if (!input->length)
            eqn->inputs.count--;
        else if (is_white(input->data[0]))
            *input = slice_drop(*input, 1);
        else if (slice_starts_with(*input, "\\\""))
            slice_split(input, '\n');
        else
            return context_spend(context, WORD_WORK, eqn->position) ? input : NULL;
    }
    return NULL;
}

static struct slice take_front(struct slice *text, size_t length)
{
    const struct slice front = slice_take(*text, length < text->length ? length : text->length);
    *text = slice_drop(*text, front.length);
    return front;
}

static void skip_escape(struct slice *text, int depth);

/* Passes over an escape's argument and `closer`. Escapes within it may use the same delimiter. */
static void skip_argument(struct slice *text, char closer, int depth)
{
    while (text->length && text->data[0] != '\n') {
        if (text->data[0] == '\\' && depth < LIMIT_TREE_DEPTH)
            skip_escape(text, depth + 1);
        else if (take_front(text, 1).data[0] == closer)
            return;
    }
}

/*
 * A space, brace or quote within an escape sequence, as in \h'1n + 2n' or \(~=, does not end the
 * word. This only finds where the sequence ends. roff interprets it later, with the whole word.
 */
static void skip_escape(struct slice *text, int depth)
{
    const char letter = slice_last(take_front(text, 2));
    if (ascii_is_one_of(letter, "ns") && text->length && ascii_is_one_of(text->data[0], "+-"))
        take_front(text, 1);
    const bool is_delimited = ascii_is_one_of(letter, "ABCDHLNRSXZbhlovwx") ||
                              (letter == 's' && slice_starts_with(*text, "'"));
    const bool has_argument = is_delimited || ascii_is_one_of(letter, "$*FMOVYfgkmns");
    const char opener = has_argument ? slice_last(take_front(text, 1)) : letter;
    if (is_delimited)
        skip_argument(text, opener, depth);
    else if (opener == '[')
        skip_argument(text, ']', depth);
    else if (opener == '(')
        take_front(text, 2);
}

static struct slice take_plain(struct slice *input)
{
    struct slice rest = *input;
    while (rest.length && !ascii_is_one_of(rest.data[0], " \t\n{}\"~^") &&
           !slice_starts_with(rest, "\\\"")) {
        if (rest.data[0] == '\\')
            skip_escape(&rest, 0);
        else
            rest = slice_drop(rest, 1);
    }
    return take_front(input, input->length - rest.length);
}

static struct slice take_quoted(struct eqn *eqn, struct slice *input)
{
    struct buffer text = {.arena = eqn->flow->arena};
    take_front(input, 1);
    while (input->length && input->data[0] != '"') {
        const struct slice part = take_front(input, input->data[0] == '\\' ? 2 : 1);
        if (slice_is(part, "\\\""))
            buffer_append_byte(&text, '"');
        else
            buffer_append(&text, slice_is(part, "\n") || slice_is(part, "\t") ? SLICE(" ") : part);
    }
    if (!take_front(input, 1).length)
        eqn_report(eqn, MESSAGE_QUOTE_UNCLOSED, buffer_slice(&text));
    return buffer_slice(&text);
}

struct word eqn_read_raw(struct eqn *eqn)
{
    struct slice *input = find_input(eqn);
    if (!input)
        return (struct word){.kind = WORD_END, .text = SLICE("")};
    const char first = input->data[0];
    if (first == '"')
        return (struct word){.kind = WORD_QUOTED, .text = take_quoted(eqn, input)};
    if (first == '~' || first == '^')
        return (struct word){.kind = WORD_SPACE, .text = take_front(input, 1)};
    if (first == '{' || first == '}')
        return (struct word){.kind = first == '{' ? WORD_OPEN : WORD_CLOSE,
                             .text = take_front(input, 1)};
    return (struct word){.kind = WORD_PLAIN, .text = take_plain(input)};
}

bool eqn_read_pair(struct eqn *eqn, struct slice *text)
{
    struct slice *input = find_input(eqn);
    if (!input)
        return false;
    const size_t most = slice_starts_with(*input, "off") ? 3 : 2;
    size_t length = 0;
    while (length < most && length < input->length && !is_white(input->data[length]))
        length++;
    while (length < input->length && (input->data[length] & 0xC0) == 0x80)
        length++;
    *text = take_front(input, length);
    return true;
}

bool eqn_read_delimited(struct eqn *eqn, struct slice *text)
{
    struct slice *input = find_input(eqn);
    if (!input)
        return false;
    const struct slice delimiter = take_front(input, utf8_length(input->data[0]));
    const char *start = input->data;
    while (input->length) {
        const struct slice character = take_front(input, utf8_length(input->data[0]));
        if (slice_equal(character, delimiter)) {
            *text = slice_between(start, character.data);
            return true;
        }
    }
    *text = slice_between(start, input->data);
    eqn_report(eqn, MESSAGE_QUOTE_UNCLOSED, delimiter);
    return true;
}

/* Takes what follows "name(" up to the matching parenthesis, and cuts it at its own commas. */
static void take_arguments(struct slice *input, struct slice arguments[MOST_ARGUMENTS])
{
    const char *start = input->data;
    size_t count = 0;
    for (size_t depth = 1; depth && input->length;) {
        const struct slice character = take_front(input, 1);
        depth += slice_is(character, "(");
        depth -= slice_is(character, ")");
        const bool parts = !depth || (depth == 1 && slice_is(character, ","));
        if (count < MOST_ARGUMENTS)
            arguments[count] = slice_between(start, parts ? character.data : input->data);
        if (parts) {
            start = input->data;
            count++;
        }
    }
}

static void call_with_arguments(struct eqn *eqn, struct slice body, const char *arguments_start)
{
    struct slice *input = &eqn->inputs.items[eqn->inputs.count - 1];
    struct slice arguments[MOST_ARGUMENTS] = {{0}};
    struct buffer text = {.arena = eqn->flow->arena};
    *input = slice_between(arguments_start, input->data + input->length);
    take_arguments(input, arguments);
    while (body.length) {
        struct slice part = take_front(&body, 1);
        if (slice_is(part, "$") && body.length && ascii_is_one_of(body.data[0], "123456789"))
            part = arguments[take_front(&body, 1).data[0] - '1'];
        if (!context_spend(eqn->flow->context, part.length + 1, eqn->position))
            return;
        buffer_append(&text, part);
    }
    eqn_push_input(eqn, buffer_slice(&text));
}

/* An input that is being read has lost its start, but still ends where its definition does. */
static bool is_being_read(struct eqn *eqn, struct slice body)
{
    context_spend(eqn->flow->context, eqn->inputs.count, eqn->position);
    for (size_t i = 1; i < eqn->inputs.count; i++)
        if (eqn->inputs.items[i].data + eqn->inputs.items[i].length == body.data + body.length)
            return true;
    return false;
}

/* Returns false if the word, which has just been read, has no definition. */
static bool expand(struct eqn *eqn, struct slice word)
{
    const struct slice *body = map_get(&eqn->definitions, word);
    if (body && is_being_read(eqn, *body)) {
        eqn_report(eqn, MESSAGE_EQUATION_RECURSIVE, word);
        return false;
    }
    if (body) {
        eqn_push_input(eqn, *body);
        return true;
    }
    const struct slice name = slice_take(word, slice_find(word, '('));
    body = map_get(&eqn->definitions, name);
    if (!body || !context_spend(eqn->flow->context, word.length + body->length, eqn->position) ||
        !slice_has(*body, '$'))
        return false;
    call_with_arguments(eqn, *body, name.data + name.length + 1);
    return true;
}

const struct word *eqn_peek(struct eqn *eqn)
{
    struct word *word = &eqn->next;
    if (eqn->has_next)
        return word;
    do
        *word = eqn_read_raw(eqn);
    while (word->kind == WORD_PLAIN &&
           (expand(eqn, word->text) || eqn_run_statement(eqn, word->text)));
    word->keyword = word->kind == WORD_PLAIN ? eqn_find_keyword(word->text) : NULL;
    if (word->keyword)
        word->kind = word->keyword->kind;
    eqn->has_next = true;
    return word;
}

struct word eqn_take(struct eqn *eqn)
{
    const struct word word = *eqn_peek(eqn);
    eqn->has_next = false;
    return word;
}
