/*
 * Superscripts and subscripts. Markdown has none, and 2 to the 32nd must not become "232", so they
 * are spelt as in plain text: 2^32, x^(n+1), log_2, H_(2)O. What cannot be misread is left as it
 * is: a footnote's [1], a trademark sign, the "nd" of 2nd.
 */
#include "base/ascii.h"
#include "markdown/writer.h"
#include "tree/walk.h"

enum { LONGEST_SCRIPT = 64, MOST_NODES = 32 };

struct script_text {
    char text[LONGEST_SCRIPT];
    size_t length;
    char following; /* The first byte after the script, or NUL if a space comes first. */
};

static const struct node *next_inline(const struct node *node)
{
    if (node->child)
        return node->child;
    while (!node->next && node_is_span(node->parent))
        node = node->parent;
    return node->next;
}

static void add_text(struct script_text *script, struct slice text)
{
    for (size_t i = 0; i < text.length && script->length < LONGEST_SCRIPT; i++)
        script->text[script->length++] = text.data[i];
}

/* Looks ahead to the motion that ends the script. Returns false if there is none nearby. */
static bool read_script(struct baseline baseline, const struct node *node,
                        struct script_text *script)
{
    const enum script level = baseline.script;
    for (size_t count = 0; baseline.script == level; count++) {
        node = next_inline(node);
        if (!node || node->kind == NODE_BREAK || count == MOST_NODES)
            return false;
        add_text(script, node->gap ? SLICE(" ") : SLICE(""));
        if (node->kind == NODE_TEXT)
            add_text(script, node->text);
        else if (node->kind == NODE_MOTION)
            baseline_follow(&baseline, node);
    }
    node = next_inline(node);
    if (node && node->kind == NODE_TEXT && !node->gap && node->text.length)
        script->following = node->text.data[0];
    return true;
}

static bool speaks_for_itself(struct slice text, enum script level)
{
    static const char signs[][4] = {"",   "(R)", "*", "SM", "TM", "nd", "rd", "st",
                                    "th", "©",   "®", "°",  "†",  "‡",  "′",  "™"};
    return (slice_starts_with(text, "[") && slice_ends_with(text, "]")) || !text.length ||
           (level == SCRIPT_RAISED && SLICE_IS_AMONG(text, signs));
}

static bool needs_parentheses(const struct script_text *script)
{
    for (size_t i = 0; i < script->length; i++)
        if (!ascii_is_alphanumeric(script->text[i]) && (i || script->text[i] != '-'))
            return true;
    return ascii_is_alphanumeric(script->following);
}

struct slice markdown_mark_script(struct script_marks *marks, const struct node *motion)
{
    static const char texts[2][3][2][4] = {{{"", ""}, {"^", "^("}, {"_", "_("}},
                                           {{")", ")"}, {")^", ")^("}, {")_", ")_("}}};
    const enum script before = marks->baseline.script;
    baseline_follow(&marks->baseline, motion);
    enum script level = marks->baseline.script;
    if (level == before)
        return SLICE("");
    struct script_text script = {0};
    if (level && (!read_script(marks->baseline, motion, &script) ||
                  speaks_for_itself(slice_trim((struct slice){script.text, script.length}), level)))
        level = SCRIPT_NONE;
    const bool closes = marks->needs_closing;
    marks->needs_closing = level && needs_parentheses(&script);
    return slice_of(texts[closes][level][marks->needs_closing]);
}
