/* The escape sequences that stand for other input, and so push a frame instead of a token. */
#include "base/utf8.h"
#include "roff/figure.h"
#include "roff/names.h"
#include "roff/reader.h"

static void skip_comment(struct roff *roff)
{
    while (roff_find_input(roff)) {
        struct frame *frame = roff->frame;
        frame->cursor += slice_find(slice_between(frame->cursor, frame->end), '\n');
        if (frame->cursor < frame->end)
            return;
    }
}

static void skip_comment_and_newline(struct roff *roff)
{
    skip_comment(roff);
    if (roff_find_input(roff))
        roff_advance(roff, 1);
}

static void join_lines(struct roff *roff)
{
    (void)roff;
}

/* After `\E`, or a string that ends in a backslash, the letter is in another frame: join them. */
static void rejoin_escape(struct roff *roff)
{
    if (!roff_find_input(roff))
        return;
    struct buffer sequence = {.arena = roff->arena};
    buffer_append_byte(&sequence, roff->escape);
    buffer_append(&sequence, roff_take_character(roff));
    roff_push_text(roff, buffer_slice(&sequence));
}

static void interpolate_string(struct roff *roff)
{
    struct slice name;
    bool has_arguments = false;
    if (!roff_read_escape_name(roff, &name, &has_arguments))
        return;
    const struct roff_call call =
        has_arguments ? roff_read_call(roff, name, ']') : (struct roff_call){0};
    struct symbol *symbol = roff_symbol(roff, name);
    const struct definition *definition = symbol->definition;
    const bool is_built_in =
        definition && !definition->body.length && (definition->request || definition->macro);
    /* In man(7), `.R` is a macro and `\*R` is a string. */
    if (is_built_in && roff_predefined_string(name).length)
        roff_push_text(roff, roff_predefined_string(name));
    else if (!definition || is_built_in)
        roff_report(roff, MESSAGE_STRING_UNDEFINED, name);
    roff_push_body(roff, definition ? definition : roff_define(roff, symbol), FRAME_TEXT,
                   has_arguments ? &call : NULL);
}

static void interpolate_register(struct roff *roff)
{
    const int next = roff_peek(roff, READ_COPY);
    const int step = next == '+' ? 1 : next == '-' ? -1 : 0;
    if (step)
        roff_advance(roff, 1);
    struct slice name;
    if (roff_read_escape_name(roff, &name, NULL))
        roff_push_text(roff, roff_register_text(roff, roff_symbol(roff, name), step));
}

static void interpolate_register_format(struct roff *roff)
{
    struct slice name;
    if (roff_read_escape_name(roff, &name, NULL))
        roff_push_text(roff, roff_register_format(roff, roff_symbol(roff, name)));
}

/*
 * \$*, \$@ and \$^. Quoted arguments are named, not spelt out, so that each is read at a deeper
 * level, where a quote in it cannot end it.
 */
static void interpolate_all_arguments(struct roff *roff, const struct roff_call *call, char style)
{
    struct buffer text = {.arena = roff->arena};
    for (size_t i = 0; i < call->count && roff_spend(roff, call->arguments[i].source.length + 1);
         i++) {
        if (i)
            buffer_append_byte(&text, ' ');
        if (style == '@' || (style == '^' && call->arguments[i].is_quoted))
            buffer_append(&text, arena_format(roff->arena, i < 9 ? "\"%c$%zu\"" : "\"%c$[%zu]\"",
                                              roff->escape, i + 1));
        else
            buffer_append(&text, call->arguments[i].source);
    }
    roff_push_text(roff, buffer_slice(&text));
}

static bool parse_index(struct slice name, size_t *index)
{
    *index = 0;
    for (size_t i = 0; i < name.length; i++) {
        if (!ascii_is_digit(name.data[i]) || *index > LIMIT_INPUT_BYTES)
            return false;
        *index = *index * 10 + (size_t)(name.data[i] - '0');
    }
    return name.length > 0;
}

static void interpolate_argument(struct roff *roff)
{
    struct slice name;
    size_t index;
    const struct roff_call *call = roff->frame->call;
    if (!roff_read_escape_name(roff, &name, NULL))
        return;
    if (!call)
        roff_report(roff, MESSAGE_ARGUMENT_OUTSIDE_MACRO, name);
    else if (name.length == 1 && ascii_is_one_of(name.data[0], "*@^"))
        interpolate_all_arguments(roff, call, name.data[0]);
    else if (!parse_index(name, &index))
        roff_report(roff, MESSAGE_ARGUMENT_NUMBER, name);
    else if (index <= call->count)
        roff_push_text(roff, index ? call->arguments[index - 1].source : call->name);
}

static void refuse_environment_variable(struct roff *roff)
{
    struct slice name;
    if (roff_read_escape_name(roff, &name, NULL))
        roff_report(roff, MESSAGE_REQUEST_UNSAFE,
                    arena_format(roff->arena, "\\V[%.*s]", SLICE_PRINTF(name)));
}

