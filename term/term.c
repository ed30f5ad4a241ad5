/*
 * The terminal as a device of the layout engine, and the header and footer around the page.
 *
 * The engine hands over finished lines, as pieces of text with their columns. Each line takes the
 * fastest of three ways that can show it, and all three give the same bytes:
 *
 *   - term_write_usual_line, in write.c, for text that only needs copying;
 *   - write_line, which also draws table rules, writes escape sequences and spells text in ASCII;
 *   - the canvas, for text that moves back or up, such as `\o'+o'`.
 */
#include "base/compiler.h"
#include "base/unicode.h"
#include "base/utf8.h"
#include "term/terminal.h"

static coordinate measure_utf8(struct device *device, struct slice text, unsigned font)
{
    (void)device;
    (void)font;
    return (coordinate)unicode_text_width(text);
}

/* The width of the ASCII spelling: 3 for "©", which is "(C)", and 1 for "é", which is "'\be". */
static coordinate measure_ascii(struct device *device, struct slice text, unsigned font)
{
    coordinate width = 0;
    (void)device;
    (void)font;
    while (text.length) {
        const uint32_t code_point = utf8_next(&text);
        for (const char *substitute = code_point < 0x80 ? " " : unicode_to_ascii(code_point);
             *substitute; substitute++)
            width += *substitute == '\b' ? -1 : 1;
    }
    return width;
}

struct device term_measuring_device(bool is_ascii)
{
    return (struct device){.en = 1,
                           .line_height = 1,
                           .space_width = 1,
                           .is_grid = true,
                           .has_double_rules = !is_ascii,
                           .measure = is_ascii ? measure_ascii : measure_utf8};
}

struct layout_options term_layout_options(const struct format_options *options)
{
    return (struct layout_options){.line_length = options->width,
                                   .justify = options->justify,
                                   .keeps_literals = options->whole,
                                   .dictionaries =
                                       options->hyphenate ? options->dictionaries : NULL};
}

static coordinate width_of(struct terminal *terminal, struct slice text)
{
    return terminal->device.measure(&terminal->device, text, FONT_ROMAN);
}

/* Moves right to `column`, drawing any rules on the way. */
static inline void pad(struct terminal *terminal, coordinate column, unsigned font)
{
    for (; terminal->column < column && (size_t)terminal->column < terminal->junctions.count;
         terminal->column++) {
        const struct slice junction =
            box_character(&terminal->junctions, terminal->column, terminal->is_ascii);
        term_write(terminal, junction.length ? junction : SLICE(" "), (struct look){0});
    }
    if (terminal->column < column)
        term_write_spaces(terminal, column - terminal->column, font);
}

/* Whether the piece shows nothing. The spaces that `.cu` underlines do show. */
static bool is_blank(const struct piece *piece)
{
    for (size_t i = piece->length; i--;)
        if (piece->text[i] != ' ' || piece->font & FONT_UNDERLINED_SPACES)
            return false;
    return true;
}

/*
 * Writes the pieces from left to right, without spaces at the end of the line. The gap between two
 * pieces is underlined only if both of them have underlined spaces.
 */
static void write_line(struct terminal *terminal, const struct line *line)
{
    size_t count = line->piece_count;
    while (count && is_blank(&line->pieces[count - 1]))
        count--;
    for (size_t i = 0; i < count; i++) {
        const struct piece *piece = &line->pieces[i];
        if (!piece->length)
            continue;
        pad(terminal, piece->x + line->shift,
            terminal->column ? piece->font & piece[-(piece > line->pieces)].font : FONT_ROMAN);
        struct slice text = piece_text(piece);
        while (i + 1 == count && slice_last(text) == ' ' && !(piece->font & FONT_UNDERLINED_SPACES))
            text.length--;
        term_write(terminal, text, look_of_piece(piece));
        terminal->column += piece->width - (coordinate)(piece->length - text.length);
    }
    pad(terminal, (coordinate)terminal->junctions.count, FONT_ROMAN);
    term_end_line(terminal);
}

