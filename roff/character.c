/* What a page may say about a character: define it, translate it, give it properties. */
#include "base/unicode.h"
#include "base/utf8.h"
#include "roff/output.h"
#include "roff/request.h"

struct character {
    struct slice definition, fallback;
    bool is_defined, has_fallback;
    bool fallback_has_font; /* Then it serves in that font alone. */
    unsigned fallback_font;
    bool is_running; /* Within its own definition, a character is its plain self. */
    bool is_translated;
    struct glyph translation; /* With no key, it is `\&`. */
    bool has_flags;
    int flags;
};

struct character_class {
    struct {
        struct glyph *items;
        size_t count, capacity;
    } members;
};

/* `\(em` and a typed "—" are one character, but `\(aq` and a typed "'" are two. */
static bool goes_by_name(const struct glyph *glyph)
{
    return glyph->is_named && !(slice_last(glyph->text) & 0x80);
}

static struct character *find(struct roff *roff, const struct glyph *glyph)
{
    const struct map *map =
        goes_by_name(glyph) ? &roff->characters.named : &roff->characters.literal;
    return map->count ? map_get(map, goes_by_name(glyph) ? glyph->key : glyph->text) : NULL;
}

/*
 * Whether the rest of the file has the character itself, and not only its name. Many pages say
 * `.tr \(*W-` and never type an omega, and looking out for one would slow down all their text.
 */
static bool is_typed(struct roff *roff, const struct glyph *glyph)
{
    if (!glyph->is_named || !roff->file)
        return true;
    const struct slice rest = slice_between(roff->file->line_start, roff->file->end);
    return roff_spend(roff, rest.length / 16) && slice_contains(rest, glyph->text);
}

static struct character *customize(struct roff *roff, const struct glyph *glyph)
{
    struct map_entry *entry = goes_by_name(glyph)
                                  ? map_enter(&roff->characters.named, glyph->key)
                                  : map_enter(&roff->characters.literal, glyph->text);
    if (!entry->value)
        entry->value = ARENA_NEW(roff->arena, struct character);
    if (!goes_by_name(glyph) && glyph->text.length && is_typed(roff, glyph))
        roff_stop_at(roff, glyph->text.data[0]);
    return entry->value;
}

static bool is_hyphenation_character(const struct roff *roff, const struct glyph *glyph)
{
    const struct glyph *special = &roff->environment->hyphenation_character;
    return special->key.length && special->is_named == glyph->is_named &&
           slice_equal(special->key, glyph->key);
}

bool roff_is_customized(struct roff *roff, const struct glyph *glyph)
{
    return roff->options.is_typographic || find(roff, glyph) ||
           is_hyphenation_character(roff, glyph);
}

static bool is_on_device(const struct roff *roff, struct slice text)
{
    return text.length && (!roff->options.is_ascii || !(text.data[0] & 0x80) ||
                           strcmp(unicode_to_ascii(utf8_next(&text)), "<?>") != 0);
}

static bool falls_back(const struct roff *roff, const struct character *character)
{
    return character->has_fallback &&
           (!character->fallback_has_font || character->fallback_font == roff_font(roff).current);
}

bool roff_has_glyph(struct roff *roff, const struct glyph *glyph)
{
    const struct character *character = find(roff, glyph);
    return is_on_device(roff, glyph->text) ||
           (character && (character->is_defined || falls_back(roff, character)));
}

/* A definition keeps its changes of font to itself, and is read with the usual escape character. */
static void run_definition(struct roff *roff, struct character *character, struct slice definition)
{
    const struct roff_font font = roff_font(roff);
    const char escape = roff->escape;
    if (!roff_descend(roff))
        return;
    const bool was_in_character = roff->is_in_character;
    character->is_running = roff->is_in_character = true;
    roff->escape = '\\';
    roff_put_dummy(roff);
    roff_interpret_text(roff, definition);
    roff->escape = escape;
    character->is_running = false;
    roff->is_in_character = was_in_character;
    roff_restore_font(roff, font);
    roff_ascend(roff);
}

static void put_text(struct roff *roff, const struct glyph *glyph, int flags)
{
    const bool is_ascii = glyph->text.length == 1 && !(glyph->text.data[0] & 0x80);
    if (slice_is(glyph->text, " ") || slice_is(glyph->text, "\u00A0"))
        roff_put_space(roff, SPACE_FIXED, UNITS_PER_EN);
    else
        roff_emit_text(roff, glyph->text, flags | (is_ascii ? TEXT_ASCII : 0));
}

/* Outside manuals, groff prints these as a typesetter would, where the device allows. */
static struct slice printed_form(const struct roff *roff, const struct glyph *glyph)
{
    if (!roff->options.is_typographic || glyph->text.length != 1)
        return glyph->text;
    if (glyph->is_named)
        return slice_is(glyph->key, "-") ? SLICE("−") : glyph->text;
    switch (glyph->text.data[0]) {
    case '-':
        return SLICE("‐");
    case '`':
        return SLICE("‘");
    case '\'':
        return SLICE("’");
    default:
        return glyph->text;
    }
}

