/*
 * Emphasis, code spans and links.
 *
 * A marker only works where CommonMark finds it "flanking": one that has a word on its outer
 * side needs a letter on its inner side, and "_" never works next to a word at all. Where the
 * page's fonts cannot be had within those rules, the text wins and the font is given up.
 */
#include "base/ascii.h"
#include "base/unicode.h"
#include "base/utf8.h"
#include "markdown/writer.h"

static bool is_alphanumeric(uint32_t character)
{
    return character < 0x80 ? ascii_is_alphanumeric((int)character) : unicode_is_letter(character);
}

/* False only for what is certain to count as white space or punctuation. */
static inline bool may_be_word(uint32_t character)
{
    if (character < 0x7F)
        return ascii_is_alphanumeric((int)character);
    return !(character >= U'‐' && character <= U'‧') &&
           !(character >= U'〈' && character <= U'】') && character != U'«' && character != U'»' &&
           character != U'、' && character != U'。' && character != U'⟨' && character != U'⟩' &&
           character != U'（' && character != U'）' && character != U'，';
}

static struct slice text_of(const struct prose *prose, const struct run *run)
{
    return slice_drop(slice_take(buffer_slice(&prose->text), run->end), run->start);
}

static bool is_emphasis(enum style style)
{
    return style != STYLE_PLAIN && style <= STYLE_BOLD_ITALIC;
}

/* What a run's marker would touch on one side. */
enum neighbour { NEIGHBOUR_NONE, NEIGHBOUR_WORD, NEIGHBOUR_EMPHASIS };

static inline enum neighbour find_neighbour(const struct prose *prose, const struct run *run,
                                            bool is_after)
{
    if (run == &prose->runs.items[is_after ? prose->runs.count - 1 : 0])
        return NEIGHBOUR_NONE;
    const struct run *other = is_after ? run + 1 : run - 1;
    struct slice text = text_of(prose, other);
    if (other->destination != run->destination || other->style >= STYLE_CODE || !text.length)
        return NEIGHBOUR_NONE;
    if (other->style != STYLE_PLAIN)
        return NEIGHBOUR_EMPHASIS;
    return may_be_word(is_after ? utf8_next(&text) : utf8_previous(&text)) ? NEIGHBOUR_WORD
                                                                           : NEIGHBOUR_NONE;
}

/* The part from its first letter or digit, to its last, or both. */
static struct slice trim_to_word(struct slice text, bool trims_start, bool trims_end)
{
    for (struct slice rest = text;
         trims_start && rest.length && !is_alphanumeric(utf8_next(&rest));)
        text = rest;
    for (struct slice rest = text;
         trims_end && rest.length && !is_alphanumeric(utf8_previous(&rest));)
        text = rest;
    return text;
}

/* Whether the run is just this quote, between two code spans whose backticks must not touch. */
static bool joins_code(const struct prose *prose, const struct run *run, const char *delimiter)
{
    return run != prose->runs.items && run != &prose->runs.items[prose->runs.count - 1] &&
           run[-1].style == STYLE_CODE && run[1].style == STYLE_CODE &&
           slice_is(text_of(prose, run), delimiter);
}

/* ‘ls’ in a code font becomes `ls` without the quotes, and an address keeps one pair of <>. */
static void drop_delimiters(const struct prose *prose, struct run *run, const char *opening,
                            const char *closing)
{
    if (run == prose->runs.items || run == &prose->runs.items[prose->runs.count - 1])
        return;
    struct run *before = run - 1;
    struct run *after = run + 1;
    if (!before->style && !after->style && !before->destination && !after->destination &&
        !joins_code(prose, before, opening) && !joins_code(prose, after, closing) &&
        slice_ends_with(text_of(prose, before), opening) &&
        slice_starts_with(text_of(prose, after), closing)) {
        before->end -= strlen(opening);
        after->start += strlen(closing);
    }
}

/* Drops what Markdown does not need. The bold comma of "a**,**b" would not work, and is plain. */
static void simplify(const struct prose *prose, struct run *run)
{
    if (run->style == STYLE_ADDRESS)
        drop_delimiters(prose, run, "<", ">");
    else if (run->style == STYLE_CODE)
        drop_delimiters(prose, run, "‘", "’");
    else if (is_emphasis(run->style) && !trim_to_word(text_of(prose, run), true, false).length &&
             (find_neighbour(prose, run, false) || find_neighbour(prose, run, true)))
        run->style = STYLE_PLAIN;
}

