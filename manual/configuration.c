/* Reading the configuration files. Directives that have no meaning here are passed over. */
#include "manual/configuration.h"

#include "base/ascii.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

enum { LONGEST_LINE = 8192 };

static struct slice take_word(struct slice *rest)
{
    size_t length = 0;
    while (length < rest->length && !ascii_is_blank(rest->data[length]))
        length++;
    const struct slice word = slice_take(*rest, length);
    *rest = slice_trim(slice_drop(*rest, length));
    return word;
}

static void read_line(struct arena *arena, struct slice rest, struct configuration *configuration)
{
    const struct slice directive = take_word(&rest);
    const struct slice argument = rest;
    struct slice first = take_word(&rest);
    if (!first.length)
        return;
    if (slice_is(directive, "manpath")) {
        strings_add(arena, &configuration->roots, argument);
    } else if (slice_is(directive, "MANDATORY_MANPATH") || slice_is(directive, "MANPATH")) {
        strings_add(arena, &configuration->roots, first);
    } else if (slice_is(directive, "MANPATH_MAP") && rest.length) {
        strings_add(arena, &configuration->program_maps, first);
        strings_add(arena, &configuration->program_maps, take_word(&rest));
    } else if (slice_is(directive, "MANDB_MAP")) {
        strings_add(arena, &configuration->system_roots, first);
    } else if (slice_is(directive, "SECTION") || slice_is(directive, "SECTIONS")) {
        for (; first.length; first = take_word(&rest))
            strings_add(arena, &configuration->sections, first);
    } else if (slice_is(directive, "output")) {
        strings_add(arena, &configuration->output_options,
                    arena_format(arena, "%.*s%s%.*s", SLICE_PRINTF(first), rest.length ? "=" : "",
                                 SLICE_PRINTF(rest)));
    } else if (slice_is(directive, "DEFINE") && slice_is(first, "pager") && !configuration->pager) {
        configuration->pager = arena_copy(arena, rest).data;
    }
}

/* `text` runs up to a line feed, but a carriage return ends a line too. */
static void read_lines(struct arena *arena, const char *text, struct configuration *configuration)
{
    static const char byte_order_mark[] = "\xEF\xBB\xBF";
    struct slice rest = {text, strcspn(text, "\n")};
    if (slice_starts_with(rest, byte_order_mark))
        rest = slice_drop(rest, strlen(byte_order_mark));
    while (rest.length)
        read_line(arena, slice_trim(slice_split(&rest, '\r')), configuration);
}

static int read_file(struct arena *arena, const char *path, struct configuration *configuration)
{
    FILE *file = fopen(path, "re");
    if (!file)
        return errno;
    int error = 0;
    for (char line[LONGEST_LINE]; !error && fgets(line, sizeof(line), file);) {
        if (!strchr(line, '\n') && !feof(file))
            error = EINVAL;
        else
            read_lines(arena, line, configuration);
    }
    if (ferror(file))
        error = errno;
    (void)fclose(file);
    return error;
}

int configuration_read(struct arena *arena, const char *path, struct configuration *configuration)
{
    static const char *const usual[] = {"/etc/man.conf", "/etc/manpath.config", "/etc/man_db.conf"};
    if (path)
        return read_file(arena, path, configuration);
    const char *home = getenv("HOME");
    if (home)
        read_file(arena, arena_format(arena, "%s/.manpath", home).data, configuration);
    for (size_t i = 0; i < COUNT_OF(usual); i++)
        read_file(arena, usual[i], configuration);
    return 0;
}
