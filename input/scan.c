/* Finding the first byte that keeps a file from being clean text. Most files have none. */
#include "input/stages.h"

#include "base/utf8.h"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

size_t input_sequence_length(struct slice bytes)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const size_t length = utf8_length(bytes.data[0]);
    if (length == 1 || length > bytes.length || (unsigned char)bytes.data[0] > 0xF4)
        return 0;
    for (size_t i = 1; i < length; i++)
        if (!utf8_is_continuation(bytes.data[i]))
            return 0;
    const uint32_t code_point = utf8_next(&bytes);
    return code_point >= least[length] && unicode_is_valid(code_point) ? length : 0;
}

/* The length of the first character if clean text may hold it, else 0. */
static size_t clean_character_length(struct slice bytes)
{
    enum {
        KEPT_CONTROLS = 1 << 1 | 1 << 2 | 1 << 3 | 1 << '\a' | 1 << '\b' | 1 << '\t' | 1 << '\n'
    };
    const unsigned char first = (unsigned char)bytes.data[0];
    if (first < ' ')
        return (unsigned)KEPT_CONTROLS >> first & 1;
    if (first < 0x7F)
        return 1;
    const size_t length = input_sequence_length(bytes);
    return length && !unicode_is_control(utf8_next(&bytes)) ? length : 0;
}

#ifdef __SSE2__

enum { BLOCK_SIZE = 16, WHOLE_BLOCK = 0xFFFF };

/* A bit for each byte from `first` to `last`, which lie on the same side of 0x80. */
static unsigned bytes_between(__m128i block, int first, int last)
{
    const __m128i below = _mm_cmplt_epi8(block, _mm_set1_epi8((char)first));
    const __m128i above = _mm_cmpgt_epi8(block, _mm_set1_epi8((char)last));
    return (unsigned)_mm_movemask_epi8(_mm_or_si128(below, above)) ^ WHOLE_BLOCK;
}

/* How much of a block is printable ASCII, tab, LF, or two-byte characters from U+00C0 on. */
static size_t common_length(__m128i block)
{
    const unsigned ascii = bytes_between(block, ' ', '~') | bytes_between(block, '\t', '\n');
    if (ascii == WHOLE_BLOCK)
        return BLOCK_SIZE;
    const unsigned pairs = bytes_between(block, 0xC3, 0xDF) & bytes_between(block, 0x80, 0xBF) >> 1;
    return (size_t)__builtin_ctz(~(ascii | pairs | pairs << 1));
}

static struct slice skip_common(struct slice bytes)
{
    while (bytes.length >= BLOCK_SIZE) {
        const size_t length = common_length(_mm_loadu_si128((const void *)bytes.data));
        if (!length)
            break;
        bytes = slice_drop(bytes, length);
    }
    return bytes;
}

#else

static struct slice skip_common(struct slice bytes)
{
    while (bytes.length && bytes.data[0] >= ' ' && bytes.data[0] <= '~')
        bytes = slice_drop(bytes, 1);
    return bytes;
}

#endif

size_t input_clean_length(struct slice bytes)
{
    struct slice rest = skip_common(bytes);
    while (rest.length) {
        const size_t length = clean_character_length(rest);
        if (!length)
            break;
        rest = skip_common(slice_drop(rest, length));
    }
    return bytes.length - rest.length;
}
