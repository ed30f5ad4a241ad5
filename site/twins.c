/* Finding names that differ only in case, and linking their pages. */
#include "site/twins.h"

bool twins_match(const struct site_entry *own, const struct site_entry *other)
{
    return other != own && other->kind != ENTRY_MENTION &&
           slice_is_caseless(own->path, other->path.data);
}

enum twins twins_of(const struct site_entry *own)
{
    enum twins twins = TWINS_NONE;
    for (const struct site_entry *other = site_namesakes(own->collection, own->name); other;
         other = other->namesake) {
        if (!twins_match(own, other))
            continue;
        if (other->page != own->page)
            return TWINS_OF_SEVERAL_PAGES;
        twins = TWINS_OF_ONE_PAGE;
    }
    return twins;
}

struct slice twins_copy_path(struct arena *arena, const struct site_entry *entry)
{
    return arena_format(arena, "%s~%06x", entry->path.data, (unsigned)(entry->hash & 0xFFFFFF));
}

void twins_write_links(const struct frame *frame, const struct site_entry *own)
{
    struct arena *arena = &frame->worker->scratch;
    struct output *output = &frame->worker->output;
    bool has_any = false;
    for (const struct site_entry *other = site_namesakes(own->collection, own->name); other;
         other = other->namesake) {
        if (!twins_match(own, other) || other->page == own->page)
            continue;
        output_string(output, has_any
                                  ? ", "
                                  : "<p class=\"site-twins\" lang=\"en\">Not to be confused with ");
        output_string(output, "<a href=\"");
        frame_write_url(frame, twins_copy_path(arena, other), ".html\" data-file=\"");
        frame_write_url(frame, other->path, ".html\">");
        html_escape(output, frame_title_of(arena, other));
        output_string(output, "</a>");
        has_any = true;
    }
    output_string(output, has_any ? ".</p>\n" : "");
}
