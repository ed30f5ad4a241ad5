/* Table rules as box-drawing characters. */
#include "term/terminal.h"

enum { UP = 1, DOWN = 2, LEFT = 4, RIGHT = 8, HEAVY_VERTICAL = 16, HEAVY_HORIZONTAL = 32 };

static void plot(struct terminal *terminal, coordinate column, unsigned directions)
{
    if (column < 0)
        return;
    while (terminal->junctions.count <= (size_t)column)
        *ARENA_PUSH(&terminal->document->context.arena, &terminal->junctions) = 0;
    terminal->junctions.items[column] |= (uint8_t)directions;
}

void term_plot_rules(struct terminal *terminal, const struct line *line)
{
    terminal->junctions.count = 0;
    for (size_t i = 0; i < line->rule_count; i++) {
        const struct rule_segment *rule = &line->rules[i];
        const bool is_heavy = rule->weight == RULE_DOUBLE;
        if (rule->up || rule->down) {
            plot(terminal, rule->left, (rule->up ? UP : DOWN) | (is_heavy ? HEAVY_VERTICAL : 0));
            continue;
        }
        for (coordinate column = rule->left; column <= rule->right; column++)
            plot(terminal, column,
                 (column > rule->left ? LEFT : 0U) |
                     (column < rule->right || column == rule->left ? RIGHT : 0U) |
                     (is_heavy ? HEAVY_HORIZONTAL : 0U));
    }
}

struct slice term_junction(const struct terminal *terminal, coordinate column)
{
    /* Three bytes each. By weight, then by the four directions; a lone half is drawn whole. */
    static const char *const characters[] = {
        "─│││─┘┐┤─└┌├─┴┬┼",
        "─┃┃┃─┚┒┨─┖┎┠─┸┰╂",
        "━│││━┙┑┥━┕┍┝━┷┯┿",
        "━┃┃┃━┛┓┫━┗┏┣━┻┳╋",
    };
    const size_t junction =
        (size_t)column < terminal->junctions.count ? terminal->junctions.items[column] : 0;
    if (!junction)
        return SLICE("");
    if (!terminal->is_ascii)
        return (struct slice){characters[junction / HEAVY_VERTICAL] + junction % HEAVY_VERTICAL * 3,
                              3};
    if (junction & (UP | DOWN))
        return junction & (LEFT | RIGHT) ? SLICE("+") : SLICE("|");
    return junction & HEAVY_HORIZONTAL ? SLICE("=") : SLICE("-");
}
