/* The rules for addresses that the formats share. */
#include "tree/link.h"
#include "base/url.h"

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

static bool is_in_current_folder(struct arena *arena, struct slice name, struct slice section)
{
    const struct slice file = ARENA_JOIN(arena, name, SLICE("."), section);
    return !slice_has(file, '/') && !access(file.data, F_OK);
}

void link_locate(const char *patterns, const struct link *reference, struct buffer *url)
{
    const struct slice section = reference->section.length ? reference->section : SLICE("1");
    const struct url_field fields[] = {{'N', reference->target, false}, {'S', section, false}};
    struct slice remote = slice_of(patterns);
    const struct slice local = slice_split(&remote, ';');
    const bool is_local =
        !remote.length || is_in_current_folder(url->arena, reference->target, section);
    url_expand(url, is_local ? local : remote, fields, COUNT_OF(fields));
}
