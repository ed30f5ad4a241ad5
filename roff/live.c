/* The built-in registers, whose values are read from the formatter when a page asks. */
#include "base/clock.h"
#include "roff/page.h"

#include <limits.h>

/* Most are a field of some structure, and their row gives its offset. */
#define ENVIRONMENT(field) environment_number, NULL, offsetof(struct environment, field)
#define ENVIRONMENT_FLAG(field) environment_flag, NULL, offsetof(struct environment, field)
#define SETTING(field) setting, NULL, offsetof(struct settings, field)
#define STATE(field) state_number, NULL, offsetof(struct roff, field)
#define STATE_FLAG(field) state_flag, NULL, offsetof(struct roff, field)
#define STATE_OPPOSITE(field) state_opposite, NULL, offsetof(struct roff, field)
#define PLACE(field) place, NULL, offsetof(struct roff_place, field)
#define PAGES(field) page_state, NULL, offsetof(struct pages, field)
#define CLOCK(field) clock_part, NULL, offsetof(struct tm, field)
#define CLOCK_FROM_ONE(field) clock_part_from_one, NULL, offsetof(struct tm, field)
#define CONSTANT(value) NULL, NULL, value
#define NUMBER(function) function, NULL, 0
#define TEXT(function) NULL, function, 0

static int number_at(const void *structure, int offset)
{
    int number;
    memcpy(&number, (const char *)structure + offset, sizeof(number));
    return number;
}

static int flag_at(const void *structure, int offset)
{
    return *((const bool *)structure + offset);
}

static int environment_number(struct roff *roff, int offset)
{
    return number_at(roff->environment, offset);
}

static int environment_flag(struct roff *roff, int offset)
{
    return flag_at(roff->environment, offset);
}

static int setting(struct roff *roff, int offset)
{
    return number_at(roff->environment->settings, offset);
}

static int state_number(struct roff *roff, int offset)
{
    return number_at(roff, offset);
}

static int state_flag(struct roff *roff, int offset)
{
    return flag_at(roff, offset);
}

static int state_opposite(struct roff *roff, int offset)
{
    return !flag_at(roff, offset);
}

static int place(struct roff *roff, int offset)
{
    const struct roff_place where = roff_place(roff);
    return number_at(&where, offset);
}

static int clock_part(struct roff *roff, int offset)
{
    const struct tm parts = clock_local_time(roff->options.now);
    return number_at(&parts, offset);
}

static int clock_part_from_one(struct roff *roff, int offset)
{
    return clock_part(roff, offset) + 1;
}

static int year(struct roff *roff, int base)
{
    return clock_part(roff, offsetof(struct tm, tm_year)) + base;
}

static int argument_count(struct roff *roff, int none)
{
    return roff->frame->call ? (int)roff->frame->call->count : none;
}

static int call_breaks(struct roff *roff, int none)
{
    return roff->frame->call ? roff->frame->call->breaks : none;
}

static int input_line(struct roff *roff, int none)
{
    return roff->file ? (int)roff->position.line + roff->file->line_shift : none;
}

static int aligned_lines(struct roff *roff, int alignment)
{
    return (int)roff->environment->line_alignment == alignment ? roff->environment->aligned_lines
                                                               : 0;
}

static int depth(struct roff *roff, int unused)
{
    (void)unused;
    const bool is_before_page = roff->pages && roff->pages->is_at_top && !roff->diversion->outer;
    return is_before_page ? -1 : roff_depth(roff);
}

static int depth_on_page(struct roff *roff, int unused)
{
    const struct diversion *page = roff->diversion;
    while (page->outer)
        page = page->outer;
    if (!roff->pages)
        return depth(roff, unused);
    return roff->pages->is_at_top ? -1 : page->depth;
}

static int high_water(struct roff *roff, int unused)
{
    return roff_has_pages(roff) ? roff->diversion->high_water : depth(roff, unused);
}

static int page_state(struct roff *roff, int offset)
{
    return roff->pages ? number_at(roff->pages, offset) : 0;
}

static int is_ejecting(struct roff *roff, int unused)
{
    (void)unused;
    return roff->pages && roff->pages->is_ejecting;
}

static int following_page(struct roff *roff, int unused)
{
    (void)unused;
    return roff_following_number(roff);
}

static int font_position(struct roff *roff, int first)
{
    return (int)(roff_font(roff).current & FONT_BOLD_ITALIC) + first;
}

static int in_no_space_mode(struct roff *roff, int unused)
{
    (void)unused;
    return roff_has_pages(roff) ? roff->diversion->no_space
                                : roff->host->in_no_space_mode(roff->host_data);
}