/*
 * With overstrike, a character that another covers is followed by backspaces, so that a printer
 * shows both. The other stylings can show only one, and leave the covered one out.
 */
static void write_glyph(struct terminal *terminal, const struct canvas_glyph *glyph,
                        bool is_covered)
{
    const bool overstrikes = terminal->options->styling == STYLING_OVERSTRIKE;
    if (is_covered && !overstrikes)
        return;
    if (glyph->column > terminal->column)
        term_write_spaces(terminal, glyph->column - terminal->column, FONT_ROMAN);
    term_write(terminal, glyph->text, glyph->look);
    const coordinate width = width_of(terminal, glyph->text);
    if (is_covered)
        output_repeat(terminal->output, '\b', (size_t)width);
    else
        terminal->column += width;
}

/* Writes every row of the canvas, down to the lowest that has been reached, and clears it. */
static void write_canvas(struct terminal *terminal)
{
    struct canvas *canvas = &terminal->canvas;
    const struct canvas_glyph *glyphs = canvas->glyphs.items;
    canvas_sort(canvas);
    const size_t count = canvas->glyphs.count;
    size_t i = 0;
    for (coordinate row = 0; row < canvas->height || i < count; row++) {
        for (; i < count && glyphs[i].row == row; i++)
            write_glyph(terminal, &glyphs[i], canvas_is_covered(canvas, i));
        term_end_line(terminal);
    }
    canvas_clear(canvas);
}

/* Tells the listener which headings and terms start on this line, so that a pager can go there. */
static void announce_tags(struct terminal *terminal, const struct line *line)
{
    const struct format_options *options = terminal->options;
    const size_t number = terminal->lines_written + (size_t)terminal->rows.row + 1;
    if (line->block->kind == NODE_HEADING && line->block != terminal->tagged_heading) {
        terminal->tagged_heading = line->block;
        options->on_tag(options->on_tag_user,
                        node_text(&terminal->document->context.arena, line->block), line->block,
                        number);
    }
    for (size_t i = 0; i < line->piece_count; i++) {
        const struct node *node = line->pieces[i].node;
        if (line->pieces[i].kind == PIECE_MARK && node->kind == NODE_ANCHOR)
            options->on_tag(options->on_tag_user, node->text, node, number);
    }
}

OUT_OF_LINE static void write_unusual_line(struct terminal *terminal, const struct line *line)
{
    if (canvas_is_needed(line)) {
        canvas_paint(&terminal->canvas, line, &terminal->junctions);
        write_canvas(terminal);
    } else {
        write_line(terminal, line);
    }
}

static inline void write_any_line(struct terminal *terminal, const struct line *line)
{
    if (line->rule_count || terminal->junctions.count)
        box_plot(&terminal->document->context.arena, &terminal->junctions, line);
    else if (term_write_usual_line(terminal, line))
        return;
    write_unusual_line(terminal, line);
}

static void write_shared_row(struct terminal *terminal, const struct held_line *first,
                             const struct held_line *end)
{
    for (; first < end; first++) {
        box_plot(&terminal->document->context.arena, &terminal->junctions, &first->line);
        terminal->canvas.row = 0;
        canvas_paint(&terminal->canvas, &first->line, &terminal->junctions);
    }
    write_canvas(terminal);
}

static void write_held_lines(struct terminal *terminal)
{
    const struct held_line *lines = terminal->rows.items;
    const size_t count = terminal->rows.count;
    rows_sort(&terminal->rows);
    size_t next = 0;
    for (coordinate row = 0; next < count; row++) {
        const size_t first = next;
        while (next < count && lines[next].row == row)
            next++;
        if (next == first)
            term_end_line(terminal);
        else if (next == first + 1)
            write_any_line(terminal, &lines[first].line);
        else
            write_shared_row(terminal, &lines[first], &lines[next]);
    }
}

