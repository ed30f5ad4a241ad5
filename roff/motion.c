/* Escape sequences that move, draw and overstrike. */
#include "roff/names.h"
#include "roff/output.h"

static void move(struct roff *roff, int amount)
{
    roff_emit_motion(roff, MOTION_RELATIVE, amount, SLICE(""));
}

static void move_down(struct roff *roff, int amount)
{
    roff_emit_motion(roff, MOTION_VERTICAL, amount, SLICE(""));
}

void roff_escape_horizontal(struct roff *roff, char letter)
{
    int amount;
    bool is_absolute;
    (void)letter;
    if (roff_read_delimited_number(roff, 'm', &amount, &is_absolute))
        roff_emit_motion(roff, is_absolute ? MOTION_ABSOLUTE : MOTION_RELATIVE, amount, SLICE(""));
}

void roff_escape_vertical(struct roff *roff, char letter)
{
    int amount;
    if (!roff_read_delimited_number(roff, 'v', &amount, NULL))
        return;
    if (letter == 'x')
        roff->environment->extra_space = integer_max(0, roff_vertical(amount));
    roff_emit_motion(roff, letter == 'x' ? MOTION_LEADING : MOTION_VERTICAL, amount, SLICE(""));
}

void roff_escape_half_line(struct roff *roff, char letter)
{
    move_down(roff, letter == 'r'   ? -UNITS_PER_LINE
                    : letter == 'u' ? -UNITS_PER_LINE / 2
                                    : UNITS_PER_LINE / 2);
}

/* The 'N[c]' of \l and \L. `*fill` stays as it is if no character is given. */
static bool read_line(struct roff *roff, char unit, int *length, struct slice *fill)
{
    struct delimiter delimiter;
    struct glyph glyph;
    if (!roff_open_numeric_delimiter(roff, &delimiter))
        return false;
    const bool is_valid = roff_read_expression(roff, unit, length);
    if (roff_peek(roff, READ_ALL) == ROFF_ESCAPE && roff_escape_letter(roff) == '&')
        roff_advance(roff, 2);
    roff_peek(roff, READ_ALL);
    if (roff_accept_delimiter(roff, &delimiter))
        return is_valid;
    if (roff_read_glyph(roff, &glyph))
        *fill = glyph.text;
    roff_close_numeric_delimiter(roff, &delimiter);
    return is_valid;
}

/* `\l'-3n'` moves back and then draws forward, so it ends where it began. */
static void draw_horizontal(struct roff *roff, int length, struct slice fill)
{
    if (length < 0)
        move(roff, length);
    roff_emit_motion(roff, MOTION_RELATIVE, length < 0 ? -length : length, fill);
}

static void put_in_place(struct roff *roff, struct slice text)
{
    roff_put_text(roff, text);
    move(roff, -roff_text_width(roff, text));
}

static void draw_vertical(struct roff *roff, int length, struct slice fill)
{
    for (int row = 0; row < abs(roff_vertical(length)) / UNITS_PER_LINE &&
                      roff_spend(roff, sizeof(struct token));
         row++) {
        if (length > 0)
            move_down(roff, UNITS_PER_LINE);
        put_in_place(roff, fill);
        if (length < 0)
            move_down(roff, -UNITS_PER_LINE);
    }
}

void roff_escape_line(struct roff *roff, char letter)
{
    int length;
    struct slice fill = SLICE("_");
    (void)letter;
    if (read_line(roff, 'm', &length, &fill))
        draw_horizontal(roff, length, fill);
}

void roff_escape_vertical_line(struct roff *roff, char letter)
{
    int length;
    struct slice fill = SLICE("│");
    (void)letter;
    if (!read_line(roff, 'v', &length, &fill))
        return;
    draw_vertical(roff, length, fill);
    move(roff, roff_text_width(roff, fill));
}

static void capture_next(struct roff *roff, struct capture *capture)
{
    while (roff_peek(roff, READ_ALL) == ROFF_ESCAPE && roff_escape_is_transparent(roff))
        roff_interpret_escape(roff);
    roff_begin_capture(roff, capture);
    if (!roff_ends_line(roff_peek(roff, READ_ALL)))
        roff_interpret_next(roff);
    roff_end_capture(roff, capture);
}

void roff_escape_zero_width(struct roff *roff, char letter)
{
    struct capture capture;
    struct delimiter delimiter;
    if (letter == 'z')
        capture_next(roff, &capture);
    else if (roff_open_delimiter(roff, &delimiter))
        roff_capture_delimited(roff, &capture, &delimiter);
    else
        return;
    roff_send_capture(roff, &capture);
    move(roff, -roff_capture_width(roff, &capture));
    int down = 0;
    for (size_t i = 0; i < capture.tokens.count; i++)
        if (capture.tokens.items[i].kind == TOKEN_MOTION &&
            capture.tokens.items[i].variant == MOTION_VERTICAL)
            down = roff_vertical(down + capture.tokens.items[i].amount);
    if (down)
        move_down(roff, -down);
}

/* Sets each character of a delimited argument at the same place, `step` further down each time. */
static void stack_characters(struct roff *roff, int step)
{
    struct delimiter delimiter;
    struct capture capture;
    if (!roff_open_delimiter(roff, &delimiter))
        return;
    if (!roff_capture_delimited(roff, &capture, &delimiter))
        roff_report(roff, MESSAGE_ESCAPE_INVALID, delimiter.spelling);
    const int count =
        (int)(capture.tokens.count < UNITS_MOST / UNITS_PER_LINE ? capture.tokens.count : 0);
    int widest = 0;
    if (step && count)
        move_down(roff, -step * ((count - 1) / 2));
    for (int i = 0; i < count; i++) {
        if (capture.tokens.items[i].kind != TOKEN_TEXT)
            continue;
        const int width = roff_text_width(roff, capture.tokens.items[i].text);
        roff_resend(roff, &capture.tokens.items[i]);
        move(roff, -width);
        widest = integer_max(widest, width);
        if (step)
            move_down(roff, i + 1 < count ? step : -step * (count / 2));
    }
    move(roff, widest);
}

void roff_escape_overstrike(struct roff *roff, char letter)
{
    (void)letter;
    stack_characters(roff, 0);
}

void roff_escape_pile(struct roff *roff, char letter)
{
    (void)letter;
    stack_characters(roff, UNITS_PER_LINE);
}

void roff_escape_mark(struct roff *roff, char letter)
{
    struct slice name;
    (void)letter;
    if (roff_read_escape_name(roff, &name, NULL))
        roff_set_register(roff, roff_symbol(roff, name), roff_place(roff).on_input_line);
}
