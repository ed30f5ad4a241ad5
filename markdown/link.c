/* Where links lead. */
#include "base/ascii.h"
#include "base/unicode.h"
#include "base/utf8.h"
#include "markdown/writer.h"
#include "tree/walk.h"

/* None of these means anything to Markdown within a destination. */
#define KEPT_IN_ADDRESS "-._~:/?#[]@!$&'*+,;=%"

static void encode(struct buffer *address, struct slice text, const char *kept)
{
    static const char digits[] = "0123456789ABCDEF";
    const bool may_hold_entity = slice_has(text, ';');
    for (size_t i = 0; i < text.length; i++) {
        const unsigned char byte = (unsigned char)text.data[i];
        if (!ascii_is_alphanumeric(byte) && !ascii_is_one_of(byte, kept))
            buffer_append(address,
                          (struct slice){(char[]){'%', digits[byte >> 4], digits[byte & 15]}, 3});
        else if (byte == '&' && may_hold_entity)
            buffer_append(address, SLICE("&amp;"));
        else
            buffer_append_byte(address, (char)byte);
    }
}

/* Only these are sure to fetch something, and never to run it. */
static bool has_safe_scheme(struct slice address)
{
    static const char *const schemes[] = {"ftp",   "ftps",  "git",  "gopher", "http",
                                          "https", "irc",   "ircs", "mailto", "news",
                                          "nntp",  "rsync", "sftp", "ssh",    "tel"};
    const struct slice scheme = slice_split(&address, ':');
    for (size_t i = 0; address.length && i < COUNT_OF(schemes); i++)
        if (slice_is_caseless(scheme, schemes[i]))
            return true;
    return false;
}

/* The id that GitHub gives a heading. */
static void append_slug(struct buffer *address, struct slice heading)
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

/* Of two patterns, the second is the one for pages that are not known to be at hand. */
static void append_reference(struct buffer *address, struct slice pattern, const struct link *link)
{
    if (slice_has(pattern, ';'))
        slice_split(&pattern, ';');
    while (pattern.length) {
        const bool is_name = slice_starts_with(pattern, "%N");
        const bool is_field = is_name || slice_starts_with(pattern, "%S");
        const struct slice section = link->section.length ? link->section : SLICE("1");
        if (is_field)
            encode(address, is_name ? link->target : section, "-._~+");
        else
            encode(address, slice_take(pattern, 1), KEPT_IN_ADDRESS);
        pattern = slice_drop(pattern, is_field ? 2 : 1);
    }
}

static bool is_bare_mail(const struct node *link)
{
    return link->variant == LINK_MAIL && !slice_starts_with(link->link->target, "mailto:");
}

static void append_address(struct markdown *markdown, struct buffer *address,
                           const struct node *link)
{
    const struct slice target = link->link->target;
    if (link->kind == NODE_REFERENCE) {
        append_reference(address, slice_of(markdown->options->man), link->link);
    } else if (link->variant == LINK_SECTION) {
        if (!is_heading(markdown, target))
            return;
        buffer_append_byte(address, '#');
        append_slug(address, target);
    } else if (is_bare_mail(link)) {
        buffer_append(address, SLICE("mailto:"));
        encode(address, target, "-._~+@");
    } else if (has_safe_scheme(target)) {
        encode(address, target, KEPT_IN_ADDRESS);
    }
}

const struct slice *markdown_destination(struct markdown *markdown, const struct node *link)
{
    const size_t length = link->link->target.length;
    struct buffer address = {.arena = markdown->arena};
    /* A link that runs over many paragraphs repeats its address in each, so that is charged for. */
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
    if (!is_bare_mail(link))
        return is_made_of(target, "-._~:/?#[]@!$&'()*+,=%");
    const struct slice user = slice_split(&target, '@');
    return is_made_of(user, "-._+") && is_host(target);
}
