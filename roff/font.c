/* Fonts, families and underlining. */
#include "roff/output.h"
#include "roff/request.h"

/* groff has no font CW or TB on a terminal, and there `\fB\f(CWword` stays bold. */
enum { PRINT = 0x100, PRINT_MONOSPACE = PRINT | FONT_MONOSPACE };

static const struct known_font {
    char name[4];
    unsigned font;
} known_fonts[] = {
    {"1", FONT_ROMAN},
    {"2", FONT_ITALIC},
    {"3", FONT_BOLD},
    {"4", FONT_BOLD_ITALIC},
    {"B", FONT_BOLD},
    {"BI", FONT_BOLD_ITALIC},
    {"C", PRINT_MONOSPACE},
    {"CB", FONT_MONOSPACE | FONT_BOLD},
    {"CBI", PRINT_MONOSPACE | FONT_BOLD_ITALIC},
    {"CI", FONT_MONOSPACE | FONT_ITALIC},
    {"CO", PRINT_MONOSPACE | FONT_ITALIC},
    {"CR", FONT_MONOSPACE},
    {"CW", PRINT_MONOSPACE},
    {"H", PRINT},
    {"HB", PRINT | FONT_BOLD},
    {"HBI", PRINT | FONT_BOLD_ITALIC},
    {"HI", PRINT | FONT_ITALIC},
    {"HR", PRINT},
    {"I", FONT_ITALIC},
    {"L", PRINT_MONOSPACE},
    {"R", FONT_ROMAN},
    {"S", PRINT},
    {"TB", PRINT | FONT_BOLD},
    {"TBI", PRINT | FONT_BOLD_ITALIC},
    {"TI", PRINT | FONT_ITALIC},
    {"TR", PRINT},
    {"V", PRINT_MONOSPACE},
    {"VB", PRINT_MONOSPACE | FONT_BOLD},
    {"VBI", PRINT_MONOSPACE | FONT_BOLD_ITALIC},
    {"VI", PRINT_MONOSPACE | FONT_ITALIC},
};

struct roff_font roff_font(const struct roff *roff)
{
    return roff->environment->style.font;
}

void roff_restore_font(struct roff *roff, struct roff_font font)
{
    roff->environment->style.font = font;
}

void roff_set_font(struct roff *roff, unsigned font)
{
    roff_restore_font(roff, (struct roff_font){font, roff_font(roff).current});
}

static const struct known_font *look_up(const struct roff *roff, struct slice name)
{
    const struct slice *translation = roff->fonts.count ? map_get(&roff->fonts, name) : NULL;
    return SLICE_SEARCH(translation ? *translation : name, known_fonts);
}

bool roff_find_font(struct roff *roff, struct slice name, unsigned *font)
{
    const struct known_font *known = look_up(roff, name);
    if (known && known->font & PRINT && roff->options.is_terminal)
        *font = (*font & FONT_BOLD_ITALIC) | (known->font & FONT_MONOSPACE);
    else if (known)
        *font = known->font & ~(unsigned)PRINT;
    return known;
}

bool roff_has_terminal_font(struct roff *roff, struct slice name)
{
    const struct known_font *known = look_up(roff, name);
    return known && !(known->font & PRINT);
}

/* groff 1.23 and later complain of a font that a terminal lacks. So does mandoc, except of CW. */
static void check_font(struct roff *roff, struct slice name)
{
    if (!context_wants(roff->context, LEVEL_WARNING) || roff_has_terminal_font(roff, name))
        return;
    if (!slice_is(name, "CW")) {
        roff_report(roff, MESSAGE_FONT_UNPORTABLE, name);
    } else if (!roff->has_reported_cw) {
        roff_report(roff, MESSAGE_FONT_OLD, name);
        roff->has_reported_cw = true;
    }
}

static void select_font(struct roff *roff, struct slice name)
{
    unsigned font = roff_font(roff).current;
    if (!name.length || slice_is(name, "P")) {
        font = roff_font(roff).previous;
    } else if (roff_find_font(roff, name, &font)) {
        check_font(roff, name);
    } else {
        roff_report(roff, MESSAGE_FONT_UNKNOWN, name);
        /* In groff, `\fP` after `\fX` changes nothing; after `\f9` it undoes the change before. */
        if (ascii_is_digit(name.data[0]))
            return;
    }
    roff_set_font(roff, font);
}

