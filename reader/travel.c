/* Going to other places and pages, and coming back. */
#include "reader/session.h"

#include "base/path.h"
#include "base/url.h"
#include "db/alias.h"
#include "manual/find.h"
#include "tree/link.h"

#include <sys/stat.h>

void travel_fit(struct reader *reader)
{
    view_fit(&reader->view, integer_max(screen_rows(reader->screen) - 1, 1),
             screen_columns(reader->screen));
}

void travel_note(struct reader *reader, const struct view *view)
{
    *ARENA_PUSH(reader->arena, &reader->history) = *view;
}

/* A page's views follow each other in the history, since a page that is opened again is new. */
static void drop_view(struct reader *reader)
{
    const struct view *previous =
        reader->history.count ? &reader->history.items[--reader->history.count] : NULL;
    if (!previous || previous->page != reader->view.page) {
        page_destroy(reader->view.page);
        find_forget_matches(reader);
    }
    reader->view = previous ? *previous : (struct view){0};
}

bool travel_back(struct reader *reader)
{
    if (!reader->history.count)
        return false;
    drop_view(reader);
    travel_fit(reader);
    return true;
}

void travel_end(struct reader *reader)
{
    if (reader->loading != reader->view.page)
        page_destroy(reader->loading);
    while (reader->view.page)
        drop_view(reader);
}

static struct open_page *start_loading(struct reader *reader)
{
    reader->loading =
        page_create(reader->request, screen_columns(reader->screen), &reader->failure);
    return reader->loading;
}

static bool finish_loading(struct reader *reader, bool is_loaded)
{
    struct open_page *page = reader->loading;
    const struct slice problem = page_problem(page, &reader->scratch);
    if (problem.length || !is_loaded)
        reader_say(reader, "%s", problem.length ? problem.data : "The page cannot be read");
    if (is_loaded && reader->view.page)
        travel_note(reader, &reader->view);
    reader->loading = NULL;
    if (!is_loaded) {
        page_destroy(page);
        return false;
    }
    reader->view = view_of_page(page);
    travel_fit(reader);
    find_forget_matches(reader);
    return true;
}

/* The user can start to read a long page while the whole of it is being compiled. */
static void show_start(struct reader *reader, const struct lookup_page *file)
{
    struct open_page *page = start_loading(reader);
    if (page_load_start(page, file, screen_rows(reader->screen))) {
        reader->view = view_of_page(page);
        travel_fit(reader);
        reader_draw(reader);
        reader->view = (struct view){0};
    }
    reader->loading = NULL;
    page_destroy(page);
}

/* Whether this is the page on the command line, and opens at its start. */
static bool opens_at_start(const struct reader *reader, const struct lookup_page *file)
{
    return !reader->view.page && reader->request->pages->count &&
           !reader->request->options->format_options.tag && !file->start.line;
}

bool travel_to_page(struct reader *reader, const struct lookup_page *file)
{
    struct lookup_page kept = *file;
    kept.path = file->path ? arena_copy(reader->arena, slice_of(file->path)).data : NULL;
    kept.name = arena_copy(reader->arena, file->name);
    kept.section = arena_copy(reader->arena, file->section);
    if (opens_at_start(reader, file))
        show_start(reader, &kept);
    if (!finish_loading(reader, page_load_file(start_loading(reader), &kept)))
        return false;
    if (kept.start.line)
        passage_show_term(reader, kept.start);
    return true;
}

void travel_to_help(struct reader *reader)
{
    struct open_page *page = start_loading(reader);
    page->is_help = true;
    finish_loading(reader, page_load_roff(page, keys_describe(reader->arena)));
}

void travel_to_offset(struct reader *reader, size_t offset)
{
    travel_note(reader, &reader->view);
    view_go_to(&reader->view, offset);
    reader->view.selection = NOWHERE;
}

static bool is_installed(const struct manpath *manpath, const char *path)
{
    for (size_t i = 0; i < manpath->roots.count; i++)
        if (slice_starts_with(slice_of(path), manpath->roots.items[i]))
            return true;
    return false;
}

/* Someone who reads a project's pages with -l wants their references to lead to each other. */
static bool find_beside(struct reader *reader, const struct link *reference,
                        struct lookup_pages *pages)
{
    const struct lookup_page *from = &reader->view.page->file;
    if (!from->path || is_installed(reader->request->lookup->manpath, from->path) ||
        slice_has(reference->section, '/'))
        return false;
    const struct slice path = slice_of(from->path);
    const struct slice folder = slice_take(path, path.length - path_name(path).length);
    const struct slice file =
        ARENA_JOIN(reader->arena, folder, reference->target, SLICE("."), reference->section);
    struct stat status;
    if (lstat(file.data, &status) || !S_ISREG(status.st_mode))
        return false;
    *ARENA_PUSH(reader->arena, pages) = (struct lookup_page){
        .path = file.data, .name = reference->target, .section = reference->section};
    return true;
}

/* The name comes from a page, so it is never taken for a path, as a user's word may be. */
static void follow_reference(struct reader *reader, const struct link *reference)
{
    struct lookup *lookup = reader->request->lookup;
    const struct lookup_query query = {.name = reference->target, .section = reference->section};
    struct lookup_pages pages = {0};
    if (query.name.length && !slice_has(query.name, '/') &&
        (find_beside(reader, reference, &pages) || lookup_find(lookup, &query, &pages) ||
         alias_find(lookup, query.name, query.section, &pages))) {
        travel_to_page(reader, &pages.items[0]);
        return;
    }
    const bool has_section = query.section.length;
    reader_say(reader, "No manual entry for %.*s%s%.*s%s", SLICE_PRINTF(query.name),
               has_section ? "(" : "", SLICE_PRINTF(query.section), has_section ? ")" : "");
}

struct slice travel_address(struct arena *arena, const struct page_link *link)
{
    struct buffer address = {.arena = arena};
    if (link_is_bare_mail(link->node))
        buffer_append(&address, SLICE("mailto:"));
    url_encode_whole(&address, link->node->link->target);
    return buffer_slice(&address);
}

static void open_address(struct reader *reader, struct slice address)
{
    const struct opener *opener = &reader->opener;
    if (!opener_allows(address)) {
        reader_say(reader, "Only web, FTP and mail addresses are opened; c copies this one");
        return;
    }
    if (opener->needs_terminal)
        screen_leave(reader->screen);
    if (opener_open(opener, address))
        reader_say(reader, "Opened %.*s", SLICE_PRINTF(address));
    else
        reader_say(reader, "%s could not open it: set BROWSER, or copy it with c", opener->browser);
}

void travel_by_link(struct reader *reader, const struct page_link *link)
{
    if (link->destination == TO_PAGE)
        follow_reference(reader, link->node->link);
    else if (link->destination == TO_ADDRESS)
        open_address(reader, travel_address(&reader->scratch, link));
    else
        travel_to_offset(reader, link->topic->label.start);
}
