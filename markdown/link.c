/* Where links lead. */
#include "tree/link.h"
#include "base/ascii.h"
#include "base/unicode.h"
#include "base/url.h"
#include "base/utf8.h"
#include "markdown/writer.h"
#include "tree/walk.h"

/* None of these means anything to Markdown within a destination, unless it spells an entity. */
#define KEPT_IN_ADDRESS "-._~:/?#[]@!$&'*+,;=%"

static void append_url(struct buffer *address, struct slice url)
{
    const bool may_hold_entity = slice_has(url, ';');
    while (may_hold_entity && slice_has(url, '&')) {
        url_encode(address, slice_split(&url, '&'), KEPT_IN_ADDRESS);
        buffer_append(address, SLICE("&amp;"));
    }
    url_encode(address, url, KEPT_IN_ADDRESS);
}

/* The id that GitHub gives a heading: "SEE ALSO" has "see-also". */
static void append_heading_id(struct buffer *address, struct slice heading)
{
    while (heading.length) {
        const uint32_t character = utf8_next(&heading);
        if (character == ' ' || character == '-')
            buffer_append_byte(address, '-');
        else if (character == '_' || ascii_is_digit((int)character) || unicode_is_letter(character))
            buffer_append_code_point(address, unicode_lower(character));
    }
}

static bool is_heading(struct markdown *markdown, struct slice text)
{
    struct node *root = markdown->document->root;
    for (struct node *node = root; node && !markdown->has_headings;
         node = node_is_leaf(node) ? node_after(node, root) : node_following(node, root))
        if (node->kind == NODE_HEADING)
            map_enter(&markdown->headings, node_text(markdown->arena, node))->value = node;
    markdown->has_headings = true;
    return map_get(&markdown->headings, text);
}

static void append_reference(struct buffer *address, const char *patterns, const struct link *link)
{
    struct buffer url = {.arena = address->arena};
    link_locate(patterns, link, &url);
    append_url(address, buffer_slice(&url));
}

static void append_address(struct markdown *markdown, struct buffer *address,
                           const struct node *link)
{
    const struct slice target = link->link->target;
    if (link->kind == NODE_REFERENCE) {
        append_reference(address, markdown->options->man, link->link);
    } else if (link->variant == LINK_SECTION) {
        if (!is_heading(markdown, target))
            return;
        buffer_append_byte(address, '#');
        append_heading_id(address, target);
    } else if (link_is_bare_mail(link)) {
        buffer_append(address, SLICE("mailto:"));
        url_encode(address, target, "-._~+@");
    } else if (link_has_safe_scheme(target)) {
        append_url(address, target);
    }
}

const struct slice *markdown_destination(struct markdown *markdown, const struct node *link)
{
    const size_t length = link->link->target.length;
    struct buffer address = {.arena = markdown->arena};
    /* A link around many paragraphs repeats its address in each, so each copy is charged. */
    if (!length || (link->kind == NODE_REFERENCE && !markdown->options->man) ||
        !markdown_spend(markdown, length + link->link->section.length, link))
        return NULL;
    append_address(markdown, &address, link);
    if (!address.length)
        return NULL;
    struct slice *destination = ARENA_NEW(markdown->arena, struct slice);
    *destination = buffer_slice(&address);
    return destination;
}

static bool is_made_of(struct slice text, const char *signs)
{
    for (size_t i = 0; i < text.length; i++)
        if (!ascii_is_alphanumeric(text.data[i]) && !ascii_is_one_of(text.data[i], signs))
            return false;
    return text.length;
}

static bool is_host(struct slice host)
{
    enum { LONGEST_LABEL = 63 };
    if (!host.length || slice_last(host) == '.')
        return false;
    while (host.length) {
        const struct slice label = slice_split(&host, '.');
        if (!is_made_of(label, "-") || label.length > LONGEST_LABEL || label.data[0] == '-' ||
            slice_last(label) == '-')
            return false;
    }
    return true;
}

bool markdown_is_plain_address(const struct node *link)
{
    struct slice target = link->link->target;
    if (!link_is_bare_mail(link))
        return is_made_of(target, "-._~:/?#[]@!$&'()*+,=%");
    const struct slice user = slice_split(&target, '@');
    return is_made_of(user, "-._+") && is_host(target);
}
