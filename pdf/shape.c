/*
 * Shaping a word with HarfBuzz, which applies the font's own rules: it joins Arabic letters, builds
 * Indic syllables, places accents, kerns, and forms ligatures. Shaped words are remembered.
 *
 * The result is "clusters": some glyphs that together stand for some characters, as one ligature
 * does for "fi". Viewers copy text reliably only if each glyph is one character, so each cluster is
 * embedded as just that many glyphs, which share its width. The first has the outlines of the whole
 * cluster, and the others are blank.
 */
#include "pdf/system.h"

#if HAVE_FONTCONFIG && HAVE_HARFBUZZ

#include "base/utf8.h"
#include "pdf/prose.h"

struct shaping {
    struct fonts *fonts;
    struct embedded_face *face;
    struct slice text;
    unsigned font;
    bool is_right_to_left;
    const hb_glyph_info_t *glyphs; /* From left to right. A `cluster` is an offset in the text. */
    const hb_glyph_position_t *positions;
    unsigned count;
};

/* Exchanges characters in HarfBuzz's input. The text, which is what gets copied, stays. */
static void curve_quotes(const struct shaping *shaping, hb_buffer_t *buffer)
{
    enum { LEFT_QUOTE = 0x2018, RIGHT_QUOTE = 0x2019 };
    unsigned count;
    hb_glyph_info_t *characters =
        shaping->fonts->system->harfbuzz.hb_buffer_get_glyph_infos(buffer, &count);
    for (unsigned i = 0; i < count; i++) {
        const size_t offset = characters[i].cluster;
        const uint32_t curved = characters[i].codepoint == '`' ? LEFT_QUOTE : RIGHT_QUOTE;
        if (prose_starts_with_curve(slice_take(shaping->text, offset),
                                    slice_drop(shaping->text, offset), shaping->font) &&
            system_face_has(shaping->fonts, shaping->face, curved))
            characters[i].codepoint = curved;
    }
}

/* Only ASCII is ever set letter by letter: other scripts may need these features to be legible. */
static void call_harfbuzz(struct shaping *shaping)
{
    static const hb_feature_t letter_by_letter[] = {
        {HB_TAG('k', 'e', 'r', 'n'), 0, HB_FEATURE_GLOBAL_START, HB_FEATURE_GLOBAL_END},
        {HB_TAG('l', 'i', 'g', 'a'), 0, HB_FEATURE_GLOBAL_START, HB_FEATURE_GLOBAL_END},
        {HB_TAG('c', 'l', 'i', 'g'), 0, HB_FEATURE_GLOBAL_START, HB_FEATURE_GLOBAL_END},
        {HB_TAG('c', 'a', 'l', 't'), 0, HB_FEATURE_GLOBAL_START, HB_FEATURE_GLOBAL_END}};
    struct system_fonts *system = shaping->fonts->system;
    const struct harfbuzz *library = &system->harfbuzz;
    if (!system->buffer)
        system->buffer = library->hb_buffer_create();
    hb_buffer_t *buffer = system->buffer;
    library->hb_buffer_clear_contents(buffer);
    library->hb_buffer_add_utf8(buffer, shaping->text.data, (int)shaping->text.length, 0, -1);
    curve_quotes(shaping, buffer);
    library->hb_buffer_set_direction(buffer, shaping->is_right_to_left ? HB_DIRECTION_RTL
                                                                       : HB_DIRECTION_LTR);
    library->hb_buffer_set_language(
        buffer, library->hb_language_from_string(shaping->fonts->cache->language, -1));
    library->hb_buffer_guess_segment_properties(buffer);
    const bool is_literal = shaping->font & FONT_AS_TYPED && font_is_all_ascii(shaping->text);
    library->hb_shape(shaping->face->system->font, buffer, letter_by_letter,
                      is_literal ? COUNT_OF(letter_by_letter) : 0);
    if (!library->hb_buffer_allocation_successful(buffer))
        longjmp(*shaping->fonts->arena->failure, 1);
    shaping->glyphs = library->hb_buffer_get_glyph_infos(buffer, &shaping->count);
    shaping->positions = library->hb_buffer_get_glyph_positions(buffer, NULL);
}

/* The text of the cluster whose glyphs are those from `first` up to `end`. */
static struct slice text_of_cluster(const struct shaping *shaping, size_t first, size_t end)
{
    size_t stop = shaping->text.length;
    if (shaping->is_right_to_left ? first > 0 : end < shaping->count)
        stop = shaping->glyphs[shaping->is_right_to_left ? first - 1 : end].cluster;
    return slice_drop(slice_take(shaping->text, stop), shaping->glyphs[first].cluster);
}

