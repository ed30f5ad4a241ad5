/* A page as an HTML document of its own. */
#include "html/html.h"

#include "html/escape.h"
#include "html/page.h"
#include "tree/link.h"

struct slice html_stylesheet(void)
{
    static const unsigned char text[] = {
#include <share/quire.css.bytes>
    };
    return (struct slice){(const char *)text, sizeof(text)};
}

static void locate(const void *patterns, const struct link *reference, struct buffer *url)
{
    link_locate(patterns, reference, url);
}

static void write_head(const struct metadata *metadata, struct language_tag language,
                       const char *style, struct output *output)
{
    html_start_document(output, language);
    output_string(output, "<title>");
    html_escape(output, metadata->header.left.length ? metadata->header.left : SLICE("Untitled"));
    output_string(output, "</title>\n");
    if (metadata->description.length) {
        output_string(output, "<meta name=\"description\" content=\"");
        html_escape(output, metadata->description);
        output_string(output, "\">\n");
    }
    if (style) {
        output_string(output, "<link rel=\"stylesheet\" href=\"");
        html_escape(output, slice_of(style));
        output_string(output, "\">\n");
    } else {
        output_string(output, "<style>\n");
        output_write(output, html_stylesheet());
        output_string(output, "</style>\n");
    }
    output_string(output, "</head>\n<body>\n<main class=\"manual\">\n");
}

static void render(struct document *document, const struct format_options *options,
                   struct output *output)
{
    const struct language_tag language = locale_of_page(document, options);
    const struct html_page page = {.document = document,
                                   .anchors = anchors_collect(document),
                                   .output = output,
                                   .locate = options->man ? locate : NULL,
                                   .user = options->man,
                                   .is_right_to_left = language.is_right_to_left,
                                   .includes = options->includes};
    if (!options->fragment)
        write_head(&document->metadata, language, options->style, output);
    html_write_header(&page);
    if (options->toc)
        html_write_contents(&page);
    html_write_text(&page);
    html_write_footer(&page);
    if (!options->fragment)
        output_string(output, "</main>\n</body>\n</html>\n");
}

/* Pages are told that the device is utf8: what they do when it is "html" works only in groff. */
const struct format html_format = {
    .name = "html", .device = "utf8", .needs_meaning = true, .render = render};
