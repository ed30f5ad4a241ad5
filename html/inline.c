/* Text, its fonts and roles, and the spaces and breaks between. */
#include "base/integer.h"
#include "base/unicode.h"
#include "html/writer.h"
#include "tree/role.h"

/* A style has the bits of a font, and above them an enum script. */
enum { STYLE_RAISED = 8, WIDEST_SPACE = 200 };

enum { LITERAL = FONT_MONOSPACE, KEYWORD = FONT_MONOSPACE | FONT_BOLD };

/* Markup from a table, which can be written without measuring it. */
struct markup {
    char text[32];
    size_t length;
};

/* clang-format off */
#define MARKUP(literal) {literal, sizeof(literal) - 1}
/* clang-format on */

static inline void put_markup(struct html_writer *writer, const struct markup *markup)
{
    output_commit(writer->output,
                  (char *)memcpy(output_reserve(writer->output, sizeof(markup->text)), markup->text,
                                 sizeof(markup->text)) +
                      markup->length);
}

/* A role that is not here is a span in no particular font. */
static const struct {
    struct markup element;
    unsigned font;
} roles[ROLE_COUNT] = {
    [ROLE_ADDRESS] = {MARKUP("span"), FONT_ITALIC},
    [ROLE_ARGUMENT] = {MARKUP("var"), FONT_ITALIC},
    [ROLE_CITATION] = {MARKUP("cite"), FONT_ROMAN},
    [ROLE_COMMAND] = {MARKUP("code"), KEYWORD},
    [ROLE_CONFIGURATION] = {MARKUP("code"), KEYWORD},
    [ROLE_CONSTANT] = {MARKUP("code"), LITERAL},
    [ROLE_DIRECTIVE] = {MARKUP("code"), KEYWORD},
    [ROLE_EMPHASIS] = {MARKUP("i"), FONT_ITALIC},
    [ROLE_ENVIRONMENT] = {MARKUP("code"), LITERAL},
    [ROLE_ERROR] = {MARKUP("code"), LITERAL},
    [ROLE_FLAG] = {MARKUP("code"), KEYWORD},
    [ROLE_FUNCTION] = {MARKUP("code"), KEYWORD},
    [ROLE_HEADER] = {MARKUP("code"), KEYWORD},
    [ROLE_LITERAL] = {MARKUP("code"), LITERAL},
    [ROLE_MODIFIER] = {MARKUP("code"), KEYWORD},
    [ROLE_NAME] = {MARKUP("code"), KEYWORD},
    [ROLE_PARAMETER] = {MARKUP("var"), FONT_ITALIC},
    [ROLE_PATH] = {MARKUP("span"), FONT_ITALIC},
    [ROLE_RETURN_TYPE] = {MARKUP("var"), FONT_ITALIC},
    [ROLE_STRONG] = {MARKUP("b"), FONT_BOLD},
    [ROLE_SYMBOL] = {MARKUP("span"), FONT_BOLD},
    [ROLE_TYPE] = {MARKUP("var"), FONT_ITALIC},
    [ROLE_VARIABLE] = {MARKUP("var"), FONT_ITALIC},
};

static void change_style(struct html_writer *writer, unsigned style)
{
    static const struct markup openings[] = {MARKUP("<i>"), MARKUP("<b>"),
                                             MARKUP("<code class=\"Li\">"), MARKUP("<sup>"),
                                             MARKUP("<sub>")};
    static const struct markup closings[] = {MARKUP("</i>"), MARKUP("</b>"), MARKUP("</code>"),
                                             MARKUP("</sup>"), MARKUP("</sub>")};
    for (unsigned open = writer->open_style; open; open &= open - 1)
        put_markup(writer, &closings[__builtin_ctz(open)]);
    for (unsigned rest = style, bit; rest; rest ^= 1U << bit) {
        bit = 31 - (unsigned)__builtin_clz(rest);
        put_markup(writer, &openings[bit]);
    }
    writer->open_style = style;
}

