/* The digits of postings, their values, and packing them into bytes. */
#include "search/postings.h"

const char postings_digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";

const uint8_t postings_values[256] = {
    ['A'] = 0,  ['B'] = 1,  ['C'] = 2,  ['D'] = 3,  ['E'] = 4,  ['F'] = 5,  ['G'] = 6,  ['H'] = 7,
    ['I'] = 8,  ['J'] = 9,  ['K'] = 10, ['L'] = 11, ['M'] = 12, ['N'] = 13, ['O'] = 14, ['P'] = 15,
    ['Q'] = 16, ['R'] = 17, ['S'] = 18, ['T'] = 19, ['U'] = 20, ['V'] = 21, ['W'] = 22, ['X'] = 23,
    ['Y'] = 24, ['Z'] = 25, ['a'] = 26, ['b'] = 27, ['c'] = 28, ['d'] = 29, ['e'] = 30, ['f'] = 31,
    ['g'] = 32, ['h'] = 33, ['i'] = 34, ['j'] = 35, ['k'] = 36, ['l'] = 37, ['m'] = 38, ['n'] = 39,
    ['o'] = 40, ['p'] = 41, ['q'] = 42, ['r'] = 43, ['s'] = 44, ['t'] = 45, ['u'] = 46, ['v'] = 47,
    ['w'] = 48, ['x'] = 49, ['y'] = 50, ['z'] = 51, ['0'] = 52, ['1'] = 53, ['2'] = 54, ['3'] = 55,
    ['4'] = 56, ['5'] = 57, ['6'] = 58, ['7'] = 59, ['8'] = 60, ['9'] = 61, ['-'] = 62, ['_'] = 63,
};

size_t postings_pack(struct slice digits, char *bytes)
{
    size_t length = 0;
    while (digits.length) {
        uint32_t group = 0;
        for (int i = 0; i < 4; i++)
            group = group << 6 | (digits.length ? postings_take_digit(&digits) : POSTINGS_MORE);
        for (int shift = 16; shift >= 0; shift -= 8)
            bytes[length++] = (char)(group >> shift);
    }
    return length;
}

struct slice postings_unpack(struct arena *arena, struct slice bytes)
{
    const size_t length = bytes.length / 3 * 4;
    const unsigned char *next = (const unsigned char *)bytes.data;
    char *text = arena_allocate(arena, length);
    for (size_t i = 0; i < length; i += 4, next += 3) {
        const uint32_t group = (uint32_t)next[0] << 16 | (uint32_t)next[1] << 8 | next[2];
        text[i] = postings_digits[group >> 18];
        text[i + 1] = postings_digits[group >> 12 & POSTINGS_LARGEST_DIGIT];
        text[i + 2] = postings_digits[group >> 6 & POSTINGS_LARGEST_DIGIT];
        text[i + 3] = postings_digits[group & POSTINGS_LARGEST_DIGIT];
    }
    return (struct slice){text, length};
}
