/* Escaping text, a run at a time. */
#include "html/escape.h"

#include "base/ascii.h"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

static inline bool is_special(char byte)
{
    static const bool is_markup[256] = {['"'] = true, ['&'] = true, ['<'] = true, ['>'] = true};
    return is_markup[(unsigned char)byte] || (unsigned char)byte < ' ';
}

static inline const char *find_special(const char *cursor, const char *end)
{
#ifdef __SSE2__
    for (; end - cursor >= 16; cursor += 16) {
        const __m128i bytes = _mm_loadu_si128((const __m128i *)(const void *)cursor);
        /* One bit tells '<' from '>', and one '"' from '&'. */
        const __m128i angles =
            _mm_cmpeq_epi8(_mm_or_si128(bytes, _mm_set1_epi8('<' ^ '>')), _mm_set1_epi8('>'));
        const __m128i others =
            _mm_cmpeq_epi8(_mm_or_si128(bytes, _mm_set1_epi8('"' ^ '&')), _mm_set1_epi8('&'));
        const __m128i controls = _mm_cmpeq_epi8(_mm_min_epu8(bytes, _mm_set1_epi8(' ' - 1)), bytes);
        const unsigned found =
            (unsigned)_mm_movemask_epi8(_mm_or_si128(_mm_or_si128(angles, others), controls));
        if (found)
            return cursor + __builtin_ctz(found);
    }
#endif
    while (cursor < end && !is_special(*cursor))
        cursor++;
    return cursor;
}

void html_escape(struct output *output, struct slice text)
{
    static const char *const entities[] = {
        ['"'] = "&quot;", ['&'] = "&amp;", ['<'] = "&lt;", ['>'] = "&gt;"};
    while (text.length) {
        const char *special = find_special(text.data, text.data + text.length);
        const struct slice run = slice_between(text.data, special);
        output_write(output, run);
        if (run.length == text.length)
            return;
        output_string(output, *special < ' ' ? " " : entities[(unsigned char)*special]);
        text = slice_drop(text, run.length + 1);
    }
}

void html_encode(struct buffer *url, struct slice text, const char *kept)
{
    static const char digits[] = "0123456789ABCDEF";
    for (size_t i = 0; i < text.length; i++) {
        const unsigned char byte = (unsigned char)text.data[i];
        if (ascii_is_alphanumeric(byte) || ascii_is_one_of(byte, kept))
            buffer_append_byte(url, text.data[i]);
        else
            buffer_append(url,
                          (struct slice){(char[]){'%', digits[byte >> 4], digits[byte & 15]}, 3});
    }
}