static inline void set_style(struct html_writer *writer, unsigned style)
{
    if (style != writer->open_style)
        change_style(writer, style);
}

static inline unsigned style_of(const struct html_writer *writer, const struct node *text)
{
    const unsigned script = writer->baseline.script * STYLE_RAISED;
    return (text->font & (FONT_BOLD_ITALIC | FONT_MONOSPACE) & ~writer->implied_font) | script;
}

static inline void write_gap(struct html_writer *writer, enum gap gap)
{
    if (!gap || !writer->line_is_started)
        return;
    if (gap == GAP_UNBREAKABLE && !writer->is_preformatted)
        html_put(writer, "&nbsp;");
    else
        output_byte(writer->output, ' ');
    writer->column++;
}

static inline void write_text(struct html_writer *writer, const struct node *text)
{
    const unsigned style = style_of(writer, text);
    if (style != writer->open_style)
        set_style(writer, FONT_ROMAN);
    write_gap(writer, text->gap);
    writer->line_is_started = true;
    if (!text->text.length)
        return;
    set_style(writer, style);
    if (writer->is_right_to_left)
        html_write_mixed_text(writer, text->text);
    else
        html_escape(writer->output, text->text);
    if (writer->is_preformatted)
        writer->column +=
            text->flags & NODE_ASCII ? text->text.length : unicode_text_width(text->text);
}

/* Moves right by about so many units, over blank space or the node's own filling. */
static void advance(struct html_writer *writer, const struct node *node, int units)
{
    const int columns = integer_clamp(units_to_ens(units), 0, WIDEST_SPACE);
    const struct slice filling = node->kind == NODE_SPACE ? SLICE("") : node->text;
    const bool may_break = node->kind == NODE_SPACE && node->variant == SPACE_BREAKING;
    if (!html_spend(writer, (size_t)columns * (filling.length + strlen("&nbsp;")), node))
        return;
    for (int i = 0; i < columns; i++) {
        if (filling.length)
            html_escape(writer->output, filling);
        else
            html_put(writer, writer->is_preformatted || may_break ? " " : "&nbsp;");
    }
    writer->column += (size_t)columns;
    writer->line_is_started = true;
}

static int position_of(const struct html_writer *writer)
{
    return integer_clamp((int64_t)writer->column * UNITS_PER_EN, 0, UNITS_MOST);
}

static void write_space(struct html_writer *writer, const struct node *space)
{
    advance(writer, space, space->amount);
}

static void write_motion(struct html_writer *writer, const struct node *motion)
{
    baseline_follow(&writer->baseline, motion);
    if (motion->variant == MOTION_RELATIVE)
        advance(writer, motion, motion->amount);
    else if (motion->variant == MOTION_ABSOLUTE)
        advance(writer, motion,
                writer->is_preformatted ? motion->amount - position_of(writer) : UNITS_PER_EN);
}

/* Tab stops mean something only in preformatted text, where all letters are equally wide. */
static void write_tab(struct html_writer *writer, const struct node *tab)
{
    if (writer->is_preformatted)
        advance(writer, tab, tabbed_distance(writer->settings, position_of(writer), tab));
    else
        html_put(writer, "&emsp;");
}

static void write_field(struct html_writer *writer, const struct node *field)
{
    if (node_pads_field(field))
        write_gap(writer, GAP_WORD);
}

static void write_break_point(struct html_writer *writer, const struct node *point)
{
    if (point->variant == BREAK_POINT_PLAIN && !writer->is_preformatted)
        html_put(writer, "<wbr>");
}

static void write_break(struct html_writer *writer, const struct node *node)
{
    const int blanks = integer_clamp(node->amount / UNITS_PER_LINE, 0, MOST_BLANK_LINES);
    if (node->variant == BREAK_DEFERRED)
        return;
    if (!writer->is_preformatted)
        set_style(writer, FONT_ROMAN);
    for (int i = writer->line_is_started ? 0 : 1; i <= blanks; i++)
        html_put(writer, writer->is_preformatted ? "\n" : "<br>\n");
    if (writer->is_preformatted)
        output_repeat(writer->output, ' ', (size_t)writer->margin);
    writer->line_is_started = false;
    writer->column = 0;
    writer->baseline = (struct baseline){0};
}

