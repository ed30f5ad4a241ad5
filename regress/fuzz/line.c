/*
 * Fuzzes `quire explain`: the reading of a shell line, and the matching of its words to a manual.
 * That is the one of the tests, so the target runs from the top of the source. The first byte picks
 * options.
 */
#include "explain/explain.h"
#include "regress/fuzz/fuzz.h"

static void check(const struct explanation *result, size_t length)
{
    if (result->problem_column > 2 * length + 1)
        abort();
    for (size_t i = 0; i < result->parts.count; i++) {
        const struct part *part = result->parts.items[i];
        for (size_t j = 0; j < part->notes.count; j++)
            fuzz_check_text(part->notes.items[j]->text, "\n");
    }
}

static void run(struct arena *arena, struct slice text, unsigned choice)
{
    char *line = (char *)arena_copy(arena, text).data;
    struct manpath manpath;
    manpath_find(
        arena,
        &(struct manpath_request){.configuration = "/dev/null", .path = "regress/explain/manual"},
        &manpath);
    struct compile_options options = compile_defaults();
    options.format_options.needs_meaning = true;
    options.format_options.styling = STYLING_PLAIN;
    struct lookup lookup = {.arena = arena, .manpath = &manpath};
    struct shelf shelf = {.lookup = &lookup, .options = &options};
    const struct explanation result =
        explain(&shelf, &(struct explain_request){&line, 1, choice & 1 ? "/nowhere/fish" : NULL,
                                                  choice & 2, choice & 4});
    check(&result, text.length);
    shelf_free(&shelf);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    jmp_buf failure;
    struct arena arena = {.failure = &failure};
    if (setjmp(failure))
        abort();
    if (size)
        run(&arena, (struct slice){(const char *)data + 1, size - 1}, data[0]);
    arena_free(&arena);
    return 0;
}
