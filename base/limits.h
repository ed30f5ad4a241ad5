/* What one page may use. Past any of these it gets one message, and formatting stops. */
#ifndef QUIRE_BASE_LIMITS_H
#define QUIRE_BASE_LIMITS_H

/* A fuzzer should not spend its time in loops that are known to end at a limit. */
#ifndef QUIRE_FUZZING
#define QUIRE_FUZZING 0
#endif

enum {
    LIMIT_INPUT_BYTES = 64 << 20, /* After decompression, included files and all. */
    LIMIT_INTERPOLATION_DEPTH = 1000,
    LIMIT_INCLUDE_DEPTH = 32,
    LIMIT_TREE_DEPTH = 256,
    LIMIT_TABLE_CELLS = 1 << 20,
    LIMIT_MEMORY_BYTES = 320 << 20,

    /*
     * libquire must fit a thread of 128 KiB. Nesting may take this much of any stack, and more only
     * where the system says that the reserve would still be left. The reserve is for what is called
     * from the deepest place: finding a font takes 80 KiB.
     */
    LIMIT_STACK_BYTES = 32 << 10,
    LIMIT_STACK_RESERVE = 96 << 10,
    /* The most that a format may take to walk down one level of the tree or of an equation. */
    LIMIT_STACK_PER_LEVEL = 512,

    /* A unit of work is about the cost of reading or writing one byte. */
    LIMIT_WORK_BASE = QUIRE_FUZZING ? 1 << 15 : 24 << 20,
    LIMIT_WORK_PER_INPUT_BYTE = 48,

    /* Further diagnostics still count toward the exit status, but are not kept. */
    LIMIT_DIAGNOSTICS = 100000,
};

#endif