static void take_settings(struct html_writer *writer, const struct node *node)
{
    writer->settings = node->settings;
}

/*
 * A terminal shows "label <address>". A browser needs only the label, so the address is hidden, and
 * the stylesheet shows it again in print.
 */
static bool is_hidden(const struct html_writer *writer, const struct node *span)
{
    return span->variant == ROLE_LINK_ADDRESS && writer->hides_address;
}

static void write_span(struct html_writer *writer, const struct node *span)
{
    static const struct markup plain = MARKUP("span");
    const struct markup *element =
        roles[span->variant].element.length ? &roles[span->variant].element : &plain;
    const unsigned outer_font = writer->implied_font;
    if (!span->child)
        return;
    output_byte(writer->output, '<');
    put_markup(writer, element);
    html_put(writer, " class=\"");
    html_put(writer, role_abbreviation(span->variant));
    if (is_hidden(writer, span)) {
        html_put(writer, "\" hidden>");
        write_gap(writer, span->gap);
    } else {
        html_put(writer, "\">");
    }
    writer->implied_font |= roles[span->variant].font;
    if (span->variant == ROLE_FLAG)
        html_write_flag(writer, span);
    else if (span->variant == ROLE_HEADER)
        html_write_header_name(writer, span);
    else
        html_write_inlines(writer, span->child, NULL);
    writer->implied_font = outer_font;
    html_put(writer, "</");
    put_markup(writer, element);
    output_byte(writer->output, '>');
}

static void write_other(struct html_writer *writer, const struct node *node)
{
    static void (*const writers[NODE_KIND_COUNT])(struct html_writer *, const struct node *) = {
        [NODE_SPAN] = write_span,
        [NODE_LINK] = html_write_link,
        [NODE_REFERENCE] = html_write_reference,
        [NODE_EQUATION] = html_write_equation,
        [NODE_FIGURE] = html_write_figure,
        [NODE_SPACE] = write_space,
        [NODE_MOTION] = write_motion,
        [NODE_TAB] = write_tab,
        [NODE_FIELD] = write_field,
        [NODE_BREAK_POINT] = write_break_point,
        [NODE_BREAK] = write_break,
        [NODE_SETTINGS] = take_settings,
    };
    if (node_is_span(node) || node->kind == NODE_ANCHOR)
        set_style(writer, FONT_ROMAN);
    if (node->kind != NODE_SPAN || !is_hidden(writer, node))
        write_gap(writer, node->gap);
    if (writers[node->kind])
        writers[node->kind](writer, node);
}

void html_write_inlines(struct html_writer *writer, const struct node *first,
                        const struct node *end)
{
    for (const struct node *node = first; node != end; node = node->next) {
        if (node->kind == NODE_TEXT)
            write_text(writer, node);
        else
            write_other(writer, node);
        if (node->kind == NODE_ANCHOR)
            node = html_write_anchor(writer, node);
    }
    set_style(writer, FONT_ROMAN);
}

void html_start_leaf(struct html_writer *writer, const struct node *leaf, unsigned implied_font)
{
    writer->settings = leaf->settings;
    writer->implied_font = implied_font;
    writer->is_right_to_left = writer->page->is_right_to_left && !writer->is_preformatted;
    writer->baseline = (struct baseline){0};
}

void html_write_leaf(struct html_writer *writer, const struct node *leaf, unsigned implied_font)
{
    html_start_leaf(writer, leaf, implied_font);
    const bool turns = writer->is_right_to_left && html_runs_left_to_right(leaf);
    if (turns) {
        html_put(writer, "<span dir=\"ltr\">");
        writer->is_right_to_left = false;
    }
    html_write_inlines(writer, leaf->child, NULL);
    if (turns)
        html_put(writer, "</span>");
}
