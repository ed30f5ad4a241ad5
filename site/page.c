/* The files of one page: its HTML, its source, its Markdown twin and its aliases. */
#include "html/page.h"
#include "base/path.h"
#include "markdown/markdown.h"
#include "site/frame.h"
#include "tree/walk.h"

enum { MOST_REFERRERS_SHOWN = 40 };

static void locate(const void *user, const struct link *reference, struct buffer *url)
{
    const struct frame *frame = user;
    const struct site_page *target = site_resolve(frame->worker->site, frame->language, reference);
    if (target)
        frame_append_url(url, frame->path, target->entry->path, ".html");
}

static void write_item(const struct frame *frame, struct slice path, const char *suffix,
                       struct slice label)
{
    output_string(&frame->worker->output, "<li>");
    frame_write_link(frame, path, suffix, label);
    output_string(&frame->worker->output, "</li>\n");
}

static void write_referrers(const struct frame *frame, const struct site_page *page)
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
        write_item(frame, next->page->entry->path, ".html",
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
    for (const struct site_entry *other = site_namesakes(worker->site, own->name); other;
         other = other->namesake) {
        if (!is_variant(own, other, variation))
            continue;
        if (!has_any)
            output_format(&worker->output, "<h2>%s</h2>\n<ul class=\"site-links\">\n",
                          headings[variation]);
        has_any = true;
        write_item(frame, other->page->entry->path, ".html",
                   variation == OTHER_SECTION ? frame_title_of(&worker->scratch, other)
                                              : frame_language_name(other->language));
    }
    output_string(&worker->output, has_any ? "</ul>\n" : "");
}

static void write_side(const struct frame *frame, const struct site_entry *entry,
                       const struct html_page *html)
{
    frame_open_side(frame);
    write_variants(frame, entry, OTHER_SECTION);
    write_variants(frame, entry, OTHER_LANGUAGE);
    output_string(html->output, "<h2>This page</h2>\n");
    html_write_contents(html);
    output_string(html->output, "<ul class=\"site-links\">\n");
    write_item(frame, entry->path, ".txt", SLICE("Source"));
    if (frame->worker->site->request->markdown)
        write_item(frame, entry->path, ".md", SLICE("Markdown"));
    output_string(html->output, "</ul>\n");
}

static struct frame frame_of(struct site_worker *worker, const struct site_entry *entry)
{
    return (struct frame){.worker = worker,
                          .path = entry->path,
                          .title = frame_title_of(&worker->scratch, entry),
                          .description = entry->page->description,
                          .language = entry->language,
                          .section = entry->section.data[0],
                          .has_side = true};
}

static void write_html(struct site_worker *worker, const struct site_page *page)
{
    const struct frame frame = frame_of(worker, page->entry);
    const struct html_page html = {.document = &worker->document,
                                   .anchors = anchors_collect(&worker->document),
                                   .output = frame_open(&frame),
                                   .locate = locate,
                                   .user = &frame};
    /* The title is "ls(1)", from the file's name, where the page itself says "LS(1)". */
    worker->document.metadata.header.left = frame.title;
    html_write_header(&html);
    html_write_text(&html);
    write_referrers(&frame, page);
    html_write_footer(&html);
    write_side(&frame, page->entry, &html);
    frame_close(&frame);
}

/*
 * Markdown makes its links from a pattern, "../man%S/%N.md". So each reference is replaced by one
 * that spells the file of the page it resolves to, or by an empty one, which stays text.
 */
static void aim_references(struct site_worker *worker, struct slice language)
{
    struct node *root = worker->document.root;
    for (struct node *node = root; node; node = node_following(node, root)) {
        if (node->kind != NODE_REFERENCE)
            continue;
        const struct site_page *target = site_resolve(worker->site, language, node->link);
        struct link *link = ARENA_NEW(&worker->scratch, struct link);
        node->link = link;
        if (!target || !slice_equal(target->entry->language, language))
            continue;
        link->target = path_name(target->entry->path);
        link->section = slice_take(target->entry->section, 1);
    }
}

static void write_markdown(struct site_worker *worker, const struct site_entry *entry)
{
    struct format_options options = worker->site->compile.format_options;
    options.man = "../man%S/%N.md";
    aim_references(worker, entry->language);
    markdown_format.render(&worker->document, &options, site_begin_file(worker));
    site_end_file(worker, entry->path, ".md");
}

static void report_page(struct site *site, void *context)
{
    site->request->listener.bad_page(site->request->listener.user, context);
}

static void write_page(struct site_worker *worker, size_t job, const void *data)
{
    const struct site_page *page = &worker->site->pages.items[job];
    struct context *context = &worker->document.context;
    (void)data;
    if (page->is_bad)
        return;
    if (!site_compile(worker, page)) {
        site_lock(worker->site, report_page, context);
        site_fail(worker->site, "the page could be read once but not twice", page->source, 0);
        return;
    }
    write_html(worker, page);
    site_make_file(worker, page->entry->path, ".txt", context->sources.items[0].text);
    if (worker->site->request->markdown)
        write_markdown(worker, page->entry);
    if (context->has_verdict)
        site_lock(worker->site, report_page, context);
    for (const struct site_entry *alias = page->aliases; alias; alias = alias->alias) {
        if (alias == page->entry || alias->kind == ENTRY_MENTION)
            continue;
        const struct frame frame = frame_of(worker, alias);
        frame_redirect(&frame, page->entry->path);
    }
}

void site_write_pages(struct site *site)
{
    site_run(site, "Writing", site->pages.count, write_page, NULL);
}
