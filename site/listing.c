/* The front pages, and the index of each section. */
#include "site/frame.h"

enum { ENTRIES_PER_PART = 1000, MOST_ENTRIES_IN_FRONT = 200 };

/* Consecutive entries of one language and section, as many as one file lists. */
struct part {
    const struct site_entry *first, *end;
    size_t count;         /* Of those whose pages are not bad. */
    size_t number, total; /* Among the parts of its section. */
};

struct parts {
    struct part *items;
    size_t count, capacity;
};

static bool shares_section(const struct site_entry *left, const struct site_entry *right)
{
    return left->collection == right->collection &&
           left->section.data[0] == right->section.data[0] &&
           slice_equal(left->language, right->language);
}

/* Cuts the sorted entries into index files: a new one for each section, and when one is full. */
static struct parts divide(struct site *site)
{
    struct parts parts = {0};
    struct part *last = NULL;
    for (const struct site_entry *entry = site->entries.items;
         entry < site->entries.items + site->entries.count; entry++) {
        if (entry->page->is_bad)
            continue;
        const size_t number = last && shares_section(last->first, entry) ? last->number + 1 : 0;
        if (!number || last->count == ENTRIES_PER_PART) {
            last = ARENA_PUSH(&site->arena, &parts);
            *last = (struct part){.first = entry, .number = number};
        }
        last->end = entry + 1;
        last->count++;
    }
    for (size_t i = parts.count; i--;) {
        const bool goes_on = i + 1 < parts.count && parts.items[i + 1].number;
        parts.items[i].total = goes_on ? parts.items[i + 1].total : parts.items[i].number + 1;
    }
    return parts;
}

static struct slice path_of(struct arena *arena, const struct part *part)
{
    const struct slice first = frame_index_path(
        arena, part->first->collection, part->first->language, part->first->section.data[0]);
    return part->number ? arena_format(arena, "%s-%zu", first.data, part->number + 1) : first;
}

static struct slice title_of(struct arena *arena, const struct part *part)
{
    static const char *const names[] = {
        "Header files", "Commands", "System calls", "Library functions", "Devices",
        "File formats", "Games",    "Overviews",    "Administration",    "Kernel"};
    const char section = part->first->section.data[0];
    return section >= '0' && section <= '9'
               ? arena_format(arena, "%s (%c)", names[section - '0'], section)
               : arena_format(arena, "Section %c", section);
}

static void write_heading(struct output *output, const char *element, struct slice text)
{
    output_format(output, "<%s class=\"site-heading\">", element);
    html_escape(output, text);
    output_format(output, "</%s>\n", element);
}

static void write_entries(const struct frame *frame, const struct part *part)
{
    struct output *output = &frame->worker->output;
    output_string(output, "<dl class=\"site-index\">\n");
    for (const struct site_entry *entry = part->first; entry < part->end; entry++) {
        if (entry->page->is_bad)
            continue;
        output_string(output, "<dt>");
        frame_write_link(frame, entry->page->entry->path, ".html",
                         frame_title_of(&frame->worker->scratch, entry));
        output_string(output, "</dt><dd>");
        html_escape(output, entry->page->facts->description);
        output_string(output, "</dd>\n");
    }
    output_string(output, "</dl>\n");
}

static void write_part(struct site_worker *worker, size_t job, const void *data)
{
    const struct part *part = &((const struct parts *)data)->items[job];
    const struct frame frame = {.worker = worker,
                                .path = path_of(&worker->scratch, part),
                                .title = title_of(&worker->scratch, part),
                                .collection = part->first->collection,
                                .language = part->first->language,
                                .section = part->first->section.data[0],
                                .has_side = part->total > 1};
    struct output *output = frame_open(&frame);
    write_heading(output, "h1", frame.title);
    write_entries(&frame, part);
    if (frame.has_side) {
        frame_open_side(&frame);
        output_string(output,
                      "<h2>Names from</h2>\n<nav class=\"toc\" aria-label=\"Parts\"><ul>\n");
        for (const struct part *other = part - part->number;
             other < part - part->number + part->total; other++) {
            frame_write_item(&frame, path_of(&worker->scratch, other), ".html", other->first->name);
        }
        output_string(output, "</ul></nav>\n");
    }
    frame_close(&frame);
    frame_redirect_address(&frame, frame.path);
}

static void write_card(const struct frame *frame, const struct part *part)
{
    struct arena *arena = &frame->worker->scratch;
    const size_t count = (part->total - 1) * ENTRIES_PER_PART + part[part->total - 1].count;
    output_string(&frame->worker->output, "<li>");
    frame_write_link(frame, path_of(arena, part), ".html", title_of(arena, part));
    output_format(&frame->worker->output, " <span>%zu name%s</span></li>\n", count,
                  count == 1 ? "" : "s");
}

