/* The head, the bar at the top, and the user's own header and footer. */
#include "site/frame.h"

#include "base/url.h"
#include "html/page.h"

#define ROOT_MARK "{root}"

void frame_append_url(struct buffer *url, struct slice from, struct slice to, const char *suffix)
{
    const size_t start = url->length;
    size_t shared = 0;
    for (size_t i = 0; i < from.length && i < to.length && from.data[i] == to.data[i]; i++)
        shared = from.data[i] == '/' ? i + 1 : shared;
    for (size_t i = shared; i < from.length; i++)
        if (from.data[i] == '/')
            buffer_append(url, SLICE("../"));
    to = slice_drop(to, shared);
    /* A browser would take the "Foo:" of "Foo::Bar.3pm.html" for a scheme. */
    if (url->length == start && slice_has(to, ':'))
        buffer_append(url, SLICE("./"));
    url_encode(url, to, URL_KEPT_IN_NAME "/");
    buffer_append(url, slice_of(suffix));
}

void frame_write_url(const struct frame *frame, struct slice path, const char *suffix)
{
    struct buffer url = {.arena = &frame->worker->scratch};
    frame_append_url(&url, frame->path, path, suffix);
    output_write(&frame->worker->output, buffer_slice(&url));
}

void frame_write_link(const struct frame *frame, struct slice path, const char *suffix,
                      struct slice label)
{
    struct output *output = &frame->worker->output;
    output_string(output, "<a href=\"");
    frame_write_url(frame, path, suffix);
    output_string(output, slice_equal(path, frame->path) && !strcmp(suffix, ".html")
                              ? "\" aria-current=\"page\">"
                              : "\">");
    html_escape(output, label);
    output_string(output, "</a>");
}

void frame_write_item(const struct frame *frame, struct slice path, const char *suffix,
                      struct slice label)
{
    output_string(&frame->worker->output, "<li>");
    frame_write_link(frame, path, suffix, label);
    output_string(&frame->worker->output, "</li>\n");
}

struct frame frame_of_entry(struct site_worker *worker, const struct site_entry *entry)
{
    return (struct frame){.worker = worker,
                          .path = entry->path,
                          .title = frame_title_of(&worker->scratch, entry),
                          .description = entry->page->facts->description,
                          .collection = entry->collection,
                          .language = entry->language,
                          .section = entry->section.data[0]};
}

struct slice frame_title_of(struct arena *arena, const struct site_entry *entry)
{
    return ARENA_JOIN(arena, entry->name, SLICE("("), entry->section, SLICE(")"));
}

struct slice frame_index_path(struct arena *arena, const struct site_collection *collection,
                              struct slice language, char section)
{
    const char *folder = section ? (char[]){'m', 'a', 'n', section, '/', '\0'} : "";
    return ARENA_JOIN(arena, collection->prefix, language, language.length ? SLICE("/") : SLICE(""),
                      slice_of(folder), SLICE("index"));
}

struct slice frame_language_name(struct slice language)
{
    return language.length ? language : SLICE("en");
}

static void write_reference(const struct frame *frame, const char *before, struct slice path,
                            const char *after)
{
    output_string(&frame->worker->output, before);
    frame_write_url(frame, path, "");
    output_string(&frame->worker->output, after);
}

static void write_canonical(const struct frame *frame, struct slice path)
{
    struct output *output = &frame->worker->output;
    struct buffer url = {.arena = &frame->worker->scratch};
    if (!frame->worker->site->base_url.length)
        return;
    site_append_address(frame->worker->site, &url, path, ".html");
    output_string(output, "<link rel=\"canonical\" href=\"");
    html_escape(output, buffer_slice(&url));
    output_string(output, "\">\n");
}

/* The head is left open. */
static struct output *write_head(const struct frame *frame, struct slice canonical)
{
    const struct site_request *request = frame->worker->site->request;
    struct output *output = site_begin_file(frame->worker);
    html_start_document(output, locale_tag(frame->language));
    output_string(output, "<title>");
    html_escape(output, frame->title);
    output_string(output, frame->title.length ? " — " : "");
    html_escape(output, slice_of(request->title));
    output_string(output, frame->collection->name.length ? " " : "");
    html_escape(output, frame->collection->name);
    output_string(output, "</title>\n");
    if (frame->description.length) {
        output_string(output, "<meta name=\"description\" content=\"");
        html_escape(output, frame->description);
        output_string(output, "\">\n");
    }
    write_canonical(frame, canonical);
    write_reference(frame, "<link rel=\"icon\" href=\"", SLICE("icon.svg"), "\">\n");
    write_reference(frame, "<link rel=\"stylesheet\" href=\"", SLICE("quire.css"), "\">\n");
    if (request->style)
        write_reference(frame, "<link rel=\"stylesheet\" href=\"", SLICE("style.css"), "\">\n");
    write_reference(frame, "<script defer src=\"", SLICE("quire.js"), "\"></script>\n");
    return output;
}

