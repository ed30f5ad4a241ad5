/* Environments, and three-part titles, which are set in one of their own. */
#include "roff/page.h"
#include "roff/request.h"

enum {
    DEFAULT_LINE_LENGTH = 65 * UNITS_PER_EN,
    DEFAULT_TAB = UNITS_PER_INCH / 2,
};

static struct undoable undoable(int value)
{
    return (struct undoable){value, value};
}

static struct environment *create(struct roff *roff, struct slice name, int line_length)
{
    static const struct tab_stop default_tab = {DEFAULT_TAB, ALIGN_LEFT};
    static const struct tab_stop terminal_tab = {8 * UNITS_PER_EN, ALIGN_LEFT};
    struct map_entry *entry = map_enter(&roff->environments, name);
    struct settings *settings = ARENA_NEW(roff->arena, struct settings);
    *settings = (struct settings){
        .environment = (int)roff->environments.count - 1,
        .length_change = line_length - roff->options.line_length,
        .alignment = roff->options.justify ? ALIGN_BOTH : ALIGN_LEFT,
        .tabs = {roff->options.paging && roff->environments.count == 1 ? &terminal_tab
                                                                       : &default_tab,
                 1, 0},
        .hyphenation = roff->options.hyphenation,
        .hyphenated_lines = -1,
        .soft_hyphen = SLICE("‐"),
        .language = roff_language(roff, SLICE("us")),
        .hyphenation_codes = &roff->hyphenation_codes,
        .margin_character_gap = UNITS_PER_EN,
    };
    struct environment *environment = entry->value = ARENA_NEW(roff->arena, struct environment);
    *environment = (struct environment){
        .name = entry->key,
        .settings = settings,
        .style = {.family = SLICE("T"), .previous_family = SLICE("T")},
        .fills = true,
        .adjustment = roff->options.justify ? ADJUST_BOTH : ADJUST_LEFT,
        .line_length = undoable(line_length),
        .title_length = undoable(DEFAULT_LINE_LENGTH),
        .line_spacing = undoable(1),
        .vertical_spacing = undoable(UNITS_PER_LINE),
        .word_space = STANDARD_SPACE,
        .sentence_space = STANDARD_SPACE,
        .default_hyphenation = 1,
        .numbering = {.multiple = 1, .gap = 1},
        .leader_fill = SLICE("."),
        .control = '.',
        .no_break_control = '\'',
    };
    return environment;
}

void roff_start_environments(struct roff *roff)
{
    roff->environment = create(roff, SLICE("0"), roff->options.line_length);
}

void roff_publish_format(struct roff *roff)
{
    const struct environment *environment = roff->environment;
    roff_emit(roff, &(struct token){.kind = TOKEN_FORMAT,
                                    .variant = environment->fills,
                                    .amount = environment->indent.current,
                                    .settings = environment->settings});
}

const struct settings *roff_settings(const struct roff *roff)
{
    return roff->environment->settings;
}

static struct settings *replace_settings(struct roff *roff, const struct settings *model)
{
    struct settings *settings = arena_allocate(roff->arena, sizeof(*settings));
    *settings = *model;
    roff->environment->settings = settings;
    roff_spend(roff, sizeof(*settings) / 4);
    roff_publish_format(roff);
    return settings;
}

struct settings *roff_change_settings(struct roff *roff)
{
    return replace_settings(roff, roff->environment->settings);
}

void roff_give_line(struct roff *roff, struct environment *environment, int number)
{
    struct settings *settings = arena_allocate(roff->arena, sizeof(*settings));
    *settings = *environment->settings;
    settings->environment = number;
    environment->settings = settings;
    roff_publish_format(roff);
}

void roff_request_ev(struct roff *roff, int variant)
{
    (void)variant;
    const struct slice name = roff_read_name(roff);
    if (name.length) {
        *ARENA_PUSH(roff->arena, &roff->environment_stack) = roff->environment;
        struct environment *known = map_get(&roff->environments, name);
        roff->environment = known ? known : create(roff, name, DEFAULT_LINE_LENGTH);
    } else if (roff->environment_stack.count) {
        roff->environment = roff->environment_stack.items[--roff->environment_stack.count];
    } else {
        roff_report(roff, MESSAGE_BLOCK_NOT_OPEN, roff->request_name);
    }
    roff_publish_format(roff);
}

void roff_request_evc(struct roff *roff, int variant)
{
    (void)variant;
    const struct environment *source = map_get(&roff->environments, roff_read_name(roff));
    struct environment *environment = roff->environment;
    if (!source)
        return;
    const struct slice name = environment->name;
    struct settings settings = *source->settings;
    settings.environment = environment->settings->environment;
    *environment = *source;
    environment->name = name;
    environment->aligned_lines = environment->underlined_lines = environment->trap.lines = 0;
    replace_settings(roff, &settings);
    roff_update_alignment(roff);
}

static void set_title_part(struct roff *roff, const struct delimiter *delimiter)
{
    for (int next; !roff_ends_line(next = roff_peek(roff, READ_ALL)) &&
                   !roff_accept_delimiter(roff, delimiter);) {
        if (next == roff->page_character && roff_accept(roff, roff->page_character))
            roff_put_text(roff, roff_register_text(roff, roff_symbol(roff, SLICE("%")), 0));
        else
            roff_interpret_next(roff);
    }
}

/* `.tl 'left'middle'right'`. The parts are captured first, as their widths decide their places. */
void roff_request_tl(struct roff *roff, int variant)
{
    roff_begin_first_page(roff);
    roff_settle(roff);
    struct environment *environment = roff->environment;
    struct delimiter delimiter;
    struct capture parts[3];
    (void)variant;
    /* With pages, a title with no parts still takes its line. */
    const bool has_parts = roff_has_argument(roff) && roff_open_delimiter(roff, &delimiter);
    if (!has_parts && !roff->pages)
        return;
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        roff_begin_capture(roff, &parts[i]);
        if (has_parts)
            set_title_part(roff, &delimiter);
        const struct roff_font font = roff_font(roff);
        roff_end_capture(roff, &parts[i]);
        roff_restore_font(roff, font);
    }
    struct environment title = *environment;
    title.fills = false;
    title.indent.current = 0;
    roff->environment = &title;
    replace_settings(roff, &(struct settings){.environment = TITLE_LINE,
                                              .page_offset = title.settings->page_offset,
                                              .leading_above = title.settings->leading_above,
                                              .leading_below = title.settings->leading_below});
    for (int i = 0; i < (int)COUNT_OF(parts); i++) {
        const int columns =
            (environment->title_length.current - roff_capture_width(roff, &parts[i])) /
            UNITS_PER_EN;
        roff_emit_motion(roff, MOTION_ABSOLUTE, (columns * i + 1) / 2 * UNITS_PER_EN, SLICE(""));
        roff_send_capture(roff, &parts[i]);
    }
    roff_break(roff);
    roff->environment = environment;
    roff_publish_format(roff);
}

void roff_request_pc(struct roff *roff, int variant)
{
    (void)variant;
    const struct slice character = roff_read_glyph_text(roff);
    roff->page_character = (char)(character.length == 1 ? character.data[0] : '\0');
}
