/*
 * Fonts, colours and links as escape sequences, for `-O sgr`.
 *
 * The terminal remembers which look is switched on, and a sequence is written only where that
 * changes. Each sequence for fonts and colours (SGR, "select graphic rendition") first switches
 * everything off, so none depends on the one before: `\fBls\fR -l` is "ESC[0;1m" "ls" "ESC[0m"
 * " -l". A link (OSC 8) is "ESC]8;;ADDRESS ESC\", its text, and the same with an empty address.
 * Every line ends with all of them off, because a pager may show it without the lines above.
 */
#include "base/ascii.h"
#include "term/terminal.h"
#include "tree/link.h"

/* The link that the node is part of, or NULL. A link to a heading has no address to give. */
static const struct node *link_around(const struct node *node)
{
    for (; node && node->kind >= NODE_SPAN; node = node->parent)
        if (node->kind == NODE_REFERENCE ||
            (node->kind == NODE_LINK && node->variant != LINK_SECTION))
            return node;
    return NULL;
}

/*
 * On a click, a terminal starts whichever program handles the address's scheme. So only manual
 * pages, mail, the web and FTP become links, and "file:" or "ssh:" stays plain text.
 */
static bool is_safe_to_open(const struct node *link)
{
    const struct slice target = link->link->target;
    return link->kind == NODE_REFERENCE || link->variant == LINK_MAIL ||
           slice_starts_with(target, "https://") || slice_starts_with(target, "http://") ||
           slice_starts_with(target, "ftp://");
}

/* Bytes other than visible ASCII are written as "%1B", so that none can end the sequence early. */
static void write_address(struct output *output, struct slice address)
{
    for (size_t i = 0; i < address.length; i++) {
        if (address.data[i] > ' ' && address.data[i] <= '~')
            output_byte(output, address.data[i]);
        else
            output_format(output, "%%%02X", (unsigned char)address.data[i]);
    }
}

/* Starts a link, such as "man:ls(1)". NULL ends the current one. */
static void select_link(struct output *output, const struct node *link)
{
    output_string(output, "\033]8;;");
    if (link) {
        output_string(output, link->kind == NODE_REFERENCE ? "man:"
                              : link_is_bare_mail(link)    ? "mailto:"
                                                           : "");
        write_address(output, link->link->target);
    }
    if (link && link->link->section.length) {
        output_byte(output, '(');
        write_address(output, link->link->section);
        output_byte(output, ')');
    }
    output_string(output, "\033\\");
}

/*
 * A colour whose red, green and blue are each fully on or off, such as `\m[blue]`, is one of the
 * eight in the terminal's own palette, which suits its background. Any other is given exactly.
 */
static void write_color(struct output *output, uint32_t color)
{
    const unsigned red = color >> 16 & 0xFF;
    const unsigned green = color >> 8 & 0xFF;
    const unsigned blue = color & 0xFF;
    if (red % 0xFF || green % 0xFF || blue % 0xFF)
        output_format(output, ";38;2;%u;%u;%u", red, green, blue);
    else
        output_format(output, ";3%u", (red & 1) | (green & 2) | (blue & 4));
}

/* As in groff 1.23 and later, italics within a heading stay bold. */
static unsigned font_of(struct look look)
{
    const unsigned font = look.font & (FONT_BOLD_ITALIC | FONT_UNDERLINED_SPACES);
    const struct node *leaf = font & FONT_ITALIC ? look.node : NULL;
    while (leaf && leaf->kind >= NODE_SPAN)
        leaf = leaf->parent;
    return leaf && leaf->kind == NODE_HEADING ? font | FONT_BOLD : font;
}

void term_select_look(struct terminal *terminal, struct look look)
{
    struct output *output = terminal->output;
    const unsigned font = font_of(look);
    const bool has_color =
        look.node && look.node->kind == NODE_TEXT && !terminal->options->avoids_color;
    const uint32_t color = has_color ? look.node->color : 0;
    const struct node *link = link_around(look.node);
    if (link && !is_safe_to_open(link))
        link = NULL;
    if (link != terminal->sgr_link)
        select_link(output, link);
    if (font != terminal->sgr_font || color != terminal->sgr_color) {
        output_string(output, "\033[0");
        output_string(output, font & FONT_BOLD ? ";1" : "");
        output_string(output, font & FONT_UNDERLINED_SPACES ? ";4"
                              : font & FONT_ITALIC          ? ";3"
                                                            : "");
        if (color)
            write_color(output, color);
        output_byte(output, 'm');
    }
    terminal->sgr_link = link;
    terminal->sgr_font = font;
    terminal->sgr_color = color;
}