static void write_users_part(const struct frame *frame, struct slice text)
{
    struct output *output = &frame->worker->output;
    while (text.length) {
        const size_t length = slice_find(text, '{');
        output_write(output, slice_take(text, length));
        text = slice_drop(text, length);
        if (slice_starts_with(text, ROOT_MARK)) {
            frame_write_url(frame, SLICE(""), slice_has(frame->path, '/') ? "" : "./");
            text = slice_drop(text, strlen(ROOT_MARK));
        } else if (text.length) {
            output_byte(output, '{');
            text = slice_drop(text, 1);
        }
    }
}

static void write_bar(const struct frame *frame)
{
    struct site_worker *worker = frame->worker;
    struct arena *arena = &worker->scratch;
    struct output *output = &worker->output;
    const struct site_collection *collection = frame->collection;
    output_string(output, "<header class=\"site-bar\"><div>\n<nav aria-label=\"Site\">");
    frame_write_link(frame, SLICE("index"), ".html", slice_of(worker->site->request->title));
    if (collection->name.length)
        frame_write_link(frame, frame_index_path(arena, collection, SLICE(""), 0), ".html",
                         collection->name);
    if (frame->language.length)
        frame_write_link(frame, frame_index_path(arena, collection, frame->language, 0), ".html",
                         frame->language);
    if (frame->section)
        frame_write_link(frame,
                         frame_index_path(arena, collection, frame->language, frame->section),
                         ".html", arena_format(arena, "man%c", frame->section));
    output_string(output, "</nav>\n");
    if (frame->has_side)
        output_string(output, "<a class=\"site-jump\" href=\"#~contents\">Contents</a>\n");
    output_string(output, "<div class=\"site-search\" data-language=\"");
    html_escape(output, frame->language);
    output_string(output, "\" data-root=\"./");
    frame_write_url(frame, collection->prefix, "");
    output_string(output, "\"></div>\n</div></header>\n");
}

struct output *frame_open(const struct frame *frame)
{
    struct output *output =
        write_head(frame, frame->canonical.length ? frame->canonical : frame->path);
    output_string(output, "</head>\n<body>\n");
    write_users_part(frame, frame->worker->site->header);
    write_bar(frame);
    output_string(output, "<div class=\"site-body\">\n<main class=\"manual\">\n");
    return output;
}

/* The id starts with a tilde so that it cannot clash with a heading's or a term's. */
void frame_open_side(const struct frame *frame)
{
    output_string(&frame->worker->output,
                  "</main>\n<aside class=\"site-side\" id=\"~contents\">\n");
}

void frame_close(const struct frame *frame)
{
    struct output *output = &frame->worker->output;
    output_string(output, frame->has_side ? "</aside>\n</div>\n" : "</main>\n</div>\n");
    write_users_part(frame, frame->worker->site->footer);
    output_string(output, "</body>\n</html>\n");
    site_end_file(frame->worker, frame->path, ".html");
}

/*
 * The site's script follows the link at once and keeps any #fragment. Without scripts, the refresh
 * does it and loses the fragment.
 */
void frame_redirect(const struct frame *frame, struct slice target)
{
    struct output *output = write_head(frame, target);
    output_string(output, "<meta http-equiv=\"refresh\" content=\"0; url=");
    frame_write_url(frame, target, ".html");
    output_string(output, "\">\n</head>\n<body>\n<main class=\"manual site-alias\">\n<p>See ");
    frame_write_link(frame, target, ".html", target);
    output_string(output, ".</p>\n</main>\n</body>\n</html>\n");
    site_end_file(frame->worker, frame->path, ".html");
}

void frame_redirect_address(const struct frame *frame, struct slice target)
{
    struct frame top = *frame;
    top.path = site_address_of(frame->collection, frame->path);
    if (site_is_default(frame->worker->site, frame->collection))
        frame_redirect(&top, target);
}
