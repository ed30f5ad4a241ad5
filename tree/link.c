/* The rules for addresses that the formats share. */
#include "tree/link.h"

#include <unistd.h>

bool link_has_safe_scheme(struct slice address)
{
    static const char schemes[][8] = {"ftp",   "ftps",  "git",  "gopher", "http",
                                      "https", "irc",   "ircs", "mailto", "news",
                                      "nntp",  "rsync", "sftp", "ssh",    "tel"};
    const struct slice scheme = slice_split(&address, ':');
    for (size_t i = 0; address.length && i < COUNT_OF(schemes); i++)
        if (slice_is_caseless(scheme, schemes[i]))
            return true;
    return false;
}

bool link_is_bare_mail(const struct node *link)
{
    return link->variant == LINK_MAIL && !slice_starts_with(link->link->target, "mailto:");
}

struct slice link_section(const struct link *reference)
{
    return reference->section.length ? reference->section : SLICE("1");
}

struct slice link_choose_pattern(struct arena *arena, const char *patterns,
                                 const struct link *reference)
{
    struct slice remote = slice_of(patterns);
    const struct slice local = slice_split(&remote, ';');
    if (!remote.length)
        return local;
    const struct slice section = link_section(reference);
    const struct slice file =
        arena_format(arena, "%.*s.%.*s", SLICE_PRINTF(reference->target), SLICE_PRINTF(section));
    return slice_has(file, '/') || access(file.data, F_OK) ? remote : local;
}
