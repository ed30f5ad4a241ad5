/* The file that shows what changed in a page since its previous edition. */
#include "diff/diff.h"
#include "site/frame.h"

static void write_text(struct output *output, struct slice text, bool is_listing)
{
    for (size_t length; (length = slice_find(text, '\n')) < text.length;
         text = slice_drop(text, length + 1)) {
        html_escape(output, slice_take(text, length));
        output_string(output, is_listing ? "\n" : "<br>\n");
    }
    html_escape(output, text);
}

static void write_pieces(struct output *output, const struct change *change,
                         const struct pieces *pieces)
{
    static const char tags[][2][8] = {{"", ""}, {"<del>", "</del>"}, {"<ins>", "</ins>"}};
    for (size_t i = 0; i < pieces->count; i++) {
        const enum piece_kind kind =
            change->kind == CHANGE_REWORDED ? pieces->items[i].kind : PIECE_KEPT;
        output_string(output, tags[kind][0]);
        write_text(output, pieces->items[i].text, change->part->is_listing);
        output_string(output, tags[kind][1]);
    }
}

/* The word for the kind of change links to its place, in the edition that has one. */
static void write_change(const struct frame *frame, const struct change *change,
                         const struct site_page *edition)
{
    struct output *output = &frame->worker->output;
    const struct part *part = change->part;
    const char *kind = diff_change_name(change->kind);
    output_format(output, "<div class=\"site-change %s\">\n<a lang=\"en\" href=\"", kind);
    frame_write_url(frame, edition->entry->path, part->anchor.length ? ".html#" : ".html");
    html_escape(output, part->anchor);
    output_format(output, "\">%s%s</a>\n", part->kind == PART_HEADING ? "heading " : "", kind);
    if (change->label.count) {
        output_string(output, "<p><code>");
        html_escape(output, part->within);
        output_string(output, part->within.length ? " › <b>" : "<b>");
        write_pieces(output, change, &change->label);
        output_string(output, "</b></code></p>\n");
    }
    if (change->text.count) {
        output_string(output, part->is_listing ? "<pre>" : "<p>");
        write_pieces(output, change, &change->text);
        output_string(output, part->is_listing ? "</pre>\n" : "</p>\n");
    }
    output_string(output, "</div>\n");
}

static void write_introduction(const struct frame *frame, const struct site_page *page,
                               const struct site_page *previous, struct slice summary)
{
    struct output *output = &frame->worker->output;
    output_string(output, "<h1 class=\"site-heading\" lang=\"en\">");
    html_escape(output, frame->title);
    output_string(output, "</h1>\n<p lang=\"en\" dir=\"ltr\">From ");
    frame_write_link(frame, previous->entry->path, ".html", previous->entry->collection->name);
    output_string(output, " to ");
    frame_write_link(frame, page->entry->path, ".html", page->entry->collection->name);
    output_string(output, ": ");
    html_escape(output, summary);
    output_string(output, ".</p>\n");
}

struct slice site_write_changes(struct site_worker *worker, const struct site_page *page,
                                const struct outline *previous)
{
    struct arena *arena = &worker->scratch;
    const struct site_page *older = site_previous_edition(worker->site, page);
    const struct outline outline = outline_of(arena, &worker->document);
    const struct changes changes = diff_compare(arena, previous, &outline);
    const struct slice summary = diff_summary(arena, &changes);
    struct frame frame = frame_of_entry(worker, page->entry);
    frame.path = ARENA_JOIN(arena, frame.path, SLICE(SITE_CHANGES));
    frame.title = ARENA_JOIN(arena, SLICE("Changes to "), frame.title);
    frame.description = summary;
    struct output *output = frame_open(&frame);
    write_introduction(&frame, page, older, summary);
    for (size_t i = 0; i < changes.count; i++) {
        const struct change *change = &changes.items[i];
        if (diff_starts_section(&changes, i) && change->part->section.length) {
            output_string(output, "<h2 class=\"site-heading\">");
            html_escape(output, change->part->section);
            output_string(output, "</h2>\n");
        }
        write_change(&frame, change, change->kind == CHANGE_REMOVED ? older : page);
    }
    frame_close(&frame);
    return summary;
}