static int numbers_lines(struct roff *roff, int unused)
{
    (void)unused;
    return roff->environment->settings->numbering != NULL;
}

static int uses_line_tabs(struct roff *roff, int unused)
{
    (void)unused;
    return roff->environment->settings->tabs_from_output_line;
}

static int distance_to_trap(struct roff *roff, int unused)
{
    (void)unused;
    return roff_distance_to_trap(roff);
}

static struct slice trap_name(struct roff *roff)
{
    const struct position_trap trap = roff_next_trap(roff, roff_depth(roff));
    return trap.macro ? trap.macro->name : SLICE("");
}

static struct slice input_trap_name(struct roff *roff)
{
    return roff->environment->trap.lines ? roff->environment->trap.macro->name : SLICE("");
}

static struct slice file_name(struct roff *roff)
{
    /* The file's name is no part of the page, and need not even be text. */
    struct buffer name = {.arena = roff->arena};
    for (size_t i = 0; roff->file && i < roff->file->name.length; i++) {
        const char byte = roff->file->name.data[i];
        buffer_append_byte(&name,
                           (char)(byte >= ' ' && byte <= '~' && byte != roff->escape ? byte : '?'));
    }
    return buffer_slice(&name);
}

static struct slice font_name(struct roff *roff)
{
    return roff_font_name(roff_font(roff).current);
}

static struct slice environment_name(struct roff *roff)
{
    return roff->environment->name;
}

static struct slice family_name(struct roff *roff)
{
    return roff->environment->style.family;
}

static struct slice language_name(struct roff *roff)
{
    return roff->environment->settings->language->name;
}

static struct slice color_name(struct roff *roff)
{
    return roff->environment->style.color_names.current;
}

static struct slice fill_color_name(struct roff *roff)
{
    return roff->environment->style.fill_color_names.current;
}

static struct slice diversion_name(struct roff *roff)
{
    return roff->diversion->symbol ? roff->diversion->symbol->name : SLICE("");
}

static struct slice nothing(struct roff *roff)
{
    (void)roff;
    return SLICE("");
}

static struct slice tab_stops(struct roff *roff)
{
    static const char *const suffixes[] = {
        [ALIGN_LEFT] = "", [ALIGN_CENTER] = "C", [ALIGN_RIGHT] = "R"};
    const struct tab_stops *tabs = &roff->environment->settings->tabs;
    struct buffer text = {.arena = roff->arena};
    for (size_t i = 0; i < tabs->count; i++)
        buffer_append(&text,
                      arena_format(roff->arena, "%s%du%s", i == tabs->repeat_from ? "T" : "",
                                   tabs->items[i].position, suffixes[tabs->items[i].alignment]));
    return buffer_slice(&text);
}

