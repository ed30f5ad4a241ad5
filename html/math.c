/* Equations as MathML. */
#include "tree/math.h"
#include "base/utf8.h"
#include "html/writer.h"

static void write_math(struct html_writer *writer, const struct math *math);

static void write_token(struct html_writer *writer, const char *element, const char *attributes,
                        struct slice text)
{
    output_format(writer->output, "<%s%s>", element, attributes);
    html_escape(writer->output, text);
    output_format(writer->output, "</%s>", element);
}

/* Browsers know only one value of mathvariant, so the stylesheet sees to bold and italic. */
static void write_word(struct html_writer *writer, const struct math *math)
{
    static const char *const elements[] = {"mi", "mn", "mo", "mtext"};
    static const char *const letters[] = {" mathvariant=\"normal\"", "",
                                          " mathvariant=\"normal\" class=\"Sy\"", " class=\"Sy\""};
    const unsigned font = math->font & FONT_BOLD_ITALIC;
    const bool is_letter = math->kind == MATH_IDENTIFIER && math->text.length &&
                           utf8_length(*math->text.data) == math->text.length;
    const bool is_italic = font & FONT_ITALIC && math->kind == MATH_IDENTIFIER;
    const char *plain = math->kind == MATH_IDENTIFIER ? " class=\"function\"" : "";
    write_token(writer, elements[math->kind],
                is_letter          ? letters[font]
                : font & FONT_BOLD ? " class=\"Sy\""
                : is_italic        ? " class=\"Em\""
                                   : plain,
                math->text);
}

static void write_space(struct html_writer *writer, const struct math *math)
{
    (void)math;
    html_put(writer, "<mspace width=\"0.25em\"></mspace>");
}

static void write_group(struct html_writer *writer, const struct math *math)
{
    const char *element = math->kind == MATH_FRACTION ? "mfrac"
                          : math->kind == MATH_ROOT   ? "msqrt"
                                                      : "mrow";
    output_format(writer->output, "<%s>", element);
    for (const struct math *child = math->child; child; child = child->next)
        write_math(writer, child);
    output_format(writer->output, "</%s>", element);
}

static bool is_present(const struct math *script)
{
    return script->kind != MATH_ROW || script->child;
}

static void write_scripts(struct html_writer *writer, const struct math *math)
{
    static const char *const elements[2][4] = {{"mrow", "msub", "msup", "msubsup"},
                                               {"mrow", "munder", "mover", "munderover"}};
    const struct math *lower = math->child->next;
    const char *element =
        elements[math->kind == MATH_LIMITS][is_present(lower) + 2 * is_present(lower->next)];
    output_format(writer->output, "<%s>", element);
    for (const struct math *child = math->child; child; child = child->next)
        if (child == math->child || is_present(child))
            write_math(writer, child);
    output_format(writer->output, "</%s>", element);
}

static void write_accent(struct html_writer *writer, const struct math *math)
{
    const bool is_over = math->kind == MATH_OVER;
    html_put(writer, is_over ? "<mover accent=\"true\">" : "<munder accentunder=\"true\">");
    write_math(writer, math->child);
    write_token(writer, "mo", "", math->text);
    html_put(writer, is_over ? "</mover>" : "</munder>");
}

static void write_fence(struct html_writer *writer, const struct math *math)
{
    html_put(writer, "<mrow>");
    if (math->text.length)
        write_token(writer, "mo", " stretchy=\"true\"", math->text);
    write_math(writer, math->child);
    if (math->closing.length)
        write_token(writer, "mo", " stretchy=\"true\"", math->closing);
    html_put(writer, "</mrow>");
}

/* How far one pile of a table has been written. */
struct pile {
    const struct math *entry;
    enum alignment alignment;
};

/* Returns whether any pile has more. */
static bool write_table_row(struct html_writer *writer, struct pile *piles, size_t count)
{
    static const char *const alignments[] = {"left", NULL, "right", NULL};
    bool has_more = false;
    html_put(writer, "<mtr>");
    for (size_t i = 0; i < count; i++) {
        struct pile *pile = &piles[i];
        HTML_OPEN(writer, "mtd", alignments[pile->alignment]);
        if (pile->entry) {
            write_math(writer, pile->entry);
            pile->entry = pile->entry->next;
        }
        html_put(writer, "</mtd>");
        has_more = has_more || pile->entry;
    }
    html_put(writer, "</mtr>");
    return has_more;
}

static void write_table(struct html_writer *writer, const struct math *math)
{
    struct {
        struct pile *items;
        size_t count, capacity;
    } piles = {0};
    const bool is_matrix = math->kind == MATH_MATRIX;
    for (const struct math *pile = is_matrix ? math->child : math; pile;
         pile = is_matrix ? pile->next : NULL)
        *ARENA_PUSH(&writer->context->arena, &piles) = (struct pile){pile->child, pile->alignment};
    html_put(writer, "<mtable>");
    while (
        context_spend(writer->context, piles.count * strlen("<mtd></mtd>"), (struct position){0}) &&
        write_table_row(writer, piles.items, piles.count))
        continue;
    html_put(writer, "</mtable>");
}

static void write_math(struct html_writer *writer, const struct math *math)
{
    static void (*const writers[])(struct html_writer *, const struct math *) = {
        [MATH_IDENTIFIER] = write_word, [MATH_NUMBER] = write_word, [MATH_OPERATOR] = write_word,
        [MATH_TEXT] = write_word,       [MATH_SPACE] = write_space, [MATH_ROW] = write_group,
        [MATH_FRACTION] = write_group,  [MATH_ROOT] = write_group,  [MATH_SCRIPTS] = write_scripts,
        [MATH_LIMITS] = write_scripts,  [MATH_OVER] = write_accent, [MATH_UNDER] = write_accent,
        [MATH_FENCE] = write_fence,     [MATH_PILE] = write_table,  [MATH_MATRIX] = write_table,
    };
    writers[math->kind](writer, math);
}

void html_write_equation(struct html_writer *writer, const struct node *equation)
{
    /* A diversion or a break can cut an equation into several spans. The first writes it all. */
    if (equation->math == writer->equation)
        return;
    writer->equation = equation->math;
    const size_t start = output_position(writer->output);
    if (!html_spend(writer, 0, equation))
        return;
    html_put(writer, "<math class=\"eqn\" alttext=\"");
    html_escape(writer->output, node_text(&writer->context->arena, equation));
    html_put(writer,
             equation->math->is_display ? "\" display=\"block\">" : "\" displaystyle=\"true\">");
    write_math(writer, equation->math);
    html_put(writer, "</math>");
    html_spend(writer, output_position(writer->output) - start, equation);
    writer->line_is_started = true;
}
