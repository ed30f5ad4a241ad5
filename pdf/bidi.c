/*
 * Ordering one line by Unicode's bidirectional algorithm, which FriBidi runs.
 *
 * FriBidi works on characters, so the pieces are first spelt out, with a stand-in character for
 * each that is not text. It gives each character a "level", odd where text runs from right to left,
 * and the order in which to show them. Characters are then put together again into "units" that
 * can be drawn in one go: a stretch at an even level; or at an odd level a shaped word, which
 * HarfBuzz has reversed already, or else one character. The units are laid out in FriBidi's order.
 */
#include "pdf/bidi.h"

#include "base/ascii.h"
#include "base/library.h"
#include "base/unicode.h"
#include "base/utf8.h"
#include "config.h"

#include <stdlib.h>

/* The blocks that Unicode has set aside for such scripts. */
static bool runs_right_to_left(uint32_t character)
{
    static const uint32_t blocks[][2] = {{0x0590, 0x08FF},
                                         {0xFB1D, 0xFDFF},
                                         {0xFE70, 0xFEFC},
                                         {0x10800, 0x10FFF},
                                         {0x1E800, 0x1EFFF}};
    for (size_t i = 0; i < COUNT_OF(blocks) && character >= blocks[i][0]; i++)
        if (character <= blocks[i][1])
            return true;
    return false;
}

void bidi_count_letters(struct slice text, struct letter_counts *counts)
{
    while (text.length) {
        const uint32_t character = utf8_next(&text);
        if (runs_right_to_left(character))
            counts->right_to_left++;
        else
            counts->other += unicode_is_letter(character);
    }
}

static void keep_order(const struct piece *pieces, size_t count, struct piece_list *out)
{
    for (size_t i = 0; i < count; i++)
        *ARENA_PUSH(out->arena, out) = pieces[i];
}

#if HAVE_FRIBIDI

#include <fribidi.h>

/* clang-format off */
#define FRIBIDI_FUNCTIONS(X) \
    X(fribidi_get_bidi_types) X(fribidi_get_bracket_types) X(fribidi_get_par_embedding_levels_ex) \
    X(fribidi_reorder_line) X(fribidi_get_mirror_char)
/* clang-format on */
#define MEMBER(name) LIBRARY_FUNCTION(name);
#define NAME(name) #name "\0"

/* The library, and arrays with an item for each character, which serve line after line. */
struct bidi {
    struct fribidi {
        FRIBIDI_FUNCTIONS(MEMBER)
    } library;
    bool is_loaded;
    size_t count, capacity;
    FriBidiChar *characters;
    FriBidiCharType *types;
    FriBidiBracketType *brackets;
    FriBidiLevel *levels;
    FriBidiStrIndex *order; /* The characters from left to right. */
    size_t *units;          /* Where in the output each character's unit is. */
};

static struct bidi *open_bidi(struct fonts *fonts)
{
    if (!fonts->bidi) {
        fonts->bidi = ARENA_NEW(fonts->arena, struct bidi);
        fonts->bidi->is_loaded = library_load(LIBRARY_FRIBIDI, FRIBIDI_FUNCTIONS(NAME),
                                              &fonts->bidi->library, sizeof(struct fribidi));
    }
    return fonts->bidi;
}

static void make_room(struct bidi *bidi, struct arena *arena, size_t count)
{
    if (count <= bidi->capacity)
        return;
    count *= 2;
    bidi->characters = ARENA_ARRAY(arena, FriBidiChar, count);
    bidi->types = ARENA_ARRAY(arena, FriBidiCharType, count);
    bidi->brackets = ARENA_ARRAY(arena, FriBidiBracketType, count);
    bidi->levels = ARENA_ARRAY(arena, FriBidiLevel, count);
    bidi->order = ARENA_ARRAY(arena, FriBidiStrIndex, count);
    bidi->units = ARENA_ARRAY(arena, size_t, count);
    bidi->capacity = count;
}

static void spell_out(struct bidi *bidi, struct arena *arena, const struct piece *pieces,
                      size_t count)
{
    enum { OBJECT = 0xFFFC, INVISIBLE = 0x2060 };
    size_t most = 0;
    for (size_t i = 0; i < count; i++)
        most += pieces[i].length + 1;
    make_room(bidi, arena, most);
    bidi->count = 0;
    for (const struct piece *piece = pieces; piece < pieces + count; piece++) {
        if (piece->kind == PIECE_TEXT)
            for (struct slice text = piece_text(piece); text.length;)
                bidi->characters[bidi->count++] = utf8_next(&text);
        else if (!piece->width)
            bidi->characters[bidi->count++] = INVISIBLE;
        else
            bidi->characters[bidi->count++] = piece->kind == PIECE_MOTION ? OBJECT : ' ';
    }
}

/*
 * In Arabic text the algorithm would show --all as all--, and tmp/ as /tmp. Such signs count as
 * Latin letters.
 */
static void keep_options_whole(struct bidi *bidi)
{
    bool leads_to_letter = false;
    for (size_t i = bidi->count; i--;) {
        const FriBidiChar character = bidi->characters[i];
        if (leads_to_letter && character < 0x80 && ascii_is_one_of((int)character, "-+/.~$%"))
            bidi->types[i] = FRIBIDI_TYPE_LTR;
        else
            leads_to_letter = ascii_is_letter((int)character);
        if (character == '/' && i && ascii_is_letter((int)bidi->characters[i - 1]))
            bidi->types[i] = FRIBIDI_TYPE_LTR;
    }
}

