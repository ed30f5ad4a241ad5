/* The encodings that pages had before UTF-8, by the language folder that they are in. */
#include "input/encoding.h"

#include "base/path.h"

/* Where man-db has a row, the usual encoding is the same. In strcmp order. */
static const struct language {
    char name[12], usual[12], windows[8];
} languages[] = {
    {"ar", "ISO-8859-6", "CP1256"},
    {"be", "CP1251", ""},
    {"bg", "CP1251", ""},
    {"bs", "ISO-8859-2", "CP1250"},
    {"ca", "CP1252", ""},
    {"cs", "ISO-8859-2", "CP1250"},
    {"da", "CP1252", ""},
    {"de", "CP1252", ""},
    {"el", "ISO-8859-7", "CP1253"},
    {"eo", "ISO-8859-3", ""},
    {"es", "CP1252", ""},
    {"et", "CP1252", ""},
    {"fi", "CP1252", ""},
    {"fr", "CP1252", ""},
    {"ga", "CP1252", ""},
    {"gl", "CP1252", ""},
    {"he", "ISO-8859-8", "CP1255"},
    {"hr", "ISO-8859-2", "CP1250"},
    {"hu", "ISO-8859-2", "CP1250"},
    {"id", "CP1252", ""},
    {"is", "CP1252", ""},
    {"it", "CP1252", ""},
    {"ja", "EUC-JP", "CP932"},
    {"ko", "EUC-KR", "CP949"},
    {"lt", "ISO-8859-13", "CP1257"},
    {"lv", "ISO-8859-13", "CP1257"},
    {"mk", "ISO-8859-5", "CP1251"},
    {"nb", "CP1252", ""},
    {"nl", "CP1252", ""},
    {"nn", "CP1252", ""},
    {"no", "CP1252", ""},
    {"pl", "ISO-8859-2", "CP1250"},
    {"pt", "CP1252", ""},
    {"ro", "ISO-8859-2", "CP1250"},
    {"ru", "KOI8-R", "CP1251"},
    {"sk", "ISO-8859-2", "CP1250"},
    {"sl", "ISO-8859-2", "CP1250"},
    {"sr", "ISO-8859-5", "CP1251"},
    {"sr@latin", "ISO-8859-2", "CP1250"},
    {"sv", "CP1252", ""},
    {"th", "TIS-620", "CP874"},
    {"tr", "ISO-8859-9", "CP1254"},
    {"uk", "KOI8-U", "CP1251"},
    {"vi", "TCVN5712-1", "CP1258"},
    {"zh_CN", "GBK", "GB18030"},
    {"zh_HK", "BIG5HKSCS", ""},
    {"zh_SG", "GBK", "GB18030"},
    {"zh_TW", "BIG5", "CP950"},
};

/* The "ru" of man/ru/man1/ls.1, or of man/ru/man4/i386/apm.4. */
static struct slice language_folder(struct slice path)
{
    for (int depth = 0; depth < 2; depth++) {
        path = path_parent(path);
        if (path_is_section_folder(path_name(path)))
            return path_name(path_parent(path));
    }
    return SLICE("");
}

/* The name is language[_TERRITORY][.codeset][@modifier]. */
struct folder_encodings encodings_of_folder(struct arena *arena, struct slice path)
{
    struct slice modifier = language_folder(path);
    struct slice codeset = slice_split(&modifier, '@');
    const struct slice locale = slice_split(&codeset, '.');
    const struct slice language = slice_take(locale, slice_find(locale, '_'));
    const struct language *row =
        SLICE_SEARCH(ARENA_JOIN(arena, language, SLICE("@"), modifier), languages);
    if (!row)
        row = SLICE_SEARCH(locale, languages);
    if (!row)
        row = SLICE_SEARCH(language, languages);
    return (struct folder_encodings){codeset.length ? arena_copy(arena, codeset).data : NULL,
                                     row ? row->usual : NULL,
                                     row && row->windows[0] ? row->windows : NULL};
}
