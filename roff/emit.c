/* Sending tokens: text and its spaces, the ends of lines, breaks and blank space. */
#include "base/utf8.h"
#include "roff/figure.h"
#include "roff/page.h"

void roff_set_sink(struct roff *roff, token_sink *sink, void *consumer)
{
    roff_end_figure(roff);
    roff->sink = sink;
    roff->consumer = consumer;
    roff_publish_format(roff);
}

/* A sentence may end before closing quotes, brackets and daggers: `(It is "done.")` does. */
static bool is_transparent(uint32_t code_point)
{
    return code_point == '"' || code_point == '\'' || code_point == ')' || code_point == ']' ||
           code_point == '*' || code_point == 0x2019 || code_point == 0x201D ||
           code_point == 0x2020;
}

OUT_OF_LINE static void find_sentence_end(struct environment *environment, struct slice text)
{
    while (slice_last(text) == ' ')
        text.length--;
    while (text.length) {
        const uint32_t last = text.data[text.length - 1] & 0x80
                                  ? utf8_previous(&text)
                                  : (uint32_t)text.data[--text.length];
        if (!is_transparent(last)) {
            environment->style.ends_sentence = last == '.' || last == '?' || last == '!';
            return;
        }
    }
}

/* This runs for all text, so the last byte is tried first. 0x99, 0x9D and 0xA0 end ’, ” and †. */
static inline void note_sentence_end(struct environment *environment, struct slice text)
{
    enum { GOES_ON, ENDS, UNSURE };
    static const uint8_t verdicts[256] = {
        ['.'] = ENDS,   ['?'] = ENDS,    ['!'] = ENDS,    [' '] = UNSURE,
        ['"'] = UNSURE, ['\''] = UNSURE, [')'] = UNSURE,  [']'] = UNSURE,
        ['*'] = UNSURE, [0x99] = UNSURE, [0x9D] = UNSURE, [0xA0] = UNSURE};
    const size_t length = text.length - (slice_last(text) == ' ');
    const int verdict = length ? verdicts[(unsigned char)text.data[length - 1]] : UNSURE;
    if (verdict == UNSURE)
        find_sentence_end(environment, text);
    else
        environment->style.ends_sentence = verdict;
}

static inline void send_run(struct roff *roff, struct slice text, int flags)
{
    if (!roff->environment->style.is_interrupted)
        note_sentence_end(roff->environment, text);
    else if (slice_trim(text).length)
        roff_report(roff, MESSAGE_TEXT_INTERRUPTED, text);
    roff_emit(roff, &(struct token){.kind = TOKEN_TEXT, .variant = flags, .text = text});
}

void roff_resend(struct roff *roff, const struct token *token)
{
    if (roff->environment->style.is_interrupted || roff->is_suppressed)
        return;
    if (token->kind == TOKEN_TEXT)
        note_sentence_end(roff->environment, token->text);
    roff->sink(roff->consumer, token);
}

static int space_width(int twelfths)
{
    return twelfths / STANDARD_SPACE * UNITS_PER_EN;
}

int roff_word_space(const struct roff *roff)
{
    return space_width(roff->environment->word_space);
}

static void spread(struct roff *roff)
{
    roff->environment->style.spreads = false;
    roff_emit(roff, &(struct token){.kind = TOKEN_BREAK, .variant = BREAK_SPREAD});
}

/* `.ss 12 24` makes a word space one column, and the second space after a sentence two. */
static void send_spaces(struct roff *roff, size_t count)
{
    struct environment *environment = roff->environment;
    if (environment->style.spreads && environment->fills) {
        spread(roff);
        return;
    }
    const int word = space_width(environment->word_space);
    const int sentence = space_width(environment->sentence_space);
    int64_t width = word;
    /* After `.ss 12 0`, groff sets any number of spaces after a sentence as one. */
    if (environment->style.ends_sentence && count > 1)
        width += sentence + (sentence ? (int64_t)(count - 2) * word : 0);
    else
        width *= (int64_t)count;
    roff_emit(roff, &(struct token){.kind = TOKEN_SPACE,
                                    .variant = roff->is_in_character ? SPACE_FIXED : SPACE_BREAKING,
                                    .amount = integer_clamp(width, 0, UNITS_MOST)});
}

/* The offset of the first spaces that cannot stay in a run of text. */
static size_t find_special_spaces(const struct roff *roff, struct slice text)
{
    const struct environment *environment = roff->environment;
    if (environment->style.spreads || roff->is_in_character ||
        environment->word_space / STANDARD_SPACE != 1)
        return slice_find(text, ' ');
    for (size_t i = 0; i + 1 < text.length; i++)
        if (text.data[i] == ' ' && text.data[i + 1] == ' ' &&
            (!i || !ascii_is_alphanumeric(text.data[i - 1])))
            return i;
    return text.length;
}

OUT_OF_LINE static void send_spaced_text(struct roff *roff, struct slice text, int flags)
{
    while (text.length) {
        const size_t words = find_special_spaces(roff, text);
        if (words)
            send_run(roff, slice_take(text, words), flags);
        size_t end = words;
        while (end < text.length && text.data[end] == ' ')
            end++;
        if (end > words)
            send_spaces(roff, end - words);
        text = slice_drop(text, end);
        flags &= ~TEXT_AFTER_DUMMY;
    }
}

