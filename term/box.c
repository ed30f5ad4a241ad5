/*
 * Table rules as box-drawing characters.
 *
 * The layout engine gives a line's rules as separate strokes, but a terminal has one character for
 * each cell, however many strokes meet there. So each stroke first sets bits in the cells that it
 * touches, for the directions in which it leaves their middles, and the bits then pick the
 * character. In the top line of a table with `allbox`, the frame sets LEFT and RIGHT in every cell
 * but its two ends, and the rule between two columns adds DOWN in one of them, which gives "┬".
 */
#include "term/box.h"

#include "base/utf8.h"

enum { UP = 1, DOWN = 2, LEFT = 4, RIGHT = 8, HEAVY_VERTICAL = 16, HEAVY_HORIZONTAL = 32 };

static void plot(struct arena *arena, struct junctions *junctions, coordinate column,
                 unsigned directions)
{
    if (column < 0)
        return;
    while (junctions->count <= (size_t)column)
        *ARENA_PUSH(arena, junctions) = 0;
    junctions->items[column] |= (uint8_t)directions;
}

void box_plot(struct arena *arena, struct junctions *junctions, const struct line *line)
{
    junctions->count = 0;
    for (size_t i = 0; i < line->rule_count; i++) {
        const struct rule_segment *rule = &line->rules[i];
        const bool is_heavy = rule->weight == RULE_DOUBLE;
        if (rule->up || rule->down) {
            plot(arena, junctions, rule->left,
                 (rule->up ? UP : DOWN) | (is_heavy ? HEAVY_VERTICAL : 0));
            continue;
        }
        for (coordinate column = rule->left; column <= rule->right; column++)
            plot(arena, junctions, column,
                 (column > rule->left ? LEFT : 0U) |
                     (column < rule->right || column == rule->left ? RIGHT : 0U) |
                     (is_heavy ? HEAVY_HORIZONTAL : 0U));
    }
}

unsigned box_directions(struct slice character)
{
    static const struct stroke {
        char name[4];
        uint8_t directions;
    } strokes[] = {{"─", LEFT | RIGHT}, {"│", UP | DOWN}, {"╴", LEFT},
                   {"╵", UP},           {"╶", RIGHT},     {"╷", DOWN}};
    const struct stroke *stroke = SLICE_SEARCH(character, strokes);
    return stroke ? stroke->directions : 0;
}

struct slice box_character(const struct junctions *junctions, coordinate column, bool is_ascii)
{
    return box_junction((size_t)column < junctions->count ? junctions->items[column] : 0, is_ascii);
}

struct slice box_junction(size_t junction, bool is_ascii)
{
    /*
     * The two HEAVY bits pick the string, and the four directions the character in it, which has
     * three bytes. A stroke that ends in the middle of a cell is drawn right across: "│", not "╵".
     */
    static const char *const characters[] = {
        "─│││─┘┐┤─└┌├─┴┬┼",
        "─┃┃┃─┚┒┨─┖┎┠─┸┰╂",
        "━│││━┙┑┥━┕┍┝━┷┯┿",
        "━┃┃┃━┛┓┫━┗┏┣━┻┳╋",
    };
    if (!junction)
        return SLICE("");
    if (!is_ascii)
        return (struct slice){characters[junction / HEAVY_VERTICAL] + junction % HEAVY_VERTICAL * 3,
                              3};
    if (junction & (UP | DOWN))
        return junction & (LEFT | RIGHT) ? SLICE("+") : SLICE("|");
    return junction & HEAVY_HORIZONTAL ? SLICE("=") : SLICE("-");
}

const char *box_spelling(struct slice character)
{
    enum { FIRST = 0x2500, LAST = 0x257F };
    static const char *const spellings[][2] = {{"─╴╶", "-"}, {"━═", "="}, {"│┃║╵╷", "|"}};
    struct slice rest = character;
    const uint32_t code_point = rest.length ? utf8_next(&rest) : 0;
    if (rest.length || code_point < FIRST || code_point > LAST)
        return NULL;
    for (size_t i = 0; i < COUNT_OF(spellings); i++)
        if (slice_contains(slice_of(spellings[i][0]), character))
            return spellings[i][1];
    return "+";
}
