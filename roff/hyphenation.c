/* Requests about hyphenation. They only record what the page wants; layout/ acts on it. */
#include "base/unicode.h"
#include "base/utf8.h"
#include "roff/output.h"
#include "roff/request.h"

static struct hyphenation_language *find_language(struct roff *roff, struct slice name)
{
    struct map_entry *entry = map_enter(&roff->languages, name);
    if (!entry->value) {
        struct hyphenation_language *language = entry->value =
            ARENA_NEW(roff->arena, struct hyphenation_language);
        language->name = entry->key;
        language->exceptions.arena = roff->arena;
    }
    return entry->value;
}

const struct hyphenation_language *roff_language(struct roff *roff, struct slice name)
{
    return find_language(roff, name);
}

static struct hyphenation_language *current_language(struct roff *roff)
{
    return find_language(roff, roff->environment->settings->language->name);
}

void roff_request_hy(struct roff *roff, int on)
{
    int mode = on ? roff->environment->default_hyphenation : 0;
    if (on)
        roff_read_number(roff, 'u', &mode);
    if (mode >= 0 && mode != roff->environment->settings->hyphenation)
        roff_change_settings(roff)->hyphenation = mode;
}

void roff_request_hydefault(struct roff *roff, int variant)
{
    (void)variant;
    roff_read_number(roff, 'u', &roff->environment->default_hyphenation);
}

void roff_request_hc(struct roff *roff, int variant)
{
    struct glyph glyph = {0};
    (void)variant;
    roff_skip_spaces(roff);
    if (roff_read_glyph(roff, &glyph) && !glyph.is_named && glyph.key.length)
        roff_stop_at(roff, glyph.key.data[0]);
    roff->environment->hyphenation_character = glyph;
}

void roff_request_shc(struct roff *roff, int variant)
{
    (void)variant;
    const struct slice character = roff_read_glyph_text(roff);
    roff_change_settings(roff)->soft_hyphen = character.length ? character : SLICE("‐");
}

void roff_request_hlm(struct roff *roff, int variant)
{
    int lines = -1;
    (void)variant;
    roff_read_number(roff, 'u', &lines);
    roff_change_settings(roff)->hyphenated_lines = lines;
}

void roff_request_hym(struct roff *roff, int is_space)
{
    int amount = 0;
    roff_read_number(roff, 'm', &amount);
    struct settings *settings = roff_change_settings(roff);
    *(is_space ? &settings->hyphenation_space : &settings->hyphenation_margin) =
        roff_horizontal(integer_max(amount, 0));
}

void roff_request_hla(struct roff *roff, int variant)
{
    (void)variant;
    const struct hyphenation_language *language = find_language(roff, roff_read_name(roff));
    roff_change_settings(roff)->language = language;
}

/* Reads one word of the hw request, in lower case, with its hyphens and without. */
static void read_exception(struct roff *roff, struct buffer *marked, struct buffer *word)
{
    for (struct glyph glyph; roff_read_glyph(roff, &glyph);) {
        while (glyph.text.length) {
            const uint32_t code_point = unicode_lower(utf8_next(&glyph.text));
            buffer_append_code_point(marked, code_point);
            if (code_point != '-')
                buffer_append_code_point(word, code_point);
        }
    }
    buffer_append_byte(marked, '\0');
}

void roff_request_hw(struct roff *roff, int variant)
{
    (void)variant;
    while (roff_has_argument(roff)) {
        struct buffer marked = {.arena = roff->arena};
        struct buffer word = {.arena = roff->arena};
        read_exception(roff, &marked, &word);
        if (!word.length)
            return;
        map_enter(&current_language(roff)->exceptions, buffer_slice(&word))->value = marked.data;
    }
}

void roff_request_hpf(struct roff *roff, int appends)
{
    struct input input;
    const struct slice name = slice_trim(roff_read_contents(roff));
    /* Pages name files that came with groff, and lose no text for lack of them. */
    if (!roff_read_file(roff, name, true, &input)) {
        roff_report(roff, MESSAGE_MACRO_FILE_UNKNOWN, name);
        return;
    }
    struct hyphenation_language *language = current_language(roff);
    struct buffer patterns = {.arena = roff->arena};
    if (appends)
        buffer_append(&patterns, language->patterns);
    for (size_t i = 0; i < input.text.length; i++) {
        const unsigned char byte = (unsigned char)input.text.data[i];
        const bool is_mapped = byte < COUNT_OF(roff->pattern_codes) && roff->pattern_codes[byte];
        buffer_append_byte(&patterns, (char)(is_mapped ? roff->pattern_codes[byte] : (char)byte));
    }
    language->patterns = buffer_slice(&patterns);
    language->replaces_system_patterns = language->replaces_system_patterns || !appends;
}

void roff_request_hcode(struct roff *roff, int variant)
{
    (void)variant;
    for (struct slice character; (character = roff_read_glyph_text(roff)).length;) {
        const struct slice code = roff_read_glyph_text(roff);
        if (code.length)
            map_enter(&roff->hyphenation_codes, character)->value =
                (char *)arena_copy(roff->arena, code).data;
    }
}

void roff_request_hpfcode(struct roff *roff, int variant)
{
    (void)variant;
    for (int from, to; roff_read_number(roff, 'u', &from) && roff_read_number(roff, 'u', &to);)
        if (from > ' ' && from <= '~' && to > ' ' && to <= '~')
            roff->pattern_codes[from] = (char)to;
}