static void put_plain(struct roff *roff, const struct glyph *glyph)
{
    if (!glyph->text.length) {
        if (glyph->key.length)
            context_report(roff->context, MESSAGE_ESCAPE_INVALID, roff_here(roff), glyph->key);
        return;
    }
    /* By name, ASCII loses its properties: `\-` allows no break, and `\(dq` hides a full stop. */
    const bool is_inert = glyph->is_named && !(glyph->text.data[0] & 0x80);
    put_text(roff, &(struct glyph){.text = printed_form(roff, glyph)},
             is_inert ? TEXT_AFTER_DUMMY : 0);
    if (is_inert)
        roff->environment->style.ends_sentence = false;
}

static void put_break_point(struct roff *roff, enum break_point_type type)
{
    roff_emit(roff, &(struct token){.kind = TOKEN_BREAK_POINT, .variant = (int)type});
}

static void put_flagged(struct roff *roff, const struct glyph *glyph, int flags)
{
    struct text_style *style = &roff->environment->style;
    const bool ended_sentence = style->ends_sentence;
    const bool is_free = flags & (CHARACTER_IGNORES_LETTERS | CHARACTER_BREAK_AROUND);
    const enum break_point_type type = is_free ? BREAK_POINT_PLAIN : BREAK_POINT_BETWEEN_LETTERS;
    if (flags & (CHARACTER_BREAK_BEFORE | CHARACTER_BREAK_AROUND | CHARACTER_NEVER_BREAK_AFTER) &&
        !(flags & CHARACTER_NEVER_BREAK_BEFORE))
        put_break_point(roff, flags & CHARACTER_BREAK_BEFORE ? type : BREAK_POINT_PLAIN);
    put_text(roff, glyph,
             ascii_is_letter(glyph->text.data[0]) ||
                     flags & (CHARACTER_BREAK_BEFORE | CHARACTER_BREAK_AFTER)
                 ? 0
                 : TEXT_AFTER_DUMMY);
    if (flags & (CHARACTER_BREAK_AFTER | CHARACTER_BREAK_AROUND | CHARACTER_NEVER_BREAK_BEFORE) &&
        !(flags & CHARACTER_NEVER_BREAK_AFTER))
        put_break_point(roff, flags & CHARACTER_BREAK_AFTER ? type : BREAK_POINT_PLAIN);
    style->ends_sentence =
        flags & CHARACTER_ENDS_SENTENCE || (flags & CHARACTER_TRANSPARENT && ended_sentence);
}

static void put_translated(struct roff *roff, const struct glyph *glyph,
                           struct character *character)
{
    const bool may_run = character && !character->is_running;
    if (may_run && character->is_defined)
        run_definition(roff, character, character->definition);
    else if (may_run && falls_back(roff, character) && !is_on_device(roff, glyph->text))
        run_definition(roff, character, character->fallback);
    else if (character && character->has_flags && glyph->text.length)
        put_flagged(roff, glyph, character->flags);
    else
        put_plain(roff, glyph);
}

void roff_put_glyph(struct roff *roff, const struct glyph *glyph)
{
    struct character *character = find(roff, glyph);
    if (is_hyphenation_character(roff, glyph))
        put_break_point(roff, BREAK_POINT_HYPHEN);
    else if (!character || !character->is_translated)
        put_translated(roff, glyph, character);
    else if (character->translation.key.length)
        put_translated(roff, &character->translation, find(roff, &character->translation));
    else
        roff_put_dummy(roff);
}

static bool read_glyph_argument(struct roff *roff, struct glyph *glyph)
{
    roff_skip_spaces(roff);
    return roff_read_glyph(roff, glyph);
}

static bool read_request_glyph(struct roff *roff, struct glyph *glyph)
{
    roff_skip_spaces(roff);
    while (roff_peek(roff, READ_ALL) == ROFF_ESCAPE && roff_escape_is_transparent(roff))
        roff_interpret_escape(roff);
    return roff_read_glyph(roff, glyph);
}

struct slice roff_read_glyph_text(struct roff *roff)
{
    struct glyph glyph;
    return read_request_glyph(roff, &glyph) ? glyph.text : SLICE("");
}

/* After `.char \[dots] .\h'1m'`, that character is a dot and a space. */
struct slice roff_read_printed_glyph(struct roff *roff)
{
    enum { WIDEST = 8 };
    struct glyph glyph;
    if (!read_request_glyph(roff, &glyph))
        return SLICE("");
    const struct character *character = find(roff, &glyph);
    if (!character || !character->is_defined)
        return glyph.text;
    const struct roff_argument definition = roff_argument_from(roff, character->definition);
    const struct slice text = slice_trim(roff_argument_text(roff, &definition));
    const int room =
        roff_argument_width(roff, &definition) - roff->host->text_width(roff->host_data, text);
    return arena_format(roff->arena, "%.*s%*s", SLICE_PRINTF(text),
                        integer_clamp(room / UNITS_PER_EN, 0, WIDEST), "");
}

