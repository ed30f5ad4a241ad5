/* Walking a table's b-tree, and decoding its records. */
#include "db/peek.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    FILE_HEADER_SIZE = 100,
    INTERIOR_BLOCK = 5,
    LEAF_BLOCK = 13,
    FIRST_TEXT_TYPE = 12,
    DEEPEST = 8,
    /* A longer record keeps only its start in its leaf, and the rest in a chain of blocks. */
    MOST_IN_LEAF = PEEK_BLOCK_SIZE - 35,
    LEAST_IN_LEAF = (PEEK_BLOCK_SIZE - 12) * 32 / 255 - 23,
    LINK_SIZE = 4,
};

struct level {
    struct slice header; /* The block, from its own header on. */
    size_t next_cell;
    char block[PEEK_BLOCK_SIZE];
};

struct peek {
    int file;
    size_t size;
    size_t reads_left; /* A table has each block once at most, so this ends any cycle. */
    bool is_damaged;
    char header[FILE_HEADER_SIZE];
    char *record;
    size_t length, capacity;
    int depth;
    struct level levels[DEEPEST];
};

/* Each of these three makes do with what is there, if `bytes` is too short. */

static struct slice from(struct slice bytes, uint64_t offset)
{
    return slice_drop(bytes, offset < bytes.length ? (size_t)offset : bytes.length);
}

static uint64_t number_at(struct slice bytes, size_t offset, size_t size)
{
    uint64_t number = 0;
    for (size_t i = offset; i < offset + size && i < bytes.length; i++)
        number = number << 8 | (unsigned char)bytes.data[i];
    return number;
}

static uint64_t take_varint(struct slice *bytes)
{
    uint64_t number = 0;
    for (bool goes_on = true; goes_on && bytes->length; *bytes = slice_drop(*bytes, 1)) {
        number = number << 7 | ((unsigned char)bytes->data[0] & 0x7FU);
        goes_on = bytes->data[0] & 0x80;
    }
    return number;
}

static bool check(struct peek *peek, bool holds)
{
    peek->is_damaged = peek->is_damaged || !holds;
    return !peek->is_damaged;
}

static bool read_block(struct peek *peek, uint64_t number, char *block)
{
    return check(peek, number && peek->reads_left-- &&
                           pread(peek->file, block, PEEK_BLOCK_SIZE,
                                 (off_t)(number - 1) * PEEK_BLOCK_SIZE) == PEEK_BLOCK_SIZE);
}

static void descend(struct peek *peek, uint64_t number)
{
    if (!check(peek, peek->depth < DEEPEST && number <= UINT32_MAX))
        return;
    struct level *level = &peek->levels[peek->depth++];
    level->next_cell = 0;
    level->header =
        from((struct slice){level->block, PEEK_BLOCK_SIZE}, number == 1 ? FILE_HEADER_SIZE : 0);
    if (read_block(peek, number, level->block))
        check(peek, level->header.data[0] == INTERIOR_BLOCK || level->header.data[0] == LEAF_BLOCK);
}

static bool make_room(struct peek *peek, uint64_t length)
{
    if (!check(peek, length && length <= peek->size))
        return false;
    if (length > peek->capacity) {
        free(peek->record);
        peek->record = malloc(peek->capacity = 2 * (size_t)length);
    }
    return check(peek, peek->record);
}

static bool read_record(struct peek *peek, struct slice cell)
{
    char block[PEEK_BLOCK_SIZE];
    const size_t in_block = PEEK_BLOCK_SIZE - LINK_SIZE;
    const uint64_t length = take_varint(&cell);
    take_varint(&cell);
    const size_t remainder = LEAST_IN_LEAF + (size_t)((length - LEAST_IN_LEAF) % in_block);
    const size_t in_leaf = length <= MOST_IN_LEAF      ? (size_t)length
                           : remainder <= MOST_IN_LEAF ? remainder
                                                       : LEAST_IN_LEAF;
    if (!make_room(peek, length) || !check(peek, in_leaf <= cell.length))
        return false;
    memcpy(peek->record, cell.data, in_leaf);
    peek->length = in_leaf;
    uint64_t next = number_at(cell, in_leaf, LINK_SIZE);
    while (peek->length < length && read_block(peek, next, block)) {
        const size_t left = (size_t)length - peek->length;
        const size_t part = left < in_block ? left : in_block;
        memcpy(peek->record + peek->length, block + LINK_SIZE, part);
        peek->length += part;
        next = number_at((struct slice){block, sizeof(block)}, 0, LINK_SIZE);
    }
    return !peek->is_damaged;
}

