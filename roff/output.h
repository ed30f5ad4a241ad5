/* The side of roff that makes tokens. */
#ifndef QUIRE_ROFF_OUTPUT_H
#define QUIRE_ROFF_OUTPUT_H

#include "roff/reader.h"

/* emit.c */

/* Fills in the position, the font and the colour, and sends the token on. */
static IN_LINE void roff_emit(struct roff *roff, struct token *token)
{
    const struct text_style *style = &roff->environment->style;
    if (token->kind < TOKEN_LINE_END && (style->is_interrupted || roff->is_suppressed))
        return;
    token->position = roff->position;
    token->font = style->font.current | style->font_additions;
    token->size = style->size.current;
    token->color = style->color;
    roff->sink(roff->consumer, token);
}

/* Sends a token that was made earlier, as it was. */
void roff_resend(struct roff *roff, const struct token *token);

/* Sends a run of text, minding the spaces in it and whether it ends a sentence. */
void roff_emit_text(struct roff *roff, struct slice text, int flags);
void roff_emit_motion(struct roff *roff, enum motion_type type, int amount, struct slice fill);
void roff_announce(struct roff *roff, enum cause cause);

/* Breaks, unless the request in hand came with the no-break control character. */
void roff_request_breaks(struct roff *roff);

int roff_word_space(const struct roff *roff);
int roff_text_width(struct roff *roff, struct slice text);
struct roff_place roff_place(struct roff *roff);

/* The vertical position on the page, or in the current diversion. */
int roff_depth(struct roff *roff);

/* text.c */

/* Interprets input up to a newline or a barrier. */
void roff_interpret(struct roff *roff);

/* Interprets one character or escape sequence, which has just been peeked at. */
void roff_interpret_next(struct roff *roff);
void roff_interpret_text(struct roff *roff, struct slice text);

/* Sets the hyphen at the cursor as a minus sign, in one run with the text after it. */
void roff_interpret_minus(struct roff *roff);

/* Makes runs of text stop at `byte`, so that it can be looked at on its own. */
void roff_stop_at(struct roff *roff, char byte);

/* escape.c */

/* Interprets the escape sequence that has just been peeked at. */
void roff_interpret_escape(struct roff *roff);

/* Whether that sequence only changes how text looks, and so is no text itself. */
bool roff_escape_is_transparent(const struct roff *roff);

/* motion.c: the handlers for these escapes; `letter` names the sequence. */

typedef void escape_handler(struct roff *roff, char letter);
escape_handler roff_escape_horizontal, roff_escape_vertical, roff_escape_half_line,
    roff_escape_line, roff_escape_vertical_line, roff_escape_zero_width, roff_escape_overstrike,
    roff_escape_pile, roff_escape_mark;

/* font.c, size.c and color.c */

escape_handler roff_escape_font, roff_escape_family, roff_escape_size, roff_escape_color;

/* The rest of `\D'Fr 1 0 0'`, or with the `command` 'f', of `\D'f 500'`. */
void roff_read_fill_color(struct roff *roff, char command);
struct slice roff_font_name(unsigned font);
void roff_end_underlining(struct roff *roff);
bool roff_has_terminal_font(struct roff *roff, struct slice name);
bool roff_has_color(struct roff *roff, struct slice name);

/* special.c */

/* Reads a character, ordinary or special. Returns false, reading nothing, if none comes next. */
bool roff_read_glyph(struct roff *roff, struct glyph *glyph);

/* character.c */

void roff_put_glyph(struct roff *roff, const struct glyph *glyph);
bool roff_has_glyph(struct roff *roff, const struct glyph *glyph);

/* Whether the page has defined, translated or flagged the character. */
bool roff_is_customized(struct roff *roff, const struct glyph *glyph);

/* Reads an optional character argument, and returns what it prints. */
struct slice roff_read_glyph_text(struct roff *roff);

/* The same, but heeds `.char`: for a character that the layout prints, as a leader's dot. */
struct slice roff_read_printed_glyph(struct roff *roff);

/* capture.c: tokens collected instead of sent. Changes of font and colour do not outlast one. */

struct capture {
    struct roff *roff;
    struct {
        struct token *items;
        size_t count, capacity;
    } tokens;
    token_sink *outer_sink;
    void *outer_consumer;
    struct text_style outer_style;
    struct capture *outer;
};
void roff_begin_capture(struct roff *roff, struct capture *capture);
void roff_end_capture(struct roff *roff, struct capture *capture);

/* Returns false if the line ends before the delimiter. */
bool roff_capture_delimited(struct roff *roff, struct capture *capture,
                            const struct delimiter *delimiter);
void roff_send_capture(struct roff *roff, const struct capture *capture);
int roff_capture_width(struct roff *roff, const struct capture *capture);
struct slice roff_capture_text(struct roff *roff, const struct capture *capture);
bool roff_captures_match(struct roff *roff, const struct capture *left,
                         const struct capture *right);

/* Reads one character or escape sequence, and drops what it would print. */
void roff_skip_next(struct roff *roff);

/* environment.c */

void roff_start_environments(struct roff *roff);

/* Returns a fresh copy of the settings, to be changed before the next token. */
struct settings *roff_change_settings(struct roff *roff);
void roff_publish_format(struct roff *roff);

/*
 * The layout keeps a line in the making for each number. Environments count from 0, and these go
 * down from there.
 */
enum { TITLE_LINE = -1, FIRST_BOX_LINE = -2 };
void roff_give_line(struct roff *roff, struct environment *environment, int number);

/* horizontal.c */

void roff_update_alignment(struct roff *roff);

/* Reads a new value for a request; without one, goes back to the previous value. */
void roff_read_undoable(struct roff *roff, struct undoable *value, char unit);

/* hyphenation.c */

const struct hyphenation_language *roff_language(struct roff *roff, struct slice name);

/* divert.c */

/* Adds a token to the current diversion. */
void roff_record(struct roff *roff, const struct token *token);

/* Sends the token that a mark in a diversion stands for. */
void roff_replay_mark(struct roff *roff, struct slice mark);
escape_handler roff_escape_embed;
void roff_read_transparent_line(struct roff *roff);
void roff_end_diversions(struct roff *roff);

/* trap.c */

/* The first trap of the current diversion below `depth`, with its position from the top. */
struct position_trap roff_next_trap(struct roff *roff, int depth);

/* For a manual: springs the next trap, if the last input line has reached it. */
void roff_check_position_traps(struct roff *roff);

/* lint.c */

/* Checks the style of the file's line that the reader is about to start. */
void roff_lint_line(struct roff *roff);

#endif
