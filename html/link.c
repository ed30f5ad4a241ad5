/* Links of every kind, and the anchors that they lead to. */
#include "tree/link.h"
#include "base/url.h"
#include "html/writer.h"
#include "tree/walk.h"

enum { LONGEST_CLUSTER = 64 };

bool html_holds_link(const struct node *node)
{
    for (const struct node *next = node; next; next = node_following(next, node))
        if (next->kind == NODE_LINK || next->kind == NODE_REFERENCE)
            return true;
    return false;
}

static void start_url(struct html_writer *writer, const char *prefix)
{
    writer->url.length = 0;
    buffer_append(&writer->url, slice_of(prefix));
}

/* Writes the node's children as a link to the writer's URL, or as text if there is none. */
static void write_linked(struct html_writer *writer, const struct node *node, const char *class)
{
    if (writer->in_link) {
        html_write_inlines(writer, node->child, NULL);
        return;
    }
    html_put(writer, "<a class=\"");
    html_put(writer, class);
    if (writer->url.length) {
        html_put(writer, "\" href=\"");
        html_escape(writer->output, buffer_slice(&writer->url));
    }
    html_put(writer, "\">");
    writer->in_link = true;
    writer->hides_address =
        writer->url.length && node->child && !node_has_role(node->child, ROLE_LINK_ADDRESS);
    html_write_inlines(writer, node->child, NULL);
    writer->in_link = writer->hides_address = false;
    html_put(writer, "</a>");
}

static void find_address(struct html_writer *writer, const struct node *link)
{
    const struct slice target = link->link->target;
    const struct anchor *anchor =
        link->variant == LINK_SECTION ? anchors_find(&writer->page->anchors, target) : NULL;
    if (anchor) {
        start_url(writer, "#");
        buffer_append(&writer->url, anchor->id);
    } else if (link_is_bare_mail(link)) {
        start_url(writer, "mailto:");
        url_encode(&writer->url, target, "-._~+@");
    } else if (link->variant != LINK_SECTION && link_has_safe_scheme(target)) {
        url_encode_whole(&writer->url, target);
    }
}

/* A link around many paragraphs repeats its address in each, so each copy is charged. */
void html_write_link(struct html_writer *writer, const struct node *link)
{
    static const char *const classes[] = {"Lk", "Mt", "Sx"};
    start_url(writer, "");
    if (link->link->target.length && html_spend(writer, link->link->target.length, link))
        find_address(writer, link);
    write_linked(writer, link, classes[link->variant]);
}

void html_write_reference(struct html_writer *writer, const struct node *reference)
{
    const struct html_page *page = writer->page;
    const struct link *link = reference->link;
    start_url(writer, "");
    if (page->locate && link->target.length &&
        html_spend(writer, link->target.length + link->section.length, reference))
        page->locate(page->user, link, &writer->url);
    write_linked(writer, reference, "Xr");
}

void html_write_header_name(struct html_writer *writer, const struct node *header)
{
    if (!writer->page->includes) {
        html_write_inlines(writer, header->child, NULL);
        return;
    }
    start_url(writer, "");
    url_expand(&writer->url, slice_of(writer->page->includes),
               &(struct url_field){'I', node_text(&writer->context->arena, header), true}, 1);
    write_linked(writer, header, "In");
}

static const struct anchor *find_letter(const struct html_writer *writer, char letter)
{
    return anchors_find(&writer->page->anchors, (struct slice){(char[]){'-', letter}, 2});
}

/* "-abc" is three flags, if the page defines most of them. */
static bool is_cluster(const struct html_writer *writer, struct slice flag)
{
    size_t defined = 0;
    if (flag.length > LONGEST_CLUSTER || !slice_starts_with(flag, "-"))
        return false;
    for (size_t i = 1; i < flag.length; i++) {
        if (flag.data[i] == '-' || flag.data[i] & 0x80)
            return false;
        defined += find_letter(writer, flag.data[i]) != NULL;
    }
    return defined * 3 > (flag.length - 1) * 2;
}

static void write_cluster(struct html_writer *writer, struct slice flag)
{
    html_put(writer, "-");
    for (size_t i = 1; i < flag.length; i++) {
        const struct anchor *anchor = find_letter(writer, flag.data[i]);
        if (anchor) {
            html_put(writer, "<a class=\"term\" href=\"#");
            html_escape(writer->output, anchor->id);
            html_put(writer, "\">");
        }
        html_escape(writer->output, (struct slice){flag.data + i, 1});
        html_put(writer, anchor ? "</a>" : "");
    }
    writer->column += flag.length;
    writer->line_is_started = true;
}

static bool is_plain_text(const struct node *span)
{
    for (const struct node *node = span->child; node; node = node->next)
        if (node->kind != NODE_TEXT)
            return false;
    return true;
}

/* Links a flag in the synopsis to its entry. Elsewhere, too many flags are another program's. */
void html_write_flag(struct html_writer *writer, const struct node *flag)
{
    const struct slice text = writer->in_synopsis && !writer->in_link
                                  ? node_text(&writer->context->arena, flag)
                                  : SLICE("");
    const struct anchor *anchor = text.length ? anchors_find(&writer->page->anchors, text) : NULL;
    if (anchor) {
        start_url(writer, "#");
        buffer_append(&writer->url, anchor->id);
        write_linked(writer, flag, "term");
    } else if (is_cluster(writer, text) && is_plain_text(flag)) {
        write_cluster(writer, text);
    } else {
        html_write_inlines(writer, flag->child, NULL);
    }
}

void html_write_target(struct html_writer *writer, const struct node *node)
{
    const struct anchor *anchor = anchors_of_node(&writer->page->anchors, node);
    if (!anchor)
        return;
    html_put(writer, "<span id=\"");
    html_escape(writer->output, anchor->id);
    html_put(writer, "\"></span>");
}

/*
 * The last node of the term that an anchor marks: the span that follows it, or else the rest of the
 * tag, up to the next anchor or link. Returns the anchor itself if there is none.
 */
static const struct node *last_of_term(const struct html_writer *writer, const struct node *anchor)
{
    const struct node *last = anchor;
    if (anchor->next && anchor->next->kind == NODE_SPAN)
        return html_holds_link(anchor->next) ? anchor : anchor->next;
    bool has_text = false;
    while (writer->in_tag && last->next && last->next->kind != NODE_ANCHOR &&
           !html_holds_link(last->next)) {
        last = last->next;
        has_text |= last->child || (last->kind == NODE_TEXT && last->text.length);
    }
    return has_text ? last : anchor;
}

const struct node *html_write_anchor(struct html_writer *writer, const struct node *node)
{
    const struct anchor *anchor = anchors_of_node(&writer->page->anchors, node);
    const struct node *last = anchor && !writer->in_link ? last_of_term(writer, node) : node;
    if (last == node) {
        html_write_target(writer, node);
        return node;
    }
    html_put(writer, "<a class=\"permalink\" id=\"");
    html_escape(writer->output, anchor->id);
    html_put(writer, "\" href=\"#");
    html_escape(writer->output, anchor->id);
    html_put(writer, "\">");
    writer->in_link = true;
    html_write_inlines(writer, node->next, last->next);
    writer->in_link = false;
    html_put(writer, "</a>");
    return last;
}
