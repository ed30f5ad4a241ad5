/* The files of one page: its HTML, its source, its Markdown and its aliases. */
#include "html/page.h"
#include "base/path.h"
#include "diff/outline.h"
#include "markdown/markdown.h"
#include "site/keys.h"
#include "site/side.h"
#include "site/twins.h"
#include "tree/walk.h"

/* One HTML file that holds the page. */
struct view {
    struct frame frame;
    const struct site_entry *entry; /* The name that it is for. */
};

static void locate(const void *user, const struct link *reference, struct buffer *url)
{
    const struct view *view = user;
    const struct site_page *target = site_resolve(view->entry->page, reference);
    if (target)
        frame_append_url(url, view->frame.path, target->entry->path, ".html");
}

static void write_side(const struct frame *frame, const struct site_entry *entry,
                       const struct html_page *html)
{
    frame_open_side(frame);
    side_write_variants(frame, entry);
    output_string(html->output, "<h2>This page</h2>\n");
    html_write_contents(html);
    output_string(html->output, "<ul class=\"site-links\">\n");
    frame_write_item(frame, entry->path, ".txt", SLICE("Source"));
    if (frame->worker->site->request->markdown)
        frame_write_item(frame, entry->path, ".md", SLICE("Markdown"));
    output_string(html->output, "</ul>\n");
}

static void write_html(struct site_worker *worker, const struct site_entry *entry,
                       struct slice path, struct slice changes)
{
    const struct site_page *page = entry->page;
    struct view view = {frame_of_entry(worker, entry), entry};
    view.frame.path = path;
    view.frame.canonical = page->entry->path;
    view.frame.has_side = true;
    const struct html_page html = {.document = &worker->document,
                                   .anchors = anchors_collect(&worker->document),
                                   .output = frame_open(&view.frame),
                                   .locate = locate,
                                   .user = &view,
                                   .is_right_to_left =
                                       locale_tag(entry->language).is_right_to_left};
    /* The title is "ls(1)", from the file's name, where the page itself says "LS(1)". */
    worker->document.metadata.header.left = view.frame.title;
    html_write_header(&html);
    twins_write_links(&view.frame, entry);
    side_write_editions(&view.frame, page, changes);
    html_write_text(&html);
    side_write_referrers(&view.frame, page);
    html_write_footer(&html);
    write_side(&view.frame, page->entry, &html);
    frame_close(&view.frame);
}

static void write_name(struct site_worker *worker, const struct site_entry *entry,
                       struct slice changes)
{
    const struct frame frame = frame_of_entry(worker, entry);
    const enum twins twins = twins_of(entry);
    const bool is_whole = twins || entry == entry->page->entry;
    if (is_whole)
        write_html(worker, entry, entry->path, changes);
    else
        frame_redirect(&frame, entry->page->entry->path);
    if (twins == TWINS_OF_SEVERAL_PAGES)
        write_html(worker, entry, twins_copy_path(&worker->scratch, entry), changes);
    frame_redirect_address(&frame, is_whole ? entry->path : entry->page->entry->path);
}

/*
 * Markdown makes its links from a pattern, "../man%S/%N.md". So each reference is replaced by one
 * that spells the file of the page it resolves to, or by an empty one, which stays text.
 */
static void aim_references(struct site_worker *worker, const struct site_page *page)
{
    struct node *root = worker->document.root;
    for (struct node *node = root; node; node = node_following(node, root)) {
        if (node->kind != NODE_REFERENCE)
            continue;
        const struct site_page *target = site_resolve(page, node->link);
        struct link *link = ARENA_NEW(&worker->scratch, struct link);
        node->link = link;
        if (!target || !slice_equal(target->entry->language, page->entry->language))
            continue;
        link->target = path_name(target->entry->path);
        link->section = slice_take(target->entry->section, 1);
    }
}

static void write_markdown(struct site_worker *worker, const struct site_page *page)
{
    struct format_options options = worker->site->compile.format_options;
    options.man = "../man%S/%N.md";
    aim_references(worker, page);
    markdown_format.render(&worker->document, &options, site_begin_file(worker));
    site_end_file(worker, page->entry->path, ".md");
}

static void report_page(struct site *site, void *context)
{
    site->request->listener.bad_page(site->request->listener.user, context);
}

static bool compile_again(struct site_worker *worker, const struct site_page *page)
{
    if (site_compile(worker, page))
        return true;
    site_lock(worker->site, report_page, &worker->document.context);
    site_fail(worker->site, "the page could be read once but not twice", page->source, 0);
    return false;
}

static void write_page(struct site_worker *worker, size_t job, const void *data)
{
    const struct site_page *page = &worker->site->pages.items[((const size_t *)data)[job]];
    const struct site_page *previous = site_previous_edition(worker->site, page);
    const bool has_changes = previous && previous->facts->wording != page->facts->wording;
    struct context *context = &worker->document.context;
    struct outline outline = {0};
    if (has_changes && compile_again(worker, previous))
        outline = outline_of(&worker->scratch, &worker->document);
    if (!compile_again(worker, page))
        return;
    worker->last_file = &page->facts->files;
    const struct slice changes =
        has_changes ? site_write_changes(worker, page, &outline) : SLICE("");
    for (const struct site_entry *alias = page->aliases; alias; alias = alias->alias)
        write_name(worker, alias, changes);
    site_write_passages(worker, page);
    site_make_file(worker, page->entry->path, ".txt", context->sources.items[0].text);
    if (worker->site->request->markdown)
        write_markdown(worker, page);
    /* A page that ran out of budget in being written is to say so on every run. */
    if (context->has_verdict) {
        site_lock(worker->site, report_page, context);
        page->facts->surroundings = 0;
    }
}

void site_write_pages(struct site *site)
{
    size_t *numbers = ARENA_ARRAY(&site->arena, size_t, site->pages.count);
    for (size_t i = 0; i < site->pages.count; i++)
        if (!site->pages.items[i].is_bad && !site->pages.items[i].is_kept)
            numbers[site->summary.compiled++] = i;
    site_run(site, "Writing", site->summary.compiled, write_page, numbers);
}