/* The highest and lowest baselines that the text reaches, counting upward. */
static void note_extremes(struct roff *roff, const struct capture *capture)
{
    int height = 0;
    int top = 0;
    int bottom = 0;
    for (size_t i = 0; i < capture->tokens.count; i++) {
        const struct token *token = &capture->tokens.items[i];
        if (token->kind == TOKEN_MOTION && token->variant == MOTION_VERTICAL)
            height = roff_vertical(height - token->amount);
        top = integer_max(top, height);
        bottom = integer_min(bottom, height);
    }
    if (top || bottom || roff->has_extremes) {
        *roff_register(roff, "st") = *roff_register(roff, "rst") = top;
        *roff_register(roff, "sb") = *roff_register(roff, "rsb") = bottom;
    }
    roff->has_extremes = top || bottom;
}

static void interpolate_width(struct roff *roff)
{
    struct delimiter delimiter;
    struct capture capture;
    if (!roff_open_delimiter(roff, &delimiter))
        return;
    if (!roff_capture_delimited(roff, &capture, &delimiter))
        roff_report(roff, MESSAGE_ESCAPE_INVALID, SLICE("\\w"));
    note_extremes(roff, &capture);
    roff_note_label_width(roff);
    roff_push_number(roff, roff_capture_width(roff, &capture));
}

static void interpolate_is_name(struct roff *roff)
{
    struct slice text;
    bool is_name = roff_read_delimited(roff, &text) && text.length;
    for (size_t i = 0; is_name && i < text.length; i++)
        is_name = (unsigned char)text.data[i] > ' ' && text.data[i] != roff->escape;
    roff_push_number(roff, is_name);
}

static void interpolate_is_expression(struct roff *roff)
{
    struct slice text;
    bool is_whole = false;
    int value;
    if (roff_read_delimited(roff, &text)) {
        const struct roff_argument argument = roff_argument_from(roff, text);
        size_t open = 0;
        for (size_t i = 0; i < text.length; i++)
            open += (size_t)(text.data[i] == '(') - (text.data[i] == ')');
        is_whole =
            roff_argument_number(roff, &argument, 'u', &value, &is_whole) && is_whole && !open;
    }
    roff_push_number(roff, is_whole);
}

static const struct interpolation {
    void (*run)(struct roff *roff);
    enum read_mode mode; /* The least in which it is interpolated. */
} interpolations[128] = {
    ['\n'] = {join_lines, READ_COPY},
    ['"'] = {skip_comment, READ_COPY},
    ['#'] = {skip_comment_and_newline, READ_COPY},
    ['$'] = {interpolate_argument, READ_COPY},
    ['*'] = {interpolate_string, READ_COPY},
    ['V'] = {refuse_environment_variable, READ_COPY},
    ['g'] = {interpolate_register_format, READ_COPY},
    ['n'] = {interpolate_register, READ_COPY},
    ['A'] = {interpolate_is_name, READ_ALL},
    ['B'] = {interpolate_is_expression, READ_ALL},
    ['E'] = {rejoin_escape, READ_ALL},
    ['R'] = {roff_escape_set_register, READ_ALL},
    ['w'] = {interpolate_width, READ_ALL},
};

/* That of the escape sequence at the cursor, or NULL. */
static inline const struct interpolation *find_interpolation(const struct roff *roff,
                                                             enum read_mode mode)
{
    const unsigned char letter = (unsigned char)roff_escape_letter(roff);
    return letter < COUNT_OF(interpolations) && interpolations[letter].run &&
                   letter != (unsigned char)roff->escape && mode >= interpolations[letter].mode
               ? &interpolations[letter]
               : NULL;
}

OUT_OF_LINE static int interpolate_and_peek(struct roff *roff, enum read_mode mode)
{
    while (roff_find_input(roff)) {
        const struct frame *frame = roff->frame;
        if (*frame->cursor != roff->escape)
            return (unsigned char)*frame->cursor;
        if (frame->end - frame->cursor == 1) {
            roff_advance(roff, 1);
            rejoin_escape(roff);
            continue;
        }
        const struct interpolation *interpolation = find_interpolation(roff, mode);
        if (!interpolation)
            return ROFF_ESCAPE;
        if (roff_descend(roff)) {
            roff_advance(roff, 2);
            interpolation->run(roff);
            roff_ascend(roff);
        }
    }
    return ROFF_END;
}

int roff_peek_slowly(struct roff *roff, enum read_mode mode)
{
    const struct frame *frame = roff->frame;
    if (frame->end - frame->cursor > 1 && !find_interpolation(roff, mode))
        return ROFF_ESCAPE;
    if (frame->cursor >= frame->end && frame->kind >= FRAME_LOOP)
        return ROFF_END;
    return interpolate_and_peek(roff, mode);
}
