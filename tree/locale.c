/* From the names of locales and of folders to language tags. */
#include "tree/locale.h"

#include "base/ascii.h"
#include "base/path.h"

/* Each code has a space on both sides. These are ISO 639-1, then longer codes of glibc's. */
static const char languages[] =
    " aa ab ae af ak am an ar as av ay az ba be bg bi bm bn bo br bs ca ce ch co cr cs cu cv cy da"
    " de dv dz ee el en eo es et eu fa ff fi fj fo fr fy ga gd gl gn gu gv ha he hi ho hr ht hu hy"
    " hz ia id ie ig ii ik io is it iu ja jv ka kg ki kj kk kl km kn ko kr ks ku kv kw ky la lb lg"
    " li ln lo lt lu lv mg mh mi mk ml mn mr ms mt my na nb nd ne ng nl nn no nr nv ny oc oj om or"
    " os pa pi pl ps pt qu rm rn ro ru rw sa sc sd se sg si sk sl sm sn so sq sr ss st su sv sw ta"
    " te tg th ti tk tl tn to tr ts tt tw ty ug uk ur uz ve vi vo wa wo xh yi yo za zh zu"
    " ast ckb crh csb dsb fil fur hsb kab kok mai nds nso sat syr szl yue ";
static const char right_to_left[] = " ar ckb dv fa he ks ps sd syr ug ur yi ";

static bool is_listed(const char *list, struct slice code)
{
    char word[sizeof(" abc ")] = "    ";
    if (code.length < 2 || code.length > 3)
        return false;
    memcpy(word + 1, code.data, code.length);
    return slice_contains(slice_of(list), (struct slice){word, code.length + 2});
}

/* Removes and returns the letters and digits at the start. */
static struct slice take_word(struct slice *text)
{
    size_t length = 0;
    while (length < text->length && ascii_is_alphanumeric(text->data[length]))
        length++;
    const struct slice word = slice_take(*text, length);
    *text = slice_drop(*text, length);
    return word;
}

static void append_part(struct language_tag *tag, struct slice part)
{
    size_t length = strlen(tag->text);
    if (length)
        tag->text[length++] = '-';
    memcpy(tag->text + length, part.data, part.length);
}

struct language_tag locale_tag(struct slice locale)
{
    const struct slice language = take_word(&locale);
    if (language.length < 2 || language.length > 3 || !ascii_is_lower(language.data[0]))
        return (struct language_tag){"en", false};
    struct language_tag tag = {"", is_listed(right_to_left, language)};
    append_part(&tag, language);
    if (slice_ends_with(locale, "@latin"))
        append_part(&tag, SLICE("Latn"));
    else if (slice_ends_with(locale, "@cyrillic"))
        append_part(&tag, SLICE("Cyrl"));
    if (slice_starts_with(locale, "_") || slice_starts_with(locale, "-")) {
        locale = slice_drop(locale, 1);
        const struct slice region = take_word(&locale);
        if (region.length >= 2 && region.length <= 4)
            append_part(&tag, region);
    }
    return tag;
}

/* Any folder may hold a man1, so only a known code counts: "de" is a language, "tmp" is not. */
static bool names_language(struct slice folder)
{
    return is_listed(languages, take_word(&folder)) &&
           (!folder.length || ascii_is_one_of(folder.data[0], "_.@"));
}

/* The "de" of de/man1/ls.1 or of de/man4/i386/apm.4, or nothing. */
static struct slice locale_of_path(struct slice path)
{
    for (int level = 0; level < 2; level++) {
        path = path_parent(path);
        const struct slice above = path_name(path_parent(path));
        if (slice_starts_with(path_name(path), "man") && names_language(above))
            return above;
    }
    return SLICE("");
}

struct language_tag locale_of_page(const struct document *document,
                                   const struct format_options *options)
{
    const struct slice folder = locale_of_path(slice_of(document->context.sources.items[0].name));
    return locale_tag(folder.length || !options->locale ? folder : slice_of(options->locale));
}
