/* Inline nodes as text and escape sequences. */
#include "base/utf8.h"
#include "toman/writer.h"
#include "tree/baseline.h"
#include "tree/walk.h"

static bool has_lines(const struct toman *toman)
{
    return toman->setting <= SETTING_BLOCK;
}

static void write_gap(struct toman *toman, enum gap gap)
{
    const bool is_filled = toman_is_filled(toman);
    if (gap == GAP_UNBREAKABLE && is_filled)
        toman_put(toman, "\\~");
    else if (gap == GAP_SENTENCE && is_filled && !toman->line_request)
        toman_end_line(toman);
    else if (toman->last)
        toman->spaces++;
}

static void write_break(struct toman *toman, int space)
{
    const int lines = integer_steps(space, UNITS_PER_LINE);
    if (!has_lines(toman)) {
        toman->spaces = toman->last != '\0';
        return;
    }
    if (toman->setting == SETTING_UNFILLED && !toman->last && lines <= 0)
        toman_put(toman, "\\&");
    toman_end_line(toman);
    if (lines > 0)
        toman_space(toman, lines);
    else if (toman->setting != SETTING_UNFILLED && toman->has_text && !toman->line_request)
        toman_request(toman, ".br");
    toman->has_text = false;
}

static void write_space(struct toman *toman, const struct node *node)
{
    const int count = integer_max(units_to_ens(node->amount), 0);
    if (!context_spend(toman->context, (size_t)count, node->position))
        return;
    if (node->variant == SPACE_BREAKING || toman->setting == SETTING_UNFILLED) {
        toman->spaces += (size_t)count;
        return;
    }
    for (int i = 0; i < count; i++)
        toman_put(toman, node->variant == SPACE_STRETCHING ? "\\~" : "\\ ");
}

static void write_motion(struct toman *toman, const struct node *node)
{
    struct slice fill = node->text;
    if (node->variant > MOTION_ABSOLUTE ||
        (node->variant == MOTION_RELATIVE && !units_to_ens(node->amount)))
        return;
    toman_put(toman, fill.length ? "\\l'" : "\\h'");
    output_format(toman->output, "%s%dn", node->variant == MOTION_ABSOLUTE ? "|" : "",
                  units_to_ens(node->amount));
    if (fill.length) {
        output_string(toman->output, "\\&");
        toman_write_character(toman, utf8_next(&fill));
    }
    output_byte(toman->output, '\'');
}

/* Programs that index pages look for just this dash between the names and the description. */
static bool is_name_dash(const struct node *text)
{
    return text->next && node_has_role(text->next, ROLE_DESCRIPTION) && slice_is(text->text, "–");
}

static void write_atom(struct toman *toman, const struct node *node)
{
    if (node->kind == NODE_TEXT)
        toman_put_text(toman, is_name_dash(node) ? SLICE("-") : node->text, node->font,
                       node->flags);
    else if (node->kind == NODE_SPACE)
        write_space(toman, node);
    else if (node->kind == NODE_MOTION)
        write_motion(toman, node);
    else if (node->kind == NODE_TAB && toman->setting < SETTING_ENTRY)
        toman_put(toman, "\t");
    else if (node->kind == NODE_TAB || node_pads_field(node))
        toman->spaces++;
    else if (node->kind == NODE_BREAK_POINT && node->variant == BREAK_POINT_PLAIN)
        toman_put(toman, "\\:");
    else if (node->kind == NODE_BREAK && node->variant != BREAK_DEFERRED)
        write_break(toman, node->amount);
}

static void write_equation(struct toman *toman, const struct math *math)
{
    if (math->is_display && !toman->last && !toman->line_request) {
        toman_request(toman, ".EQ");
        toman_write_math(toman, math);
        toman_request(toman, ".EN");
        toman->has_text = true;
        return;
    }
    toman_set_font(toman, toman->plain_font);
    toman_put(toman, "$");
    toman_write_math(toman, math);
    toman_put(toman, "$");
}

/* mandoc sets an equation only in running text, so anywhere else it is spelt out. */
static bool is_set_as_equation(const struct toman *toman, const struct node *node)
{
    return node->kind == NODE_EQUATION && toman->setting <= SETTING_UNFILLED;
}

static void change_script(struct toman *toman, enum script from, enum script to)
{
    static const char motions[3][3][6] = {
        {"", "\\u", "\\d"}, {"\\d", "", "\\d\\d"}, {"\\u", "\\u\\u", ""}};
    if (from != to)
        toman_put(toman, motions[from][to]);
}

/* Superscripts and subscripts stay, so that 2 to the 32nd is not printed as 232. */
static void follow_baseline(struct toman *toman, struct baseline *baseline, const struct node *node)
{
    const enum script before = baseline->script;
    if (!node || node->kind == NODE_BREAK || node->kind < NODE_SPAN)
        *baseline = (struct baseline){0};
    else if (node->kind == NODE_MOTION)
        baseline_follow(baseline, node);
    change_script(toman, before, baseline->script);
}

void toman_write_text(struct toman *toman, const struct node *root)
{
    struct baseline baseline = {0};
    for (const struct node *node = root; node;) {
        if (node->gap)
            write_gap(toman, node->gap);
        follow_baseline(toman, &baseline, node);
        if (node != root && node->kind < NODE_SPAN && toman->last && !(node->flags & NODE_RUNS_ON))
            write_break(toman, node->space);
        if (node->flags & NODE_RUNS_ON && toman->last && node != root && !toman->spaces)
            toman->spaces++;
        if (is_set_as_equation(toman, node)) {
            write_equation(toman, node->math);
            node = node_after(node, root);
        } else {
            write_atom(toman, node);
            node = node_following(node, root);
        }
    }
    follow_baseline(toman, &baseline, NULL);
}

void toman_write_argument(struct toman *toman, const struct node *root)
{
    toman->setting = SETTING_ARGUMENT;
    toman->last = '\0';
    toman->spaces = 0;
    output_string(toman->output, " \"");
    toman_write_text(toman, root);
    toman->spaces = 0;
    toman_set_font(toman, toman->plain_font);
    output_byte(toman->output, '"');
}
