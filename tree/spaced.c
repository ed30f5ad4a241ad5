/* Finding words that runs of spaces put below one another. */
#include "tree/spaced.h"

#include "base/ascii.h"
#include "base/unicode.h"
#include "base/utf8.h"
#include "tree/walk.h"

/* A longer line is prose, which has to wrap. */
enum { LONGEST_LINE = 120, COLUMNS_NOTED = 64 };

/* A bit for each column at which a word starts after so many spaces, or more. */
struct starts {
    uint64_t after_two, after_three;
};

struct line {
    size_t column, spaces;
    bool has_word; /* Spaces before the first only indent the line. */
    struct starts starts;
};

static void add_spaces(struct line *line, size_t count)
{
    line->column += count;
    line->spaces += count;
}

static void add_text(struct line *line, struct slice text)
{
    while (text.length && line->column <= LONGEST_LINE) {
        const uint32_t character = utf8_next(&text);
        if (character == ' ') {
            add_spaces(line, 1);
            continue;
        }
        if (line->has_word && line->column < COLUMNS_NOTED) {
            line->starts.after_two |= (uint64_t)(line->spaces >= 2) << line->column;
            line->starts.after_three |= (uint64_t)(line->spaces >= 3) << line->column;
        }
        line->has_word |= character >= 0x80 || ascii_is_alphanumeric((int)character);
        line->column += (size_t)unicode_width(character);
        line->spaces = 0;
    }
}

/* Two spaces also end a sentence, so one of the two lines must have more. */
static bool line_up(struct starts one, struct starts other)
{
    return (one.after_two & other.after_three) || (one.after_three & other.after_two);
}

static bool has_several_lines(const struct node *paragraph)
{
    for (const struct node *node = paragraph->child; node; node = node->next)
        if (node->kind == NODE_BREAK)
            return node->next;
    return false;
}

bool spaced_has_columns(const struct node *paragraph)
{
    const struct node *next = paragraph->next;
    if (paragraph->kind != NODE_PARAGRAPH || !has_several_lines(paragraph) ||
        (next && next->flags & NODE_RUNS_ON))
        return false;
    struct starts earlier = {0};
    struct line line = {0};
    bool has_columns = false;
    for (const struct node *node = paragraph->child; node; node = node_following(node, paragraph)) {
        add_spaces(&line, node->gap != GAP_NONE);
        if (node->kind == NODE_TEXT) {
            add_text(&line, node->text);
        } else if (node->kind == NODE_SPACE && node->amount > 0) {
            add_spaces(&line, (size_t)units_to_ens(node->amount));
        } else if (node->kind == NODE_BREAK) {
            has_columns |= line_up(earlier, line.starts);
            earlier.after_two |= line.starts.after_two;
            earlier.after_three |= line.starts.after_three;
            line = (struct line){0};
        }
        if (node->kind == NODE_TAB || line.column > LONGEST_LINE)
            return false;
    }
    return has_columns || line_up(earlier, line.starts);
}
