/*
 * Finding a search's answer in the open page.
 *
 * A search gives the id of the entry or section that answers, and a snippet of its text. The id
 * says where to start looking, and the snippet which paragraph of a long section is meant.
 */
#include "reader/session.h"

#include "base/utf8.h"
#include "tree/walk.h"

/* `node` may be NULL, and so may the result. */
static const struct topic *topic_of_node(const struct open_page *page, const struct node *node)
{
    while (node && transcript_offset(&page->transcript, node) == NOWHERE)
        node = node_following(node, page->document->root);
    if (!node)
        return NULL;
    const size_t index =
        outline_topic_at(&page->outline, transcript_offset(&page->transcript, node));
    return index == NOWHERE ? NULL : &page->outline.items[index];
}

/* The topic that has the heading or term of this id; or NULL. */
static const struct topic *topic_of_id(const struct open_page *page, struct slice id)
{
    const struct anchors anchors = anchors_collect(page->document);
    for (size_t i = 0; i < anchors.count; i++)
        if (slice_equal(anchors.items[i].id, id))
            return topic_of_node(page, anchors.items[i].node);
    return NULL;
}

void passage_show_term(struct reader *reader, struct position position)
{
    const struct node *root = reader->view.page->document->root;
    const struct node *node = root;
    while (node && !(node->kind == NODE_ANCHOR && position_is_on_line_of(node->position, position)))
        node = node_following(node, root);
    const struct topic *topic = topic_of_node(reader->view.page, node);
    if (topic)
        view_go_to(&reader->view, topic->label.start);
}

static struct slice without_ellipses(struct slice snippet)
{
    static const char ellipsis[] = "...";
    if (slice_starts_with(snippet, ellipsis))
        snippet = slice_drop(snippet, strlen(ellipsis));
    if (slice_ends_with(snippet, ellipsis))
        snippet.length -= strlen(ellipsis);
    return slice_trim(snippet);
}

/*
 * The index leaves some things out, such as bullets, so the snippet's start alone may have to do.
 */
static struct range find_snippet(const struct open_page *page, size_t from, struct slice snippet)
{
    enum { ENOUGH = 24 };
    const struct range whole = match_first(page->transcript.text, from, snippet);
    if (whole.start != NOWHERE)
        return whole;
    while (snippet.length > ENOUGH)
        utf8_previous(&snippet);
    return match_first(page->transcript.text, from, snippet);
}

static void mark_words(struct reader *reader, const struct quote *quote, struct range passage)
{
    const struct transcript *transcript = &reader->view.page->transcript;
    struct finding *finding = &reader->finding;
    for (struct slice rest = transcript_part(transcript, passage); rest.length;) {
        const struct slice word = quote_next_match(quote, &rest);
        if (!word.length)
            return;
        const size_t start = (size_t)(word.data - transcript->text.data);
        *ARENA_PUSH(&finding->arena, &finding->matches) =
            (struct range){start, start + word.length};
    }
}

/* A passage that is on the page's first screen is shown there, with the name and the synopsis. */
void passage_show(struct reader *reader, const struct quote *quote)
{
    struct view *view = &reader->view;
    const struct topic *topic = topic_of_id(view->page, quote->anchor);
    const struct range passage =
        find_snippet(view->page, topic ? topic->label.start : 0, without_ellipses(quote->snippet));
    const bool is_found = passage.start != NOWHERE;
    if (topic && !(is_found && view_shows(view, passage.end - 1)))
        view_go_to(view, topic->label.start);
    if (!is_found)
        return;
    view_reveal(view, passage);
    mark_words(reader, quote, passage);
}
