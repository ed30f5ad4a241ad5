/*
 * Compiling a page for the reader, and fitting it to the window.
 *
 * A new width usually needs only the layout engine. But a page can ask roff for the line length and
 * build it into its tree, as Tcl's pages do to draw a rule: `\l'\n(.lu'`. One that goes
 * back up with `.rt` has likewise counted its lines. Such pages are compiled again.
 */
#include "reader/page.h"

#include "base/printable.h"
#include "manual/page.h"

#include <stdlib.h>
#include <sys/stat.h>

enum {
    READABLE_WIDTH = 100, /* In longer lines, the eye loses its way back to the next. */
    RIGHT_MARGIN = 2,
    NARROW_WINDOW = 60,
    NARROW_INDENT = 4,
};

static void choose_options(struct open_page *page, int columns)
{
    struct format_options *look = &page->options.format_options;
    const int widest = page->request->widest ? page->request->widest : READABLE_WIDTH;
    page->columns = columns;
    look->width = integer_clamp(columns - RIGHT_MARGIN, 1, widest);
    look->needs_meaning = true;
}

struct open_page *page_create(const struct reader_request *request, int columns, jmp_buf *failure)
{
    struct open_page *page = calloc(1, sizeof(*page));
    if (!page)
        longjmp(*failure, 1);
    page->document = &page->first;
    page->request = request;
    page->options = *request->options;
    page->failure = failure;
    choose_options(page, columns);
    return page;
}

void page_destroy(struct open_page *page)
{
    if (!page)
        return;
    context_free(&page->sheet.context);
    compile_free(&page->second);
    compile_free(&page->first);
    free(page);
}

static struct slice spell_title(const struct open_page *page)
{
    struct arena *arena = &page->document->context.arena;
    const struct metadata *metadata = &page->document->metadata;
    const bool is_named = page->file.name.length;
    struct slice name = is_named ? page->file.name : metadata->title;
    const struct slice section = is_named ? page->file.section : metadata->section;
    if (page->is_help)
        return SLICE("Help");
    if (!name.length)
        name = slice_of(page->first.context.sources.items[0].name);
    return printable_text(
        arena, section.length ? ARENA_JOIN(arena, name, SLICE("("), section, SLICE(")")) : name);
}

/* In a narrow window, a section's text starts at NARROW_INDENT, unless the user chose an indent. */
static int choose_margin_cut(const struct open_page *page)
{
    const struct node *section = page->document->root->child;
    while (section && section->kind != NODE_SECTION)
        section = section->next;
    if (!section || page->columns >= NARROW_WINDOW || page->options.format_options.indent >= 0)
        return 0;
    return integer_max(units_to_ens(section->indent) - NARROW_INDENT, 0);
}

static void set_sheet(struct open_page *page)
{
    sheet_set(&page->sheet, &(struct sheet_request){page->document, &page->transcript,
                                                    &page->options.format_options, page->columns,
                                                    choose_margin_cut(page),
                                                    page->options.format->is_ascii, page->failure});
}

static void study(struct open_page *page)
{
    struct document *document = page->document;
    document->context.arena.failure = page->failure;
    page->title = spell_title(page);
    page->transcript = transcript_make(document);
    page->outline = outline_make(document, &page->transcript);
    page->links = links_find(document, &page->outline);
    set_sheet(page);
}

bool page_load_file(struct open_page *page, const struct lookup_page *file)
{
    page->file = *file;
    if (!page_compile(&page->first, file, &page->options))
        return false;
    study(page);
    return true;
}

bool page_load_start(struct open_page *page, const struct lookup_page *file, int rows)
{
    enum { START_BYTES = 8 << 10, LONG_FILE = 4 * START_BYTES };
    struct stat status;
    struct slice text;
    if (!file->path || file->is_formatted || stat(file->path, &status) ||
        !S_ISREG(status.st_mode) || status.st_size < LONG_FILE ||
        !page_read_text(&page->first, file, &page->options, &text) || text.length < LONG_FILE)
        return false;
    const size_t end = START_BYTES + slice_find(slice_drop(text, START_BYTES), '\n') + 1;
    page->file = *file;
    page->parts = text.length / end;
    page->document = &page->second;
    const struct source start = {.name = file->path, .text = slice_take(text, end)};
    if (!compile_decoded(&page->second, &start, &page->options))
        return false;
    study(page);
    /* The last rows are the footer, and a paragraph that was cut short. */
    return page->sheet.rows.count > 2 * (size_t)rows;
}

bool page_load_roff(struct open_page *page, struct slice roff)
{
    if (!compile_memory(&page->first, "", roff, &page->options))
        return false;
    study(page);
    return true;
}

static struct slice first_failure(const struct context *context, const struct source *sources,
                                  struct arena *arena)
{
    if (context->is_out_of_memory)
        return SLICE("out of memory");
    for (size_t i = 0; i < context->diagnostics.count; i++) {
        const struct diagnostic *diagnostic = &context->diagnostics.items[i];
        const struct message_entry *message = message_entry(diagnostic->message);
        if (message->urgency != URGENCY_FAILURE)
            continue;
        const uint32_t line = diagnostic->position.line;
        return arena_format(arena, "%s%s%.0u: %s%s%.*s", sources[diagnostic->position.file].name,
                            line ? ":" : "", line, message->text,
                            diagnostic->detail.length ? ": " : "",
                            SLICE_PRINTF(diagnostic->detail));
    }
    return SLICE("");
}

struct slice page_problem(const struct open_page *page, struct arena *arena)
{
    const struct context *context = &page->document->context;
    const struct slice problem = first_failure(context, context->sources.items, arena);
    return problem.length ? problem
                          : first_failure(&page->sheet.context, context->sources.items, arena);
}

/* A mention in a comment, or in a macro that is never called, only costs some time. */
static bool mentions_line_length(const struct context *context)
{
    static const char mentions[][8] = {"(.l", "[.l]", "[.ll]", "(LL", "[LL]", ".ll "};
    for (size_t i = 0; i < context->sources.count; i++)
        for (size_t j = 0; j < COUNT_OF(mentions); j++)
            if (slice_contains(context->sources.items[i].text, slice_of(mentions[j])))
                return true;
    return false;
}

void page_fit(struct open_page *page, int columns)
{
    if (columns == page->columns)
        return;
    const int old_width = page->options.format_options.width;
    choose_options(page, columns);
    if (old_width == page->options.format_options.width ||
        !(page->first.moves_up || mentions_line_length(&page->first.context))) {
        set_sheet(page);
        return;
    }
    page->document = &page->second;
    if (!compile_decoded(&page->second, &page->first.context.sources.items[0], &page->options))
        longjmp(*page->failure, 1);
    study(page);
}