void roff_emit_text(struct roff *roff, struct slice text, int flags)
{
    const struct environment *environment = roff->environment;
    if (environment->style.spreads || roff->is_in_character ||
        environment->word_space != STANDARD_SPACE ||
        (environment->sentence_space != STANDARD_SPACE && environment->fills))
        send_spaced_text(roff, text, flags);
    else
        send_run(roff, text, flags);
}

void roff_put_text(struct roff *roff, struct slice text)
{
    int flags = TEXT_ASCII;
    for (size_t i = 0; i < text.length; i++)
        if (text.data[i] & 0x80)
            flags = 0;
    if (text.length)
        roff_emit_text(roff, text, flags);
}

static void send_silent(struct roff *roff, struct token *token)
{
    if (!roff->environment->style.is_interrupted)
        roff->environment->style.ends_sentence = false;
    roff_emit(roff, token);
}

void roff_put_dummy(struct roff *roff)
{
    send_silent(roff, &(struct token){.kind = TOKEN_DUMMY});
}

void roff_put_space(struct roff *roff, enum space_type type, int width)
{
    send_silent(roff, &(struct token){.kind = TOKEN_SPACE, .variant = (int)type, .amount = width});
}

void roff_emit_motion(struct roff *roff, enum motion_type type, int amount, struct slice fill)
{
    send_silent(roff, &(struct token){.kind = TOKEN_MOTION,
                                      .variant = (int)type,
                                      .amount = integer_clamp(amount, -UNITS_MOST, UNITS_MOST),
                                      .text = fill});
}

OUT_OF_LINE static enum line_end space_line_end(struct roff *roff)
{
    const struct environment *environment = roff->environment;
    const int word = space_width(environment->word_space);
    const int width =
        word + (environment->style.ends_sentence ? space_width(environment->sentence_space) : 0);
    if (width == UNITS_PER_EN)
        return LINE_END_WORD;
    if (width == 2 * UNITS_PER_EN && word == UNITS_PER_EN)
        return LINE_END_SENTENCE;
    roff_emit(roff,
              &(struct token){.kind = TOKEN_SPACE, .variant = SPACE_BREAKING, .amount = width});
    return LINE_END_SPACED;
}

static enum line_end classify_line_end(struct roff *roff)
{
    const struct environment *environment = roff->environment;
    if (!environment->fills)
        return LINE_END_WORD;
    if (environment->word_space != STANDARD_SPACE || environment->sentence_space != STANDARD_SPACE)
        return space_line_end(roff);
    return environment->style.ends_sentence ? LINE_END_SENTENCE : LINE_END_WORD;
}

bool roff_take_interruption(struct roff *roff)
{
    struct environment *environment = roff->environment;
    environment->was_interrupted = environment->style.is_interrupted;
    environment->style.is_interrupted = false;
    return environment->was_interrupted;
}

static void end_aligned_line(struct roff *roff)
{
    roff_break(roff);
    if (!--roff->environment->aligned_lines)
        roff_update_alignment(roff);
}

void roff_end_line(struct roff *roff)
{
    struct environment *environment = roff->environment;
    const bool is_continued = roff_take_interruption(roff);
    roff->characters.in_field = false;
    const enum line_end end = is_continued ? LINE_END_CONTINUED : classify_line_end(roff);
    environment->style.ends_sentence = environment->style.ends_sentence && is_continued;
    if (environment->underlined_lines && !--environment->underlined_lines)
        roff_end_underlining(roff);
    roff_emit(roff, &(struct token){.kind = TOKEN_LINE_END, .variant = (int)end});
    if (environment->style.spreads && !is_continued)
        spread(roff);
    if (environment->aligned_lines && !is_continued)
        end_aligned_line(roff);
    if (roff->pages)
        roff_settle(roff);
    roff_count_line(roff);
}

void roff_break(struct roff *roff)
{
    roff->environment->was_interrupted = roff->environment->style.ends_sentence = false;
    roff_emit(roff, &(struct token){.kind = TOKEN_BREAK, .variant = BREAK_PLAIN});
    if (!roff->pages)
        return;
    roff_begin_first_page(roff);
    roff_place_lines(roff);
}

void roff_request_breaks(struct roff *roff)
{
    if (roff->breaks)
        roff_break(roff);
}

void roff_space(struct roff *roff, int amount)
{
    if (!roff_has_pages(roff)) {
        roff_emit(roff, &(struct token){.kind = TOKEN_VERTICAL, .amount = roff_vertical(amount)});
        return;
    }
    roff_place_lines(roff);
    if (!roff->diversion->no_space)
        roff_move(roff, roff_vertical(amount));
}

void roff_set_no_space(struct roff *roff, bool on)
{
    if (roff_has_pages(roff))
        roff->diversion->no_space = on;
    else
        roff_emit(roff, &(struct token){.kind = TOKEN_NO_SPACE, .variant = on});
}

void roff_announce(struct roff *roff, enum cause cause)
{
    roff_emit(roff, &(struct token){.kind = TOKEN_CAUSE, .variant = (int)cause});
}

int roff_text_width(struct roff *roff, struct slice text)
{
    return roff->host->text_width(roff->host_data, text);
}

struct roff_place roff_place(struct roff *roff)
{
    if (!roff->capture)
        return roff->host->place(roff->host_data);
    const int width = roff_capture_width(roff, roff->capture);
    return (struct roff_place){.on_output_line = width, .on_input_line = width};
}

int roff_depth(struct roff *roff)
{
    return roff_has_pages(roff) ? roff->diversion->depth : roff->host->place(roff->host_data).depth;
}