/* A small manual is listed whole. A large one shows only its sections. */
static void write_sections(const struct frame *frame, const struct part *first,
                           const struct part *end)
{
    struct output *output = &frame->worker->output;
    size_t count = 0;
    for (const struct part *part = first; part < end; part++)
        count += part->count;
    const bool is_large = count > MOST_ENTRIES_IN_FRONT;
    output_string(output, is_large ? "<ul class=\"site-cards\">\n" : "");
    for (const struct part *part = first; part < end; part += part->total) {
        if (is_large) {
            write_card(frame, part);
        } else {
            write_heading(output, "h2", title_of(&frame->worker->scratch, part));
            write_entries(frame, part);
        }
    }
    output_string(output, is_large ? "</ul>\n" : "");
}

/* A front page, and the parts of its collection. */
struct front {
    const struct site_collection *collection;
    struct slice language;
    struct slice path;
    const struct part *first, *end;
};

struct fronts {
    struct front *items;
    size_t count, capacity;
};

static bool starts_language(const struct front *front, const struct part *part)
{
    return part == front->first || !slice_equal(part[-1].first->language, part->first->language);
}

static void write_languages(const struct frame *frame, const struct front *front)
{
    struct output *output = &frame->worker->output;
    if (front->first == front->end || !front->end[-1].first->language.length)
        return;
    write_heading(output, "h2", SLICE("Languages"));
    output_string(output, "<ul class=\"site-links\">\n");
    for (const struct part *part = front->first; part < front->end; part++) {
        const struct slice language = part->first->language;
        if (starts_language(front, part))
            frame_write_item(
                frame, frame_index_path(&frame->worker->scratch, front->collection, language, 0),
                ".html", frame_language_name(language));
    }
    output_string(output, "</ul>\n");
}

static void write_collections(const struct frame *frame)
{
    struct site_worker *worker = frame->worker;
    if (!frame->collection->name.length)
        return;
    output_string(&worker->output,
                  "<nav class=\"site-editions\" aria-label=\"Collections\"><ul>\n");
    for (size_t i = 0; i < worker->site->collections.count; i++) {
        const struct site_collection *collection = &worker->site->collections.items[i];
        output_string(&worker->output,
                      collection == frame->collection ? "<li class=\"current\">" : "<li>");
        frame_write_link(frame, frame_index_path(&worker->scratch, collection, SLICE(""), 0),
                         ".html", collection->name);
        output_string(&worker->output, "</li>\n");
    }
    output_string(&worker->output, "</ul></nav>\n");
}

static void write_front(struct site_worker *worker, size_t job, const void *data)
{
    const struct front *front = &((const struct fronts *)data)->items[job];
    const struct frame frame = {.worker = worker,
                                .path = front->path,
                                .title = front->language,
                                .collection = front->collection,
                                .language = front->language};
    const struct part *first = front->first;
    while (first < front->end && !slice_equal(first->first->language, front->language))
        first++;
    const struct part *end = first;
    while (end < front->end && slice_equal(end->first->language, front->language))
        end++;
    write_heading(frame_open(&frame), "h1", slice_of(worker->site->request->title));
    write_collections(&frame);
    write_sections(&frame, first, end);
    write_languages(&frame, front);
    frame_close(&frame);
    if (front->language.length)
        frame_redirect_address(&frame, frame.path);
}

/* One for the collection, and one for each translation. The site's own repeats the default's. */
static void add_fronts(struct site *site, struct front front, struct fronts *fronts)
{
    front.path = SLICE("index");
    if (site_is_default(site, front.collection))
        *ARENA_PUSH(&site->arena, fronts) = front;
    front.path = frame_index_path(&site->arena, front.collection, SLICE(""), 0);
    *ARENA_PUSH(&site->arena, fronts) = front;
    for (const struct part *part = front.first; part < front.end; part++) {
        front.language = part->first->language;
        if (!front.language.length || !starts_language(&front, part))
            continue;
        front.path = frame_index_path(&site->arena, front.collection, front.language, 0);
        *ARENA_PUSH(&site->arena, fronts) = front;
    }
}

void site_write_listings(struct site *site)
{
    static const struct part none;
    const struct parts parts = divide(site);
    const struct part *next = parts.count ? parts.items : &none;
    const struct part *const end = next + parts.count;
    struct fronts fronts = {0};
    for (size_t i = 0; i < site->collections.count; i++) {
        struct front front = {.collection = &site->collections.items[i], .first = next};
        while (next < end && next->first->collection == front.collection)
            next++;
        front.end = next;
        add_fronts(site, front, &fronts);
    }
    site_run(site, NULL, parts.count, write_part, &parts);
    site_run(site, NULL, fronts.count, write_front, &fronts);
}