bool peek_step(struct peek *peek)
{
    while (peek->depth && !peek->is_damaged) {
        struct level *level = &peek->levels[peek->depth - 1];
        const bool is_leaf = level->header.data[0] == LEAF_BLOCK;
        const size_t count = (size_t)number_at(level->header, 3, 2);
        const size_t place = level->next_cell++;
        const struct slice cell =
            from((struct slice){level->block, PEEK_BLOCK_SIZE},
                 number_at(level->header, (is_leaf ? 8U : 12U) + 2 * place, 2));
        if (is_leaf && place < count)
            return read_record(peek, cell);
        if (is_leaf || place > count)
            peek->depth--;
        else if (place < count)
            descend(peek, number_at(cell, 0, LINK_SIZE));
        else
            descend(peek, number_at(level->header, 8, LINK_SIZE));
    }
    return false;
}

/* A record is a list of types, which starts with its own size, and then the values. */
static struct slice find_value(const struct peek *peek, int column, uint64_t *type)
{
    static const uint8_t sizes[FIRST_TEXT_TYPE] = {0, 1, 2, 3, 4, 6, 8, 8};
    const struct slice record = {peek->record, peek->length};
    struct slice types = record;
    struct slice value = slice_take(from(record, take_varint(&types)), 0);
    for (int i = 0; i <= column; i++) {
        *type = take_varint(&types);
        value = slice_between(value.data + value.length, record.data + record.length);
        value.length -=
            from(value, *type < FIRST_TEXT_TYPE ? sizes[*type] : (*type - FIRST_TEXT_TYPE) / 2)
                .length;
    }
    return value;
}

int64_t peek_integer(const struct peek *peek, int column)
{
    enum { LAST_INTEGER_TYPE = 6, TYPE_OF_ONE = 9 };
    uint64_t type = 0;
    const struct slice value = find_value(peek, column, &type);
    if (type > LAST_INTEGER_TYPE || !value.length)
        return type == TYPE_OF_ONE;
    const uint64_t sign = UINT64_C(1) << (8 * value.length - 1);
    return (int64_t)((number_at(value, 0, value.length) ^ sign) - sign);
}

struct slice peek_text(const struct peek *peek, int column)
{
    uint64_t type = 0;
    const struct slice value = find_value(peek, column, &type);
    return type < FIRST_TEXT_TYPE ? SLICE("") : value;
}

void peek_start(struct peek *peek, const char *table)
{
    enum { SCHEMA_BLOCK = 1, NAME_COLUMN = 1, ROOT_COLUMN = 3 };
    peek->reads_left = peek->size / PEEK_BLOCK_SIZE;
    peek->depth = 0;
    descend(peek, SCHEMA_BLOCK);
    bool is_found = false;
    while (!is_found && peek_step(peek))
        is_found = slice_is(peek_text(peek, NAME_COLUMN), table);
    peek->depth = 0;
    if (check(peek, is_found))
        descend(peek, (uint64_t)peek_integer(peek, ROOT_COLUMN));
}

bool peek_is_damaged(const struct peek *peek)
{
    return peek->is_damaged;
}

uint32_t peek_header(const struct peek *peek, enum peek_field field)
{
    return (uint32_t)number_at((struct slice){peek->header, FILE_HEADER_SIZE}, field, 4);
}

struct peek *peek_open(const char *path)
{
    /* Then come the size of a block, that there is no write-ahead log, and no reserved bytes. */
    static const char start[] = "SQLite format 3\0\x10\0\1\1\0";
    struct peek *peek = malloc(sizeof(*peek));
    struct stat status;
    if (!peek)
        return NULL;
    memset(peek, 0, offsetof(struct peek, levels));
    peek->file = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (peek->file >= 0 && !fstat(peek->file, &status) &&
        read(peek->file, peek->header, FILE_HEADER_SIZE) == FILE_HEADER_SIZE &&
        !memcmp(peek->header, start, sizeof(start) - 1)) {
        peek->size = (size_t)status.st_size;
        return peek;
    }
    peek_close(peek);
    return NULL;
}

void peek_close(struct peek *peek)
{
    if (peek->file >= 0)
        close(peek->file);
    free(peek->record);
    free(peek);
}
