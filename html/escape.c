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

/* Copies text up to a special character, and returns where that is. It may copy a few bytes too
 * many. */
static inline const char *copy_plain(char *to, const char *cursor, const char *end)
{
#ifdef __SSE2__
    for (; end - cursor >= 16; cursor += 16, to += 16) {
        const __m128i bytes = _mm_loadu_si128((const __m128i *)(const void *)cursor);
        /* One bit tells '<' from '>', and one '"' from '&'. */
        const __m128i angles =
            _mm_cmpeq_epi8(_mm_or_si128(bytes, _mm_set1_epi8('<' ^ '>')), _mm_set1_epi8('>'));
        const __m128i others =
            _mm_cmpeq_epi8(_mm_or_si128(bytes, _mm_set1_epi8('"' ^ '&')), _mm_set1_epi8('&'));
        const __m128i controls = _mm_cmpeq_epi8(_mm_min_epu8(bytes, _mm_set1_epi8(' ' - 1)), bytes);
        const unsigned found =
            (unsigned)_mm_movemask_epi8(_mm_or_si128(_mm_or_si128(angles, others), controls));
        _mm_storeu_si128((__m128i *)(void *)to, bytes);
        if (found)
            return cursor + __builtin_ctz(found);
    }
#endif
    while (cursor < end && !is_special(*cursor))
        *to++ = *cursor++;
    return cursor;
}

void html_escape(struct output *output, struct slice text)
{
    enum { CHUNK = 1024 };
    static const char *const entities[] = {
        ['"'] = "&quot;", ['&'] = "&amp;", ['<'] = "&lt;", ['>'] = "&gt;"};
    while (text.length) {
        const size_t chunk = text.length < CHUNK ? text.length : CHUNK;
        char *to = output_reserve(output, chunk);
        const char *special = copy_plain(to, text.data, text.data + chunk);
        const size_t length = (size_t)(special - text.data);
        output_commit(output, to + length);
        if (length < chunk)
            output_string(output, *special < ' ' ? " " : entities[(unsigned char)*special]);
        text = slice_drop(text, length + (length < chunk));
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
