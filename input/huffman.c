/* Making a code's tables from its lengths, and finding the rare long codes. */
#include "input/huffman.h"

/* Every string of bits must start with just one code, unless there is only one, or none. */
static bool is_proper(const uint16_t *counts, unsigned used)
{
    int unused = 1;
    for (unsigned length = 1; length <= HUFFMAN_LONGEST && unused >= 0; length++)
        unused = unused * 2 - counts[length];
    return !unused || (used <= 1 && used == counts[1]);
}

/* Codes are read from their top bit, so they count upward in a mirror. */
static unsigned next_mirrored(unsigned code, unsigned length)
{
    unsigned bit = 1U << (length - 1);
    while (code & bit)
        bit >>= 1;
    return bit ? (code & (bit - 1)) | bit : 0;
}

/* The table for codes one bit longer starts as two copies of the table so far. */
static void fill_table(struct huffman *code)
{
    const struct huffman_entry *entry = code->in_order;
    unsigned index = 0;
    code->table[0] = (struct huffman_entry){0};
    for (unsigned length = 1; length <= HUFFMAN_TABLE_BITS; length++) {
        const size_t half = (size_t)1 << (length - 1);
        memcpy(code->table + half, code->table, half * sizeof(*entry));
        for (unsigned i = 0; i < code->counts[length]; i++) {
            code->table[index] = *entry++;
            index = next_mirrored(index, length);
        }
    }
}

bool huffman_build(struct huffman *code, const uint8_t *lengths, unsigned count,
                   struct meaning (*meaning_of)(unsigned symbol))
{
    unsigned starts[HUFFMAN_LONGEST + 1] = {0};
    memset(code->counts, 0, sizeof(code->counts));
    for (unsigned symbol = 0; symbol < count; symbol++)
        code->counts[lengths[symbol]]++;
    if (!is_proper(code->counts, count - code->counts[0]))
        return false;
    for (unsigned length = 1; length < HUFFMAN_LONGEST; length++)
        starts[length + 1] = starts[length] + code->counts[length];
    for (unsigned symbol = 0; symbol < count; symbol++) {
        const uint8_t length = lengths[symbol];
        if (!length)
            continue;
        const struct meaning meaning = meaning_of(symbol);
        code->in_order[starts[length]++] = (struct huffman_entry){
            (uint8_t)(length + meaning.extra_bits), length, (uint16_t)meaning.base};
    }
    fill_table(code);
    return true;
}

/* The codes of one length are consecutive numbers, and follow on from the shorter ones. */
struct huffman_entry huffman_find_slowly(const struct huffman *code, uint64_t bits)
{
    const struct huffman_entry *first = code->in_order;
    unsigned rank = 0;
    for (unsigned length = 1; length <= HUFFMAN_LONGEST; length++, bits >>= 1) {
        rank = rank * 2 + (bits & 1);
        if (rank < code->counts[length])
            return first[rank];
        rank -= code->counts[length];
        first += code->counts[length];
    }
    return (struct huffman_entry){1, 1, HUFFMAN_INVALID};
}
