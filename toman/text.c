/* Lines of source: fonts, escaped characters, and where a long line is cut. */
#include "base/ascii.h"
#include "base/utf8.h"
#include "toman/writer.h"

enum { PREFERRED_LENGTH = 72, FONTS = FONT_BOLD_ITALIC | FONT_MONOSPACE };

static size_t line_length(const struct toman *toman)
{
    return output_position(toman->output) - toman->line_start;
}

static void write_newline(struct toman *toman)
{
    output_byte(toman->output, '\n');
    toman->line_start = output_position(toman->output);
    toman->last = '\0';
}

static void write_font(struct toman *toman, unsigned font)
{
    static const char escapes[][6] = {"\\fR",   "\\fI",   "\\fB",   "\\f(BI",
                                      "\\f(CR", "\\f(CI", "\\f(CB", "\\f(BI"};
    if (font != toman->font)
        output_string(toman->output,
                      escapes[toman->fill == FILL_EXAMPLE ? font & FONT_BOLD_ITALIC : font]);
    toman->font = font;
}

void toman_end_line(struct toman *toman)
{
    write_font(toman, toman->plain_font);
    toman->spaces = 0;
    if (line_length(toman))
        write_newline(toman);
}

void toman_request(struct toman *toman, const char *line)
{
    toman_end_line(toman);
    output_string(toman->output, line);
    write_newline(toman);
}

void toman_request_with_distance(struct toman *toman, const char *name, int units)
{
    toman_end_line(toman);
    output_format(toman->output, "%s %dn", name, units_to_ens(units));
    write_newline(toman);
}

/*
 * Whether a long line of source can end at the space that is due. Not after a full stop or the
 * like: roff would see the end of a sentence there, and set two spaces.
 */
static bool can_cut_line(const struct toman *toman)
{
    return toman_is_filled(toman) && !toman->line_request && toman->spaces == 1 &&
           line_length(toman) >= PREFERRED_LENGTH &&
           (ascii_is_alphanumeric(toman->last) || toman->last == ',');
}

static void write_spaces(struct toman *toman)
{
    if (can_cut_line(toman))
        toman_end_line(toman);
    if (!line_length(toman) && toman->line_request)
        toman_request(toman, toman->line_request);
    if (toman->spaces && !line_length(toman) && toman->setting != SETTING_UNFILLED)
        output_string(toman->output, "\\&");
    if (toman->spaces)
        toman->last = ' ';
    output_repeat(toman->output, ' ', toman->spaces);
    toman->spaces = 0;
    toman->has_text = true;
}

void toman_set_font(struct toman *toman, unsigned font)
{
    font = (font & FONTS) | (toman->fill == FILL_EXAMPLE ? FONT_MONOSPACE : 0);
    if (toman->spaces && font == toman->plain_font)
        write_font(toman, font);
    write_spaces(toman);
    write_font(toman, font);
}

void toman_put(struct toman *toman, const char *source)
{
    write_spaces(toman);
    output_string(toman->output, source);
    toman->last = '\\';
}

void toman_write_character(struct toman *toman, uint32_t character)
{
    /* These names are older than \[uXXXX], and easier to read. */
    static const struct {
        uint32_t character;
        char name[3];
    } names[] = {{'"', "dq"},  {'$', "Do"},  {'\'', "aq"}, {'\\', "rs"}, {'^', "ha"},  {'`', "ga"},
                 {'~', "ti"},  {U'©', "co"}, {U'®', "rg"}, {U'°', "de"}, {U'±', "+-"}, {U'×', "mu"},
                 {U'‐', "hy"}, {U'–', "en"}, {U'—', "em"}, {U'‘', "oq"}, {U'’', "cq"}, {U'“', "lq"},
                 {U'”', "rq"}, {U'•', "bu"}, {U'™', "tm"}, {U'←', "<-"}, {U'→', "->"}, {U'−', "mi"},
                 {U'≠', "!="}, {U'≤', "<="}, {U'≥', ">="}, {U'⟨', "la"}, {U'⟩', "ra"}};
    for (size_t i = 0; i < COUNT_OF(names) && names[i].character <= character; i++) {
        if (names[i].character == character) {
            output_format(toman->output, "\\(%s", names[i].name);
            return;
        }
    }
    if (character < 0x80)
        output_byte(toman->output, (char)character);
    else
        output_format(toman->output, "\\[u%04X]", (unsigned)character);
}

/*
 * In "well-known" and "don't", the hyphen and the apostrophe are punctuation, which may be typeset.
 * Anywhere else they may be part of a command, and must stay ASCII.
 */
static bool is_punctuation(const struct toman *toman, struct slice after)
{
    if (toman->setting == SETTING_ARGUMENT)
        return ascii_is_alphanumeric(toman->last);
    return toman->font == FONT_ROMAN && toman->setting != SETTING_UNFILLED &&
           ascii_is_alphanumeric(toman->last) && after.length &&
           ascii_is_alphanumeric(after.data[0]);
}

static void write_sign(struct toman *toman, uint32_t character, struct slice after, bool is_minus)
{
    const bool is_prose = is_punctuation(toman, after);
    if (character == '\\')
        output_string(toman->output, "\\e");
    else if (character == '-')
        output_string(toman->output, is_prose && !is_minus ? "-" : "\\-");
    else if ((character == '\'' && is_prose) || (character == '$' && !toman->has_equations) ||
             (character == '"' && toman->setting != SETTING_ARGUMENT))
        output_byte(toman->output, (char)character);
    else
        toman_write_character(toman, character);
}

/*
 * Whether `\&` must come before the word, lest it be read as syntax: a dot that starts a line, or
 * in a table "_", "=", "T{" and "T}".
 */
static bool looks_like_syntax(const struct toman *toman, struct slice word)
{
    if (toman->last || toman->setting == SETTING_ARGUMENT)
        return false;
    if (toman->setting == SETTING_ENTRY)
        return ascii_is_one_of(word.data[0], "._=") || slice_is(word, "T") ||
               slice_starts_with(word, "T{");
    return (word.data[0] == '.' && !line_length(toman)) ||
           (toman->setting == SETTING_BLOCK &&
            (slice_is(word, "T") || slice_starts_with(word, "T}")));
}

static void put_word(struct toman *toman, struct slice word, unsigned flags)
{
    if (looks_like_syntax(toman, word))
        output_string(toman->output, "\\&");
    while (word.length) {
        const char first = word.data[0];
        const uint32_t character = utf8_next(&word);
        if (ascii_is_alphanumeric(first))
            output_byte(toman->output, first);
        else if (!unicode_is_control(character))
            write_sign(toman, character, word, flags & (NODE_KEEPS_WORDS | NODE_AFTER_DUMMY));
        flags &= ~(unsigned)NODE_AFTER_DUMMY;
        /* can_cut_line asks only whether this was a letter, so 'a' stands for accented ones. */
        toman->last = (char)(character >= 0xC0 && character < 0x2000 ? 'a' : first);
    }
}

void toman_put_text(struct toman *toman, struct slice text, unsigned font, unsigned flags)
{
    while (text.length) {
        const struct slice word = slice_take(text, slice_find(text, ' '));
        if (word.length) {
            toman_set_font(toman, font);
            put_word(toman, word, flags);
        } else if (flags & NODE_UNBREAKABLE && toman->setting != SETTING_UNFILLED) {
            toman_put(toman, "\\ ");
        } else {
            toman->spaces++;
        }
        flags &= ~(unsigned)NODE_AFTER_DUMMY;
        text = slice_drop(text, word.length ? word.length : 1);
    }
}