static size_t count_font_changes(const struct roff *roff, struct slice definition)
{
    size_t count = 0;
    for (size_t i = 0; i + 1 < definition.length; i++)
        if (definition.data[i] == roff->escape)
            count += definition.data[++i] == 'f';
    return count;
}

void roff_request_char(struct roff *roff, int kind)
{
    struct glyph glyph;
    unsigned font = FONT_ROMAN;
    if (kind == CHARACTER_FONT_FALLBACK)
        roff_find_font(roff, roff_read_name(roff), &font);
    const bool is_valid = read_glyph_argument(roff, &glyph);
    const int next = roff_peek(roff, READ_COPY);
    if (!is_valid || !(ascii_is_blank(next) || roff_ends_line(next))) {
        roff_report(roff, MESSAGE_NOT_A_CHARACTER, roff_read_rest(roff));
        return;
    }
    const struct slice definition = roff_read_contents(roff);
    if (count_font_changes(roff, definition) > 2)
        roff_report(roff, MESSAGE_CHARACTER_FONTS, definition);
    struct character *character = customize(roff, &glyph);
    if (kind == CHARACTER_DEFINED) {
        character->definition = definition;
        character->is_defined = true;
    } else {
        character->fallback = definition;
        character->has_fallback = true;
        character->fallback_has_font = kind == CHARACTER_FONT_FALLBACK;
        character->fallback_font = font;
    }
}

void roff_request_rchar(struct roff *roff, int kind)
{
    if (kind == CHARACTER_FONT_FALLBACK)
        roff_read_name(roff);
    for (struct glyph glyph; read_glyph_argument(roff, &glyph);) {
        struct character *character = find(roff, &glyph);
        if (character && character->is_defined && kind == CHARACTER_DEFINED)
            character->is_defined = false;
        else if (character)
            character->has_fallback = false;
    }
}

static struct glyph read_translation(struct roff *roff, const struct glyph *from)
{
    struct glyph to = {SLICE(" "), SLICE(" "), false};
    if (roff_read_glyph(roff, &to))
        return to;
    const int next = roff_peek(roff, READ_ALL);
    if (roff_ends_line(next)) {
        roff_report(roff, MESSAGE_TRANSLATION_ODD, from->key);
        return to;
    }
    if (next == ROFF_ESCAPE && !ascii_is_one_of(roff_escape_letter(roff), " ~0"))
        to.key = SLICE("");
    roff_skip_next(roff);
    return to;
}

void roff_request_tr(struct roff *roff, int variant)
{
    (void)variant;
    if (!roff_has_argument(roff))
        roff_report(roff, MESSAGE_REQUEST_EMPTY, roff->request_name);
    for (struct glyph from; read_glyph_argument(roff, &from);) {
        const struct glyph to = read_translation(roff, &from);
        struct character *character = customize(roff, &from);
        character->translation = to;
        character->is_translated = true;
    }
}

static void set_flags(struct roff *roff, const struct glyph *glyph, int flags)
{
    struct character *character = customize(roff, glyph);
    character->has_flags = true;
    character->flags = flags;
}

void roff_request_cflags(struct roff *roff, int variant)
{
    int flags;
    (void)variant;
    if (!roff_read_number(roff, 'u', &flags))
        return;
    for (struct glyph glyph; read_glyph_argument(roff, &glyph);) {
        const struct character_class *class =
            glyph.is_named ? map_get(&roff->characters.classes, glyph.key) : NULL;
        if (!class)
            set_flags(roff, &glyph, flags);
        for (size_t i = 0;
             class && i < class->members.count && roff_spend(roff, sizeof(struct character)); i++)
            set_flags(roff, &class->members.items[i], flags);
    }
}

static void add_range(struct roff *roff, struct character_class *class, struct slice first,
                      struct slice last)
{
    if (!first.length || !last.length)
        return;
    for (uint32_t code_point = utf8_next(&first), end = utf8_next(&last);
         code_point <= end && roff_spend(roff, sizeof(struct glyph)); code_point++) {
        char bytes[UTF8_MAX_LENGTH];
        const struct slice text =
            arena_copy(roff->arena, (struct slice){bytes, utf8_encode(code_point, bytes)});
        *ARENA_PUSH(roff->arena, &class->members) = (struct glyph){text, text, false};
    }
}

void roff_request_class(struct roff *roff, int variant)
{
    (void)variant;
    struct character_class *class = ARENA_NEW(roff->arena, struct character_class);
    map_enter(&roff->characters.classes, roff_read_name(roff))->value = class;
    for (struct glyph first, last; read_glyph_argument(roff, &first);) {
        if (roff_accept(roff, '-') && roff_read_glyph(roff, &last))
            add_range(roff, class, first.text, last.text);
        else
            *ARENA_PUSH(roff->arena, &class->members) = first;
    }
}

void roff_request_composite(struct roff *roff, int variant)
{
    (void)variant;
    struct map_entry *entry = map_enter(&roff->characters.composites, roff_read_name(roff));
    struct slice *to = ARENA_NEW(roff->arena, struct slice);
    *to = roff_read_name(roff);
    entry->value = to->length ? to : NULL;
}
