/* Putting changes into words. */
#include "diff/diff.h"

const char *diff_change_name(enum change_kind kind)
{
    static const char names[][12] = {"added", "removed", "reworded", "moved"};
    return names[kind];
}

struct slice diff_summary(struct arena *arena, const struct changes *changes)
{
    static const char nouns[PART_KIND_COUNT][2][12] = {{"option", "options"},
                                                       {"entry", "entries"},
                                                       {"paragraph", "paragraphs"},
                                                       {"heading", "headings"}};
    size_t counts[PART_KIND_COUNT][CHANGE_KIND_COUNT] = {{0}};
    struct buffer text = {.arena = arena};
    for (size_t i = 0; i < changes->count; i++)
        counts[changes->items[i].part->kind][changes->items[i].kind]++;
    for (enum part_kind part = 0; part < PART_KIND_COUNT; part++) {
        const char *separator = text.length ? "; " : "";
        bool has_noun = false;
        for (enum change_kind kind = 0; kind < CHANGE_KIND_COUNT; kind++) {
            const size_t count = counts[part][kind];
            if (!count)
                continue;
            buffer_append(&text, has_noun ? arena_format(arena, ", %zu ", count)
                                          : arena_format(arena, "%s%zu %s ", separator, count,
                                                         nouns[part][count > 1]));
            buffer_append(&text, slice_of(diff_change_name(kind)));
            has_noun = true;
        }
    }
    return buffer_slice(&text);
}

bool diff_starts_section(const struct changes *changes, size_t index)
{
    return !index || !slice_equal(changes->items[index].part->section,
                                  changes->items[index - 1].part->section);
}