static int16_t within_limit(int64_t distance)
{
    return (int16_t)integer_clamp(distance, INT16_MIN, INT16_MAX);
}

/* Adds a glyph for each character. `whole` has the cluster's outlines and width. */
static void share_out(const struct shaping *shaping, struct shaped_word *word, struct slice text,
                      struct used_glyph whole, coordinate x)
{
    size_t count = 0;
    for (struct slice rest = text; rest.length; utf8_next(&rest))
        count++;
    for (; count; count--) {
        struct used_glyph part = whole;
        part.character = shaping->is_right_to_left ? utf8_previous(&text) : utf8_next(&text);
        part.advance = (uint16_t)(whole.advance / count);
        word->glyphs[word->count++] = (struct shaped_glyph){
            font_use_glyph(shaping->fonts, shaping->face, part), part.advance, (int32_t)x};
        x += part.advance;
        whole.advance -= part.advance;
        whole.component_count = 0;
    }
}

/* Kerning only moves a cluster, and is kept out of its width so that its glyphs can be reused. */
static void add_cluster(const struct shaping *shaping, struct shaped_word *word, size_t first,
                        size_t end)
{
    struct component components[MOST_COMPONENTS];
    struct used_glyph whole = {.components = components};
    const coordinate origin =
        word->width + (end - first == 1 ? shaping->positions[first].x_offset : 0);
    for (size_t i = first; i < end && whole.component_count < MOST_COMPONENTS; i++) {
        const hb_glyph_position_t *position = &shaping->positions[i];
        const hb_codepoint_t index = shaping->glyphs[i].codepoint;
        components[whole.component_count++] = (struct component){
            (uint16_t)index, within_limit(word->width + position->x_offset - origin),
            within_limit(position->y_offset)};
        word->width += position->x_advance;
        if (position->x_advance)
            whole.advance = (uint16_t)within_limit(
                whole.advance + system_advance(&shaping->fonts->system->harfbuzz,
                                               shaping->face->system->font, index));
    }
    share_out(shaping, word, text_of_cluster(shaping, first, end), whole, origin);
}

static struct shaped_word *collect(const struct shaping *shaping)
{
    struct shaped_word *word =
        arena_zeroed(&shaping->fonts->system->word_arena,
                     sizeof(*word) + shaping->text.length * sizeof(struct shaped_glyph));
    for (size_t first = 0, end = 1; end <= shaping->count; end++) {
        if (end < shaping->count && shaping->glyphs[end].cluster == shaping->glyphs[first].cluster)
            continue;
        add_cluster(shaping, word, first, end);
        first = end;
    }
    word->width = coordinate_max(word->width, 0);
    return word;
}

/* The words are forgotten when the language changes, or when they take much memory. */
static struct map *remembered_words(const struct fonts *fonts)
{
    enum { MOST_MEMORY = 16 << 20 };
    struct system_fonts *system = fonts->system;
    if (system->word_language != fonts->cache->language || system->word_arena.size > MOST_MEMORY) {
        arena_reset(&system->word_arena);
        system->words = (struct map){.arena = &system->word_arena};
        system->word_language = fonts->cache->language;
    }
    system->word_arena.failure = fonts->arena->failure;
    return &system->words;
}

const struct shaped_word *shape_word(struct fonts *fonts, struct slice text,
                                     const struct glyph *first, unsigned font)
{
    enum { WORK_PER_BYTE = 2, HEAD = 3 };
    font &= FONT_AS_TYPED | FONT_CURVES_QUOTES;
    char key[HEAD + LONGEST_RUN * UTF8_MAX_LENGTH] = {(char)first->face, (char)(font >> 8),
                                                      (char)font};
    memcpy(key + HEAD, text.data, text.length);
    struct map_entry *entry =
        map_enter(remembered_words(fonts), (struct slice){key, HEAD + text.length});
    if (entry->value)
        return entry->value;
    struct shaping shaping = {.fonts = fonts,
                              .face = font_embedded(fonts, first->face),
                              .text = text,
                              .font = font,
                              .is_right_to_left = first->is_right_to_left};
    fonts->work += text.length * WORK_PER_BYTE;
    call_harfbuzz(&shaping);
    return entry->value = collect(&shaping);
}

#else

const struct shaped_word *shape_word(struct fonts *fonts, struct slice text,
                                     const struct glyph *first, unsigned font)
{
    (void)text, (void)first, (void)font;
    return ARENA_NEW(fonts->arena, struct shaped_word);
}

#endif
