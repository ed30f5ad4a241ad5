/* Choosing a locale for ncurses, and measuring text in it. */
#include "reader/encoding.h"

#include "base/utf8.h"
#include "term/term.h"

#include <langinfo.h>
#include <limits.h>
#include <locale.h>
#include <wchar.h>

/* Elsewhere, a wide character is a code point only in a locale that is UTF-8. */
#ifdef __STDC_ISO_10646__
enum { WIDE_IS_UNICODE = true };
#else
enum { WIDE_IS_UNICODE = false };
#endif

static bool is_utf8(void)
{
    return !strcmp(nl_langinfo(CODESET), "UTF-8");
}

/*
 * Quire goes by the locale's name, but ncurses needs one that is installed. Over ssh, the user's
 * often is not. Then any other will do for UTF-8, and the rest get the C locale, which is ASCII.
 */
bool encoding_adopt(enum encoding encoding)
{
    static const char names[][12] = {"", "C.UTF-8", "en_US.UTF-8"};
    for (size_t i = 0; encoding == ENCODING_UTF8 && i < COUNT_OF(names); i++)
        if (setlocale(LC_CTYPE, names[i]) && is_utf8())
            return true;
    if (encoding != ENCODING_OTHER || !WIDE_IS_UNICODE || !setlocale(LC_CTYPE, "") || is_utf8())
        (void)setlocale(LC_CTYPE, "C");
    return false;
}

int encoding_width(uint32_t character)
{
    char bytes[MB_LEN_MAX];
    if (character < 0x80)
        return 1;
    const bool is_known =
        WIDE_IS_UNICODE && wcrtomb(bytes, (wchar_t)character, &(mbstate_t){0}) != (size_t)-1;
    return is_known ? wcwidth((wchar_t)character) : -1;
}

static coordinate measure_spelt(struct device *device, struct slice text, unsigned font)
{
    struct device ascii = term_measuring_device(true);
    coordinate width = 0;
    (void)device;
    while (text.length) {
        const char *start = text.data;
        const int own_width = encoding_width(utf8_next(&text));
        width += own_width >= 0 ? own_width
                                : ascii.measure(&ascii, slice_between(start, text.data), font);
    }
    return width;
}

struct device encoding_device(bool is_ascii)
{
    struct device device = term_measuring_device(is_ascii);
    if (is_ascii)
        device.measure = measure_spelt;
    return device;
}

int encoding_measure(bool is_ascii, struct slice text)
{
    struct device device = encoding_device(is_ascii);
    return (int)device.measure(&device, text, FONT_ROMAN);
}
