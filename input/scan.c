/* Finding the first byte that keeps a file from being clean text. Most files have none. */
#include "input/stages.h"

#include "base/utf8.h"
#include "base/vector.h"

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
