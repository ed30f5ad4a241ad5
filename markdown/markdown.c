/* A page as Markdown: its title, its body and its footer. */
#include "markdown/writer.h"

static void collect(struct markdown *markdown, struct slice text)
{
    markdown_collect_text(&markdown->prose, text, STYLE_PLAIN, NULL);
}

static void write_title(struct markdown *markdown, const struct metadata *metadata)
{
    if (!metadata->title.length)
        return;
    collect(markdown, metadata->title);
    if (metadata->section.length)
        collect(markdown, arena_format(markdown->arena, "(%.*s)", SLICE_PRINTF(metadata->section)));
    buffer_append(&markdown->markup, SLICE("# "));
    markdown_render_prose(markdown, PLACE_HEADING);
    markdown_write_block(markdown);
}

static void write_footer(struct markdown *markdown, const struct metadata *metadata)
{
    if (!metadata->system.length && !metadata->date.length)
        return;
    buffer_append(&markdown->markup, SLICE("---"));
    markdown_write_block(markdown);
    collect(markdown, metadata->system);
    if (metadata->system.length && metadata->date.length)
        collect(markdown, SLICE(", "));
    collect(markdown, metadata->date);
    markdown_flush(markdown);
}

static void render(struct document *document, const struct format_options *options,
                   struct output *output)
{
    struct arena *arena = &document->context.arena;
    struct markdown markdown = {.document = document,
                                .arena = arena,
                                .options = options,
                                .output = output,
                                .headings = {.arena = arena},
                                .prose = {.text = {.arena = arena}},
                                .code = {.arena = arena},
                                .markup = {.arena = arena},
                                .prefix = {.arena = arena}};
    write_title(&markdown, &document->metadata);
    markdown_add_block(&markdown, document->root, 0);
    markdown_flush(&markdown);
    write_footer(&markdown, &document->metadata);
}

static void separate(const struct format_options *options, struct output *output)
{
    (void)options;
    output_byte(output, '\n');
}

const struct format markdown_format = {.name = "markdown",
                                       .device = "utf8",
                                       .needs_meaning = true,
                                       .ignores_roles = true,
                                       .render = render,
                                       .separate = separate};
