/*
 * Changes as lines for a terminal. Each starts with a sign: + added, - removed, ~ reworded, >
 * moved.
 */
#include "base/unicode.h"
#include "diff/diff.h"

enum { SIGN_WIDTH = 2, BODY_INDENT = 6 };

#define RESET "\033[m"
#define BOLD "\033[1m"
#define GREEN "\033[32m"
#define RED "\033[31m"

struct printer {
    struct arena *arena;
    struct output *output;
    struct diff_look look;
    size_t indent, column;
    size_t spaces;     /* Due before the next word. */
    const char *style; /* In force; it ends with each line, for the sake of pagers. */
    bool wraps;
};

static void set_style(struct printer *printer, const char *style)
{
    if (printer->look.has_color && strcmp(style, printer->style) != 0) {
        output_string(printer->output, *printer->style ? RESET : "");
        output_string(printer->output, style);
    }
    printer->style = style;
}

static void end_line(struct printer *printer)
{
    set_style(printer, "");
    output_byte(printer->output, '\n');
    printer->column = printer->spaces = 0;
}

/* A line breaks at a space, or before a wide letter, as those have no spaces between them. */
static void put_word(struct printer *printer, struct slice word, const char *style)
{
    const size_t width = unicode_text_width(word);
    const bool may_break = printer->spaces || (width == 2 && word.length > 2);
    if (printer->wraps && may_break && printer->column > printer->indent &&
        printer->column + printer->spaces + width > printer->look.width)
        end_line(printer);
    if (strcmp(style, printer->style) != 0)
        set_style(printer, "");
    if (printer->column < printer->indent)
        printer->spaces += printer->indent - printer->column;
    output_repeat(printer->output, ' ', printer->spaces);
    set_style(printer, style);
    output_write(printer->output, word);
    printer->column += printer->spaces + width;
    printer->spaces = 0;
}

static void put_text(struct printer *printer, struct slice text, const char *style)
{
    while (text.length) {
        const bool is_white = text.data[0] == ' ' || text.data[0] == '\n';
        const struct slice word = is_white ? slice_take(text, 1) : words_first(text);
        if (text.data[0] == ' ')
            printer->spaces++;
        else if (text.data[0] == '\n')
            end_line(printer);
        else
            put_word(printer, word, style);
        text = slice_drop(text, word.length);
    }
}

static void put_pieces(struct printer *printer, const struct change *change,
                       const struct pieces *pieces)
{
    static const char *const styles[] = {"", RED "\033[9m", GREEN "\033[4m"};
    static const char *const whole_styles[] = {"", RED, GREEN};
    static const char brackets[][2][4] = {{"", ""}, {"[-", "-]"}, {"{+", "+}"}};
    const bool marks_words = change->kind == CHANGE_REWORDED;
    for (size_t i = 0; i < pieces->count; i++) {
        const struct piece *piece = &pieces->items[i];
        struct slice text = piece->text;
        if (marks_words && !printer->look.has_color)
            text = ARENA_JOIN(printer->arena, slice_of(brackets[piece->kind][0]), text,
                              slice_of(brackets[piece->kind][1]));
        put_text(printer, text, (marks_words ? styles : whole_styles)[piece->kind]);
    }
    end_line(printer);
}

static void put_change(struct printer *printer, const struct change *change)
{
    static const char signs[] = "+-~>";
    const struct part *part = change->part;
    printer->indent = 0;
    put_word(printer, (struct slice){&signs[change->kind], 1}, BOLD);
    printer->indent = SIGN_WIDTH;
    printer->wraps = !part->is_listing;
    if (part->kind == PART_HEADING)
        put_text(printer, SLICE("Heading: "), "");
    if (part->within.length)
        put_text(printer, ARENA_JOIN(printer->arena, SLICE("(in "), part->within, SLICE(") ")), "");
    if (change->label.count) {
        put_pieces(printer, change, &change->label);
        printer->indent = BODY_INDENT;
    }
    if (change->text.count)
        put_pieces(printer, change, &change->text);
}

static void put_title(struct printer *printer, struct slice text, const char *style)
{
    printer->indent = 0;
    printer->wraps = true;
    put_text(printer, text, style);
    end_line(printer);
}

void diff_print(struct arena *arena, const struct changes *changes, struct diff_look look,
                struct output *output)
{
    struct printer printer = {.arena = arena, .output = output, .look = look, .style = ""};
    if (changes->count)
        put_title(&printer, diff_summary(arena, changes), "");
    for (size_t i = 0; i < changes->count; i++) {
        end_line(&printer);
        if (diff_starts_section(changes, i) && changes->items[i].part->section.length)
            put_title(&printer, changes->items[i].part->section, BOLD);
        put_change(&printer, &changes->items[i]);
    }
}