static void emit(struct device *device, const struct line *line)
{
    struct terminal *terminal = (struct terminal *)device;
    if (terminal->options->on_tag)
        announce_tags(terminal, line);
    if (terminal->document->moves_up)
        rows_add(&terminal->document->context.arena, &terminal->rows, line);
    else
        write_any_line(terminal, line);
}

/* Only a page that moves up has negative distances. */
static void skip(struct device *device, coordinate lines)
{
    struct terminal *terminal = (struct terminal *)device;
    if (terminal->document->moves_up)
        terminal->rows.row += lines;
    for (; lines > 0 && !terminal->document->moves_up; lines--)
        term_end_line(terminal);
}

/* Starts a new line if the text cannot stand at `column` with a space before it. */
static void write_at(struct terminal *terminal, coordinate column, struct slice text)
{
    if (!text.length)
        return;
    if (terminal->column && column <= terminal->column)
        term_end_line(terminal);
    pad(terminal, column, FONT_ROMAN);
    term_write(terminal, text, (struct look){0});
    terminal->column += width_of(terminal, text);
}

/*
 * Sets three texts left, centred and right: "LS(1)   User Commands   LS(1)". A header too wide for
 * that leaves out the title on the right, and has the middle text there instead.
 */
static void write_title_line(struct terminal *terminal, const struct title_line *title,
                             bool is_header)
{
    const int own_width = terminal->document->title_columns;
    const coordinate width = own_width ? own_width : terminal->options->width;
    const coordinate center = width_of(terminal, title->center);
    const coordinate right = width_of(terminal, title->right);
    const bool is_crowded = is_header && 2 * (right + 1) + center >= width;
    write_at(terminal, 0, title->left);
    write_at(terminal, is_crowded ? width - center : (width + 1 - center) / 2, title->center);
    if (!is_crowded)
        write_at(terminal, width - right, title->right);
    term_end_line(terminal);
}

static void render(struct document *document, const struct format_options *options,
                   struct output *output, bool is_ascii)
{
    struct terminal terminal = {.device = term_measuring_device(is_ascii),
                                .document = document,
                                .options = options,
                                .output = output,
                                .is_ascii = is_ascii};
    const struct layout_options layout = term_layout_options(options);
    terminal.canvas = (struct canvas){
        .context = &document->context, .device = &terminal.device, .is_ascii = is_ascii};
    terminal.device.emit = emit;
    terminal.device.skip = skip;
    if (!document->has_pages) {
        write_title_line(&terminal, &document->metadata.header, true);
        term_end_line(&terminal);
    }
    const coordinate space_left =
        layout_tree(&document->context, &terminal.device, &layout, document->root);
    write_held_lines(&terminal);
    terminal.junctions.count = 0;
    if (document->has_pages)
        return;
    /*
     * ASCII output is what scripts compare with mandoc's, where the bottom of a table's frame takes
     * the place of the empty line above the footer. Readers get that line, as from groff.
     */
    if ((space_left && !is_ascii) || document->space_at_end >= space_left * UNITS_PER_LINE)
        term_end_line(&terminal);
    write_title_line(&terminal, &document->metadata.footer, false);
}

static void render_ascii(struct document *document, const struct format_options *options,
                         struct output *output)
{
    render(document, options, output, true);
}

static void render_utf8(struct document *document, const struct format_options *options,
                        struct output *output)
{
    render(document, options, output, false);
}

static void separate(const struct format_options *options, struct output *output)
{
    output_byte(output, '\n');
    output_repeat(output, '-', (size_t)options->width);
    output_string(output, "\n\n");
}

const struct format term_ascii_format = {.name = "ascii",
                                         .device = "ascii",
                                         .is_ascii = true,
                                         .is_terminal = true,
                                         .render = render_ascii,
                                         .separate = separate};
const struct format term_utf8_format = {.name = "utf8",
                                        .device = "utf8",
                                        .is_terminal = true,
                                        .render = render_utf8,
                                        .separate = separate};
