/* Sizes of paper, and the margins on them. */
#include "base/ascii.h"
#include "pdf/book.h"

/* In millimetres. PDF allows no side longer than 200 inches. */
enum { SHORTEST_SIDE = 60, LONGEST_SIDE = 5000 };

static coordinate read_side(struct slice digits)
{
    coordinate millimetres = 0;
    for (size_t i = 0; i < digits.length; i++) {
        if (!ascii_is_digit(digits.data[i]) || millimetres > LONGEST_SIDE)
            return 0;
        millimetres = millimetres * 10 + digits.data[i] - '0';
    }
    if (millimetres < SHORTEST_SIDE || millimetres > LONGEST_SIDE)
        return 0;
    return (millimetres * 720 + 127) / 254 * POINT;
}

static struct point find_size(struct slice name)
{
    static const struct size {
        char name[8];
        coordinate width, height; /* In points. */
    } sizes[] = {{"a3", 842, 1191},
                 {"a4", 595, 842},
                 {"a5", 420, 595},
                 {"legal", 612, 1008},
                 {"letter", 612, 792}};
    for (size_t i = 0; i < COUNT_OF(sizes); i++)
        if (slice_is_caseless(name, sizes[i].name))
            return (struct point){sizes[i].width * POINT, sizes[i].height * POINT};
    const coordinate width = read_side(slice_split(&name, 'x'));
    return (struct point){width, read_side(name)};
}

bool paper_choose(const char *name, struct paper *paper)
{
    const struct point size = find_size(slice_of(name ? name : "letter"));
    const coordinate side = size.x / 9 / POINT * POINT;
    const coordinate end = (size.y / 18 + 3 * LINE_HEIGHT) / POINT * POINT;
    *paper = (struct paper){.width = size.x,
                            .height = size.y,
                            .left = side,
                            .top = size.y - end,
                            .bottom = end - LINE_HEIGHT / 2,
                            .text_width = size.x - 2 * side};
    return size.x && size.y;
}