/* Bold next to italic is written **-o**_file_, as three stars in a row would be misread. */
static void choose_marker(const struct prose *prose, struct run *run)
{
    const enum neighbour before = find_neighbour(prose, run, false);
    const enum neighbour after = find_neighbour(prose, run, true);
    const bool allows_underscore = before != NEIGHBOUR_WORD && after != NEIGHBOUR_WORD;
    if (before == NEIGHBOUR_EMPHASIS)
        run->marker = run[-1].marker == '*' ? '_' : '*';
    else if (after == NEIGHBOUR_EMPHASIS && run->style == STYLE_ITALIC && allows_underscore)
        run->marker = '_';
    else
        run->marker = '*';
    if (run->marker == '_' && !allows_underscore)
        run->style = STYLE_PLAIN;
}

static void render_emphasis(const struct rendering *rendering, const struct prose *prose,
                            const struct run *run)
{
    const struct slice core =
        trim_to_word(text_of(prose, run), find_neighbour(prose, run, false) == NEIGHBOUR_WORD,
                     find_neighbour(prose, run, true) == NEIGHBOUR_WORD);
    const size_t start = (size_t)(core.data - prose->text.data);
    const size_t markers = core.length ? run->style : 0;
    if (start > run->start)
        markdown_escape(rendering, run->start, start);
    markdown_repeat(rendering->markup, run->marker, markers);
    markdown_escape(rendering, start, start + core.length);
    markdown_repeat(rendering->markup, run->marker, markers);
    if (start + core.length < run->end)
        markdown_escape(rendering, start + core.length, run->end);
}

/* Appends code or an address. Even there, a `|` would end a table's cell. */
static void append_verbatim(const struct rendering *rendering, struct slice text)
{
    while (rendering->place == PLACE_CELL && slice_has(text, '|')) {
        buffer_append(rendering->markup, slice_split(&text, '|'));
        buffer_append(rendering->markup, SLICE("\\|"));
    }
    buffer_append(rendering->markup, text);
}

static void render_code(const struct rendering *rendering, struct slice text)
{
    const size_t backticks = markdown_count_backticks(text) + 1;
    const bool is_padded = text.data[0] == '`' || slice_last(text) == '`';
    markdown_repeat(rendering->markup, '`', backticks);
    markdown_repeat(rendering->markup, ' ', is_padded);
    append_verbatim(rendering, text);
    markdown_repeat(rendering->markup, ' ', is_padded);
    markdown_repeat(rendering->markup, '`', backticks);
}

static void render_run(const struct rendering *rendering, const struct prose *prose,
                       const struct run *run)
{
    if (run->style == STYLE_PLAIN) {
        markdown_escape(rendering, run->start, run->end);
    } else if (run->style == STYLE_CODE) {
        render_code(rendering, text_of(prose, run));
    } else if (run->style == STYLE_ADDRESS) {
        buffer_append_byte(rendering->markup, '<');
        append_verbatim(rendering, text_of(prose, run));
        buffer_append_byte(rendering->markup, '>');
    } else {
        render_emphasis(rendering, prose, run);
    }
}

static void open_link(struct rendering *rendering)
{
    struct buffer *markup = rendering->markup;
    const bool would_be_image = slice_last(buffer_slice(markup)) == '!';
    markup->length -= would_be_image;
    buffer_append(markup, would_be_image ? SLICE("\\![") : SLICE("["));
    rendering->is_in_link = true;
}

static void close_link(struct rendering *rendering, struct slice destination)
{
    buffer_append(rendering->markup, SLICE("]("));
    buffer_append(rendering->markup, destination);
    buffer_append_byte(rendering->markup, ')');
    rendering->is_in_link = false;
}

void markdown_render_prose(struct markdown *markdown, enum place place)
{
    struct prose *prose = &markdown->prose;
    struct run *runs = prose->runs.items;
    const size_t count = prose->runs.count;
    struct rendering rendering = {.text = buffer_slice(&prose->text),
                                  .markup = &markdown->markup,
                                  .start = markdown->markup.length,
                                  .place = place};
    for (size_t i = 0; i < count; i++)
        simplify(prose, &runs[i]);
    for (size_t i = 0; i < count; i++)
        if (is_emphasis(runs[i].style))
            choose_marker(prose, &runs[i]);
    for (size_t i = 0; i < count; i++) {
        const struct slice *destination = runs[i].destination;
        if (destination && !rendering.is_in_link)
            open_link(&rendering);
        render_run(&rendering, prose, &runs[i]);
        if (destination && (i + 1 == count || runs[i + 1].destination != destination))
            close_link(&rendering, *destination);
    }
    prose->text.length = prose->runs.count = 0;
}
