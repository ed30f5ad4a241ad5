/* What the tree and the neighbouring letters say about whether text is prose. */
#include "pdf/prose.h"

#include "base/ascii.h"
#include "tree/walk.h"

/* Without a role, bold text is taken to be a command or an option, as man-pages(7) has it. */
unsigned prose_text_font(const struct node *text)
{
    static const bool is_prose[ROLE_COUNT] = {
        [ROLE_AUTHOR] = true,      [ROLE_CITATION] = true, [ROLE_CITATION_PART] = true,
        [ROLE_DESCRIPTION] = true, [ROLE_EMPHASIS] = true, [ROLE_LIBRARY] = true,
        [ROLE_STANDARD] = true,    [ROLE_STRONG] = true,   [ROLE_SYSTEM] = true};
    const struct node *parent = text->parent;
    if (parent->kind == NODE_SPAN)
        return is_prose[parent->variant] ? 0 : FONT_LITERAL;
    const bool is_command = text->font & FONT_BOLD && parent->kind != NODE_HEADING;
    return is_command || parent->kind == NODE_REFERENCE ? FONT_LITERAL : 0;
}

static bool starts_with_letter(struct slice text)
{
    return text.length && (ascii_is_letter(text.data[0]) || text.data[0] & 0x80);
}

struct quoting {
    bool is_open, has_pair;
    bool is_code; /* One backquote has closed another, as in `ls -l`. */
};

static void follow_quotes(struct quoting *quoting, struct slice text)
{
    for (size_t i = quoting->is_open ? 0 : slice_find(text, '`'); i < text.length; i++) {
        if (text.data[i] == '`' && !(i && text.data[i - 1] == '`')) {
            quoting->is_code = quoting->is_code || quoting->is_open;
            quoting->is_open = true;
        } else if (text.data[i] == '\'' && quoting->is_open &&
                   !(i + 1 < text.length && ascii_is_letter(text.data[i + 1]))) {
            quoting->has_pair = true;
            quoting->is_open = false;
        }
    }
}

/* Whether the leaf quotes as was done for troff, `thus' or ``thus'', and has no other backquote. */
static bool has_troff_quotes(const struct node *leaf)
{
    struct quoting quoting = {0};
    for (const struct node *node = leaf; node; node = node_following(node, leaf))
        if (node->kind == NODE_TEXT && (quoting.is_open || slice_has(node->text, '`')) &&
            !(node->font & FONT_MONOSPACE) && !prose_text_font(node))
            follow_quotes(&quoting, node->text);
    return quoting.has_pair && !quoting.is_open && !quoting.is_code;
}

/* Authors line up unfilled text (`.nf`) with spaces, which only works in a monospaced font. */
unsigned prose_leaf_font(const struct node *leaf)
{
    if (leaf->kind == NODE_PREFORMATTED && !leaf->settings->aligns_unfilled)
        return FONT_MONOSPACE;
    const unsigned quotes = has_troff_quotes(leaf) ? FONT_CURVES_QUOTES : 0;
    if (leaf->kind == NODE_HEADING)
        return quotes | FONT_HEADING | (leaf->parent->variant == 1 ? FONT_LARGE : 0);
    return quotes;
}

/* Whether the text after an apostrophe ends a word that began in another font: \fBls\fP's. */
static bool is_ending(struct slice text)
{
    static const char endings[][4] = {"d", "ed", "ing", "s"};
    size_t length = 0;
    while (length < text.length && ascii_is_letter(text.data[length]))
        length++;
    return SLICE_IS_AMONG(slice_take(text, length), endings) &&
           (length == text.length || ascii_is_one_of(text.data[length], " ,.;:)"));
}

bool prose_starts_with_curve(struct slice before, struct slice text, unsigned font)
{
    if (text.data[0] != '\'' && text.data[0] != '`')
        return false;
    if (font & FONT_CURVES_QUOTES)
        return !(font & (FONT_MONOSPACE | FONT_LITERAL));
    const struct slice after = slice_drop(text, 1);
    if (text.data[0] == '`' || font & FONT_AS_TYPED)
        return false;
    if (!before.length)
        return is_ending(after);
    return starts_with_letter(slice_drop(before, before.length - 1)) && starts_with_letter(after);
}