static const struct live_register registers[] = {
    {"$$", CONSTANT(0)},
    {"%", CONSTANT(1)},
    {".$", NUMBER(argument_count)},
    {".A", CONSTANT(0)},
    {".C", STATE_FLAG(is_compatible)},
    {".F", TEXT(file_name)},
    {".H", CONSTANT(UNITS_PER_EN)},
    {".L", ENVIRONMENT(line_spacing.current)},
    {".M", TEXT(fill_color_name)},
    {".O", STATE(suppression)},
    {".P", CONSTANT(1)},
    {".R", CONSTANT(INT_MAX)},
    {".S", TEXT(tab_stops)},
    {".T", CONSTANT(1)},
    {".U", CONSTANT(0)},
    {".V", CONSTANT(UNITS_PER_LINE)},
    {".Y", CONSTANT(4)},
    {".a", ENVIRONMENT(extra_space)},
    {".b", CONSTANT(0)},
    {".br", NUMBER(call_breaks)},
    {".c", NUMBER(input_line)},
    {".cdp", CONSTANT(0)},
    {".ce", aligned_lines, NULL, ALIGN_CENTER},
    {".cht", CONSTANT(0)},
    {".color", STATE_OPPOSITE(ignores_color)},
    {".cp", STATE_FLAG(was_compatible)},
    {".csk", CONSTANT(0)},
    {".d", NUMBER(depth)},
    {".ev", TEXT(environment_name)},
    {".f", font_position, NULL, 1},
    {".fam", TEXT(family_name)},
    {".fn", TEXT(font_name)},
    {".fp", CONSTANT(5)},
    {".g", CONSTANT(1)},
    {".h", NUMBER(high_water)},
    {".height", CONSTANT(0)},
    {".hla", TEXT(language_name)},
    {".hlc", PLACE(hyphenated_lines)},
    {".hlm", SETTING(hyphenated_lines)},
    {".hy", SETTING(hyphenation)},
    {".hydefault", ENVIRONMENT(default_hyphenation)},
    {".hym", SETTING(hyphenation_margin)},
    {".hys", SETTING(hyphenation_space)},
    {".i", ENVIRONMENT(indent.current)},
    {".in", PLACE(indent)},
    {".int", ENVIRONMENT_FLAG(was_interrupted)},
    {".it", ENVIRONMENT(trap.lines)},
    {".itc", ENVIRONMENT_FLAG(trap.skips_continued)},
    {".itm", TEXT(input_trap_name)},
    {".j", ENVIRONMENT(adjustment)},
    {".k", PLACE(on_output_line)},
    {".kern", CONSTANT(1)},
    {".l", ENVIRONMENT(line_length.current)},
    {".lg", CONSTANT(1)},
    {".linetabs", NUMBER(uses_line_tabs)},
    {".ll", ENVIRONMENT(line_length.current)},
    {".lt", ENVIRONMENT(title_length.current)},
    {".m", TEXT(color_name)},
    {".n", PLACE(previous_line_width)},
    {".ne", PAGES(needed)},
    {".nm", NUMBER(numbers_lines)},
    {".nn", PLACE(unnumbered_lines)},
    {".ns", NUMBER(in_no_space_mode)},
    {".o", STATE(page_offset.current)},
    {".p", STATE(page_length)},
    {".pe", NUMBER(is_ejecting)},
    {".pn", NUMBER(following_page)},
    {".ps", CONSTANT(NORMAL_SIZE)},
    {".psr", CONSTANT(NORMAL_SIZE)},
    {".pvs", ENVIRONMENT(post_spacing.current)},
    {".rj", aligned_lines, NULL, ALIGN_RIGHT},
    {".s", CONSTANT(NORMAL_SIZE)},
    {".slant", CONSTANT(0)},
    {".sr", CONSTANT(NORMAL_SIZE)},
    {".ss", ENVIRONMENT(word_space)},
    {".sss", ENVIRONMENT(sentence_space)},
    {".sty", TEXT(nothing)},
    {".t", NUMBER(distance_to_trap)},
    {".tabs", TEXT(tab_stops)},
    {".trap", TEXT(trap_name)},
    {".trunc", PAGES(truncated)},
    {".u", ENVIRONMENT_FLAG(fills)},
    {".v", ENVIRONMENT(vertical_spacing.current)},
    {".vpt", STATE_OPPOSITE(ignores_position_traps)},
    {".w", CONSTANT(UNITS_PER_EN)},
    {".warn", CONSTANT(0)},
    {".x", CONSTANT(1)},
    {".y", CONSTANT(22)},
    {".z", TEXT(diversion_name)},
    {".zoom", CONSTANT(0)},
    {"c.", NUMBER(input_line)},
    {"ct", CONSTANT(0)},
    {"dl", CONSTANT(0)},
    {"dn", CONSTANT(0)},
    {"dw", CLOCK_FROM_ONE(tm_wday)},
    {"dy", CLOCK(tm_mday)},
    {"hours", CLOCK(tm_hour)},
    {"hp", PLACE(on_input_line)},
    {"llx", CONSTANT(0)},
    {"lly", CONSTANT(0)},
    {"ln", PLACE(line_number)},
    {"lsn", CONSTANT(0)},
    {"lss", CONSTANT(0)},
    {"minutes", CLOCK(tm_min)},
    {"mo", CLOCK_FROM_ONE(tm_mon)},
    {"nl", NUMBER(depth_on_page)},
    {"opmaxx", CONSTANT(-1)},
    {"opmaxy", CONSTANT(-1)},
    {"opminx", CONSTANT(-1)},
    {"opminy", CONSTANT(-1)},
    {"rsb", CONSTANT(0)},
    {"rst", CONSTANT(0)},
    {"sb", CONSTANT(0)},
    {"seconds", CLOCK(tm_sec)},
    {"skw", CONSTANT(0)},
    {"slimit", CONSTANT(LIMIT_INTERPOLATION_DEPTH)},
    {"ssc", CONSTANT(0)},
    {"st", CONSTANT(0)},
    {"systat", CONSTANT(0)},
    {"urx", CONSTANT(0)},
    {"ury", CONSTANT(0)},
    {"year", year, NULL, 1900},
    {"yr", year, NULL, 0},
};

const struct live_register *roff_find_live_register(struct slice name)
{
    return SLICE_SEARCH(name, registers);
}