struct slice roff_font_name(unsigned font)
{
    static const char names[][3] = {"R", "I", "B", "BI"};
    return slice_of(names[font & FONT_BOLD_ITALIC]);
}

void roff_select_style(struct roff *roff, unsigned font)
{
    if (roff->fonts.count)
        roff_find_font(roff, roff_font_name(font), &font);
    roff_set_font(roff, font);
}

void roff_escape_font(struct roff *roff, char letter)
{
    struct slice name;
    (void)letter;
    /* These four are a third of all the escapes in a manual. */
    const int next = roff->fonts.count ? 0 : roff_peek(roff, READ_COPY);
    if (next == 'R' || next == 'B' || next == 'I' || next == 'P') {
        roff_advance(roff, 1);
        roff_set_font(roff, next == 'R'   ? FONT_ROMAN
                            : next == 'B' ? FONT_BOLD
                            : next == 'I' ? FONT_ITALIC
                                          : roff_font(roff).previous);
    } else if (roff_read_escape_name(roff, &name, NULL)) {
        select_font(roff, name);
    }
}

void roff_request_ft(struct roff *roff, int variant)
{
    (void)variant;
    select_font(roff, roff_read_name(roff));
}

/* Mounting a font at a position is translating the number. */
void roff_request_ftr(struct roff *roff, int variant)
{
    (void)variant;
    struct map_entry *entry = map_enter(&roff->fonts, roff_read_name(roff));
    struct slice *to = ARENA_NEW(roff->arena, struct slice);
    *to = roff_read_name(roff);
    entry->value = to->length ? to : NULL;
}

void roff_request_fp(struct roff *roff, int variant)
{
    unsigned font = FONT_ROMAN;
    (void)variant;
    const struct slice position = roff_read_name(roff);
    const struct slice name = roff_read_name(roff);
    struct slice *file = ARENA_NEW(roff->arena, struct slice);
    *file = roff_has_argument(roff) ? roff_read_name(roff) : name;
    if (!roff_find_font(roff, *file, &font))
        return;
    map_enter(&roff->fonts, position)->value = file;
    map_enter(&roff->fonts, name)->value = file;
}

static void select_family(struct roff *roff, struct slice name)
{
    struct text_style *style = &roff->environment->style;
    if (!name.length)
        name = style->previous_family;
    style->previous_family = style->family;
    style->family = name;
    style->font_additions = (style->font_additions & ~(unsigned)FONT_MONOSPACE) |
                            (slice_is(name, "C") ? FONT_MONOSPACE : 0);
}

void roff_set_monospace_family(struct roff *roff, bool on)
{
    select_family(roff, on ? SLICE("C") : SLICE("T"));
}

void roff_escape_family(struct roff *roff, char letter)
{
    struct slice name;
    (void)letter;
    if (roff_read_escape_name(roff, &name, NULL))
        select_family(roff, name);
}

void roff_request_fam(struct roff *roff, int variant)
{
    (void)variant;
    select_family(roff, roff_read_name(roff));
}

void roff_end_underlining(struct roff *roff)
{
    struct environment *environment = roff->environment;
    environment->underlined_lines = 0;
    environment->style.font_additions &= ~(unsigned)FONT_UNDERLINED_SPACES;
    roff_set_font(roff, environment->font_before_underlining);
}

void roff_request_ul(struct roff *roff, int includes_spaces)
{
    struct environment *environment = roff->environment;
    int lines = 1;
    roff_read_number(roff, 'u', &lines);
    if (environment->underlined_lines)
        roff_end_underlining(roff);
    if (lines <= 0)
        return;
    environment->underlined_lines = lines;
    environment->font_before_underlining = roff_font(roff).current;
    if (includes_spaces)
        environment->style.font_additions |= FONT_UNDERLINED_SPACES;
    roff_set_font(roff, roff->underline_font);
}

void roff_request_uf(struct roff *roff, int variant)
{
    (void)variant;
    roff_find_font(roff, roff_read_name(roff), &roff->underline_font);
}
