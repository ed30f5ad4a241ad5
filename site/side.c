/* Links from a page to its relations. */
#include "site/side.h"

#include "site/twins.h"

enum { MOST_REFERRERS_SHOWN = 40 };

void side_write_referrers(const struct frame *frame, const struct site_page *page)
{
    struct output *output = &frame->worker->output;
    size_t count = 0;
    for (const struct site_referrer *next = page->referrers; next; next = next->next)
        count++;
    if (!count)
        return;
    output_format(output,
                  "<details class=\"site-referrers\"%s>\n"
                  "<summary>Referenced by %zu page%s</summary>\n<ul>\n",
                  count <= MOST_REFERRERS_SHOWN ? " open" : "", count, count == 1 ? "" : "s");
    for (const struct site_referrer *next = page->referrers; next; next = next->next)
        frame_write_item(frame, next->page->entry->path, ".html",
                         frame_title_of(&frame->worker->scratch, next->page->entry));
    output_string(output, "</ul>\n</details>\n");
}

enum variation { OTHER_SECTION, OTHER_LANGUAGE };

static bool is_variant(const struct site_entry *own, const struct site_entry *other,
                       enum variation variation)
{
    return other->page != own->page && other->kind != ENTRY_MENTION &&
           slice_equal(other->name, own->name) &&
           (variation == OTHER_SECTION ? slice_equal(other->language, own->language)
                                       : slice_equal(other->section, own->section));
}

static void write_variants(const struct frame *frame, const struct site_entry *own,
                           enum variation variation)
{
    static const char *const headings[] = {"Other sections", "Other languages"};
    struct site_worker *worker = frame->worker;
    bool has_any = false;
    for (const struct site_entry *other = site_namesakes(own->collection, own->name); other;
         other = other->namesake) {
        if (!is_variant(own, other, variation))
            continue;
        if (!has_any)
            output_format(&worker->output, "<h2>%s</h2>\n<ul class=\"site-links\">\n",
                          headings[variation]);
        has_any = true;
        frame_write_item(frame, other->page->entry->path, ".html",
                         variation == OTHER_SECTION ? frame_title_of(&worker->scratch, other)
                                                    : frame_language_name(other->language));
    }
    output_string(&worker->output, has_any ? "</ul>\n" : "");
}

void side_write_variants(const struct frame *frame, const struct site_entry *own)
{
    write_variants(frame, own, OTHER_SECTION);
    write_variants(frame, own, OTHER_LANGUAGE);
}

static void write_edition(const struct frame *frame, const struct site_page *page,
                          const struct site_page *edition)
{
    struct output *output = &frame->worker->output;
    output_string(output, edition == page ? "<li class=\"current\">" : "<li>");
    frame_write_link(frame, edition->entry->path, ".html", edition->entry->collection->name);
    if (edition != page)
        output_string(output, edition->facts->wording == page->facts->wording
                                  ? " <small>same</small>"
                                  : " <small class=\"differs\">differs</small>");
    output_string(output, "</li>\n");
}

void side_write_editions(const struct frame *frame, const struct site_page *page,
                         struct slice changes)
{
    const struct site *site = frame->worker->site;
    struct output *output = &frame->worker->output;
    if (site->collections.count == 1)
        return;
    output_string(
        output,
        "<nav class=\"site-editions\" aria-label=\"Editions\" lang=\"en\" dir=\"ltr\"><ul>\n");
    for (size_t i = 0; i < site->collections.count; i++) {
        const struct site_page *edition = site_edition_in(&site->collections.items[i], page);
        if (edition)
            write_edition(frame, page, edition);
    }
    output_string(output, "</ul>\n");
    if (changes.length) {
        const struct slice since = site_previous_edition(site, page)->entry->collection->name;
        output_string(output, "<p>");
        frame_write_link(frame, page->entry->path, SITE_CHANGES ".html",
                         ARENA_JOIN(&frame->worker->scratch, SLICE("Changes since "), since));
        output_string(output, ": ");
        html_escape(output, changes);
        output_string(output, ".</p>\n");
    }
    output_string(output, "</nav>\n");
}

static uint64_t hash_namesakes(uint64_t hash, const struct site_entry *own)
{
    const bool shows_variants = own == own->page->entry;
    for (const struct site_entry *other = site_namesakes(own->collection, own->name); other;
         other = other->namesake)
        if (twins_match(own, other) || (shows_variants && (is_variant(own, other, OTHER_SECTION) ||
                                                           is_variant(own, other, OTHER_LANGUAGE))))
            hash = site_mix(site_mix(hash, other->hash), other->page->entry->hash);
    return hash;
}

static uint64_t hash_editions(uint64_t hash, const struct site *site, const struct site_page *page)
{
    for (size_t i = 0; i < site->collections.count; i++) {
        const struct site_page *edition = site_edition_in(&site->collections.items[i], page);
        if (edition)
            hash = site_mix(hash + (edition->facts->wording == page->facts->wording),
                            edition->entry->hash);
    }
    const struct site_page *previous = site_previous_edition(site, page);
    if (previous && previous->facts->wording != page->facts->wording)
        hash = site_mix(site_mix(hash, previous->facts->source), previous->facts->includes);
    return hash;
}

uint64_t side_hash(const struct site *site, const struct site_page *page)
{
    uint64_t hash = 1;
    for (const struct site_referrer *next = page->referrers; next; next = next->next)
        hash = site_mix(hash, next->page->entry->hash);
    for (const struct site_entry *alias = page->aliases; alias; alias = alias->alias)
        hash = hash_namesakes(hash, alias);
    return hash_editions(hash, site, page);
}
