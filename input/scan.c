/* Finding the first byte that keeps a file from being clean text. Most files have none. */
#include "input/stages.h"

#include "base/utf8.h"
#include "base/vector.h"

/*
 * Only this scan is long enough to gain from AVX2. The C library already knows whether it can be
 * used; to ask the processor again is slow in a virtual machine.
 */
#if defined(__SSE2__) && __has_include(<sys/platform/x86.h>)
#include <immintrin.h>
#include <sys/platform/x86.h>
#define HAVE_AVX2 1
#else
#define HAVE_AVX2 0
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

#if HAVE_AVX2

/* As the first test of common_length, on 64 bytes at a time. */
__attribute__((target("avx2"))) static size_t ascii_length_widely(struct slice bytes)
{
    typedef int8_t wide __attribute__((vector_size(32)));
    size_t length = 0;
    for (wide first, second; bytes.length - length >= 2 * sizeof(wide);
         length += 2 * sizeof(wide)) {
        memcpy(&first, bytes.data + length, sizeof(wide));
        memcpy(&second, bytes.data + length + sizeof(wide), sizeof(wide));
        const wide common =
            (((first >= ' ') & (first != 0x7F)) | (first == '\t') | (first == '\n')) &
            (((second >= ' ') & (second != 0x7F)) | (second == '\t') | (second == '\n'));
        if (~_mm256_movemask_epi8((__m256i)common))
            break;
    }
    return length;
}

#endif

/* How much of a vector is printable ASCII, tab, LF, or two-byte characters from U+00C0 on. */
static size_t common_length(vector bytes)
{
    const unsigned ascii =
        vector_bits(vector_between(bytes, ' ', '~') | vector_between(bytes, '\t', '\n'));
    if (ascii == (1U << VECTOR_SIZE) - 1)
        return VECTOR_SIZE;
    const unsigned pairs = vector_bits(vector_between(bytes, 0xC3, 0xDF)) &
                           vector_bits(vector_between(bytes, 0x80, 0xBF)) >> 1;
    return vector_first(~(ascii | pairs | pairs << 1));
}

static struct slice skip_common(struct slice bytes)
{
#if HAVE_AVX2
    if (CPU_FEATURE_ACTIVE(AVX2))
        bytes = slice_drop(bytes, ascii_length_widely(bytes));
#endif
    for (size_t length; HAVE_VECTORS && bytes.length >= VECTOR_SIZE &&
                        (length = common_length(vector_load(bytes.data)));)
        bytes = slice_drop(bytes, length);
    while (bytes.length && bytes.data[0] >= ' ' && bytes.data[0] <= '~')
        bytes = slice_drop(bytes, 1);
    return bytes;
}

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
