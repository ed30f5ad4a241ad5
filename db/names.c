/* Gathering a page's names from its files, its NAME section, its synopsis and its title. */
#include "db/names.h"

#include "base/ascii.h"
#include "base/printable.h"
#include "base/strings.h"
#include "tree/section.h"
#include "tree/walk.h"

/* Returns whether the name is new. */
static bool note_name(struct names *names, struct slice name)
{
    printable_append_lower(&names->lower_lines, name);
    buffer_append_byte(&names->lower_lines, '\n');
    return set_add(&names->seen, arena_lower_case(names->arena, name));
}

static void add_file_name(struct names *names, const struct scan_page *file)
{
    const struct slice parts[] = {file->name, file->section, file->architecture};
    const size_t count = COUNT_OF(parts) - !file->architecture.length;
    for (size_t i = 0; i < count; i++) {
        buffer_append(&names->lines, printable_text(names->arena, parts[i]));
        buffer_append_byte(&names->lines, i + 1 < count ? '\t' : '\n');
    }
    note_name(names, printable_text(names->arena, file->name));
}

static void add_alias(struct names *names, struct slice name)
{
    name = printable_text(names->arena, name);
    if (!name.length || !note_name(names, name))
        return;
    buffer_append(&names->lines, name);
    buffer_append_byte(&names->lines, '\n');
}

/* What mandoc also takes for names: each word of one, and whatever the synopsis declares. */
static void add_mdoc_names(struct names *names, const struct document *document)
{
    for (size_t i = 0; i < document->metadata.names.count; i++)
        for (struct slice words = document->metadata.names.items[i]; words.length;)
            add_alias(names, slice_split(&words, ' '));
    /* A protocol's synopsis shows a call of socket(), which is no name for it. */
    const struct slice number = document->metadata.section;
    const bool is_for_functions = number.length && ascii_is_one_of(number.data[0], "239");
    const struct node *section = section_of_usage(document->root);
    if (section && section->section.kind != SECTION_KIND_SYNOPSIS)
        return;
    for (const struct node *node = section; node; node = node_following(node, section))
        if (node_has_role(node, ROLE_NAME) ||
            (is_for_functions && node_has_role(node, ROLE_FUNCTION)))
            add_alias(names, node_text(names->arena, node));
}

const struct scan_page *names_main_file(struct arena *arena, const struct group *group,
                                        struct slice title)
{
    const struct slice lower_title = arena_lower_case(arena, title);
    const struct scan_page *best = group->files.items[0];
    int best_merit = -1;
    for (size_t i = 0; i < group->own_count; i++) {
        const struct scan_page *file = group->files.items[i];
        const int merit =
            2 * !file->is_link + slice_equal(arena_lower_case(arena, file->name), lower_title);
        if (merit > best_merit) {
            best = file;
            best_merit = merit;
        }
    }
    return best;
}

struct names names_gather(struct document *document, const struct extract *extract,
                          const struct group *group, const struct scan_page *file)
{
    struct arena *arena = &document->context.arena;
    struct names names = {arena, {.arena = arena}, {.arena = arena}, {.arena = arena}};
    add_file_name(&names, file);
    for (size_t i = 0; i < group->files.count; i++)
        if (group->files.items[i] != file)
            add_file_name(&names, group->files.items[i]);
    for (size_t i = 0; i < extract->names.count; i++)
        add_alias(&names, extract->names.items[i]);
    if (document->metadata.language == LANGUAGE_MDOC)
        add_mdoc_names(&names, document);
    add_alias(&names, document->metadata.title);
    return names;
}