/* FriBidi fails only for lack of memory. */
static bool resolve(struct bidi *bidi, bool is_right_to_left)
{
    const struct fribidi *library = &bidi->library;
    const FriBidiStrIndex count = (FriBidiStrIndex)bidi->count;
    FriBidiParType base = is_right_to_left ? FRIBIDI_PAR_RTL : FRIBIDI_PAR_LTR;
    library->fribidi_get_bidi_types(bidi->characters, count, bidi->types);
    keep_options_whole(bidi);
    library->fribidi_get_bracket_types(bidi->characters, count, bidi->types, bidi->brackets);
    for (FriBidiStrIndex i = 0; i < count; i++)
        bidi->order[i] = i;
    return library->fribidi_get_par_embedding_levels_ex(bidi->types, bidi->brackets, count, &base,
                                                        bidi->levels) &&
           library->fribidi_reorder_line(0, bidi->types, count, 0, base, bidi->levels, NULL,
                                         bidi->order);
}

/* Removes and returns the first unit of the text, whose first character is number `first`. */
static struct slice take_unit(struct fonts *fonts, struct slice *text, size_t first, unsigned font)
{
    const FriBidiLevel *levels = fonts->bidi->levels;
    struct slice rest = *text;
    size_t count = 0;
    for (; rest.length && count < LONGEST_RUN && levels[first + count] == levels[first]; count++)
        utf8_next(&rest);
    struct slice unit = slice_between(text->data, rest.data);
    if (levels[first] % 2) {
        struct run run;
        rest = unit;
        run_take(&run, fonts, &rest, font);
        const bool is_word = run.kind == RUN_SHAPED && run.glyph.is_right_to_left;
        unit.length = is_word ? unit.length - rest.length : utf8_length(unit.data[0]);
    }
    *text = slice_drop(*text, unit.length);
    return unit;
}

/* From right to left, an opening bracket looks like ")". */
static struct slice mirror(const struct bidi *bidi, struct arena *arena, struct slice unit,
                           size_t first)
{
    FriBidiChar mirrored;
    if (bidi->levels[first] % 2 == 0 ||
        !bidi->library.fribidi_get_mirror_char(bidi->characters[first], &mirrored))
        return unit;
    char bytes[UTF8_MAX_LENGTH];
    return arena_copy(arena, (struct slice){bytes, utf8_encode(mirrored, bytes)});
}

/* Returns the number of the character after the piece's last. */
static size_t divide_text(struct fonts *fonts, struct piece piece, size_t next,
                          struct piece_list *out)
{
    for (struct slice text = piece_text(&piece); text.length;) {
        struct slice unit = take_unit(fonts, &text, next, piece.font);
        const struct slice shown = mirror(fonts->bidi, out->arena, unit, next);
        for (; unit.length; utf8_next(&unit))
            fonts->bidi->units[next++] = out->count;
        piece.text = shown.data;
        piece.length = (uint32_t)shown.length;
        piece.width = run_measure(fonts, shown, piece.font, font_size(piece.font));
        *ARENA_PUSH(out->arena, out) = piece;
    }
    return next;
}

void bidi_order(struct fonts *fonts, const struct piece *pieces, size_t count,
                bool is_right_to_left, struct piece_list *out)
{
    struct bidi *bidi = open_bidi(fonts);
    if (!bidi->is_loaded || !count) {
        keep_order(pieces, count, out);
        return;
    }
    spell_out(bidi, fonts->arena, pieces, count);
    if (!resolve(bidi, is_right_to_left))
        longjmp(*fonts->arena->failure, 1);
    for (size_t i = 0, next = 0; i < count; i++) {
        if (pieces[i].kind == PIECE_TEXT) {
            next = divide_text(fonts, pieces[i], next, out);
        } else {
            bidi->units[next++] = out->count;
            *ARENA_PUSH(out->arena, out) = pieces[i];
        }
    }
    coordinate x = pieces->x;
    for (size_t i = 0, last = SIZE_MAX; i < bidi->count; i++) {
        if (bidi->units[bidi->order[i]] == last)
            continue;
        last = bidi->units[bidi->order[i]];
        out->items[last].x = x;
        x += out->items[last].width;
    }
}

#else

void bidi_order(struct fonts *fonts, const struct piece *pieces, size_t count,
                bool is_right_to_left, struct piece_list *out)
{
    (void)fonts, (void)is_right_to_left;
    keep_order(pieces, count, out);
}

#endif

static int compare_places(const void *first, const void *second)
{
    const struct piece *left = first;
    const struct piece *right = second;
    if (left->x != right->x)
        return left->x < right->x ? -1 : 1;
    return (left->width > right->width) - (left->width < right->width);
}

void bidi_sort(struct piece *pieces, size_t count)
{
    if (count)
        qsort(pieces, count, sizeof(*pieces), compare_places);
}

coordinate bidi_text(struct pen *pen, struct point at, struct slice text,
                     const struct lettering *lettering)
{
    struct letter_counts counts = {0};
    bidi_count_letters(text, &counts);
    if (!counts.right_to_left)
        return pen_text(pen, at, text, lettering);
    const struct piece whole = {
        .text = text.data, .length = (uint32_t)text.length, .font = lettering->font};
    struct piece_list units = {.arena = pen->ink->arena};
    bidi_order(pen->fonts, &whole, 1, counts.right_to_left > counts.other, &units);
    bidi_sort(units.items, units.count);
    for (size_t i = 0; i < units.count; i++)
        at.x = pen_text(pen, at, piece_text(&units.items[i]), lettering);
    return at.x;
}
