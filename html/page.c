/* The header, the table of contents, the text and the footer. */
#include "html/writer.h"

void html_start_document(struct output *output, struct language_tag language)
{
    output_string(output, "<!DOCTYPE html>\n<html lang=\"");
    output_string(output, language.text);
    output_string(output, language.is_right_to_left ? "\" dir=\"rtl\">\n" : "\">\n");
    output_string(output, "<head>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" "
                          "content=\"width=device-width, initial-scale=1\">\n");
}

static void write_title_cell(struct output *output, const char *class, struct slice text)
{
    output_string(output, "<td class=\"");
    output_string(output, class);
    output_string(output, "\">");
    html_escape(output, text);
    output_string(output, "</td>\n");
}

void html_write_header(const struct html_page *page)
{
    const struct title_line *header = &page->document->metadata.header;
    output_string(page->output, "<table class=\"head\" role=\"presentation\"><tr>\n");
    write_title_cell(page->output, "head-ltitle", header->left);
    write_title_cell(page->output, "head-vol", header->center);
    write_title_cell(page->output, "head-rtitle", header->right);
    output_string(page->output, "</tr></table>\n");
}

void html_write_footer(const struct html_page *page)
{
    const struct title_line *footer = &page->document->metadata.footer;
    output_string(page->output, "<table class=\"foot\" role=\"presentation\"><tr>\n");
    write_title_cell(page->output, "foot-date", footer->center);
    write_title_cell(page->output, "foot-os", footer->left);
    output_string(page->output, "</tr></table>\n");
}

static bool has_two_headings(const struct anchors *anchors)
{
    size_t count = 0;
    for (size_t i = 0; i < anchors->count && count < 2; i++)
        count += anchors->items[i].node->kind == NODE_HEADING;
    return count == 2;
}

void html_write_contents(const struct html_page *page)
{
    /* What comes between two entries, by their levels. Level 0 is outside the list. */
    static const char *const joints[3][3] = {
        {"", "<ul>\n<li>", ""},
        {"</li>\n</ul>\n", "</li>\n<li>", "\n<ul>\n<li>"},
        {"</li>\n</ul>\n</li>\n</ul>\n", "</li>\n</ul>\n</li>\n<li>", "</li>\n<li>"},
    };
    struct output *output = page->output;
    int level = 0;
    if (!has_two_headings(&page->anchors))
        return;
    output_string(output, "<nav class=\"toc\" aria-label=\"Contents\">\n");
    for (size_t i = 0; i < page->anchors.count; i++) {
        const struct anchor *anchor = &page->anchors.items[i];
        if (anchor->node->kind != NODE_HEADING)
            continue;
        const int next = level && anchor->node->parent->parent->kind == NODE_SECTION ? 2 : 1;
        output_string(output, joints[level][next]);
        level = next;
        output_string(output, "<a href=\"#");
        html_escape(output, anchor->id);
        output_string(output, "\">");
        html_escape(output, anchor->text);
        output_string(output, "</a>");
    }
    output_string(output, joints[level][0]);
    output_string(output, "</nav>\n");
}

void html_write_text(const struct html_page *page)
{
    struct context *context = &page->document->context;
    struct html_writer writer = {.page = page,
                                 .output = page->output,
                                 .context = context,
                                 .url = {.arena = &context->arena}};
    html_put(&writer, "<div class=\"manual-text\">\n");
    html_write_blocks(&writer, page->document->root->child);
    html_put(&writer, "</div>\n");
}
