/* The two formats for paper: opening a book, adding manuals to it, and writing it out. */
#include "pdf/pdf.h"

#include "base/clock.h"
#include "pdf/book.h"

#include <stdlib.h>

static const char *settle_options(struct format_options *options)
{
    struct paper paper;
    if (!paper_choose(options->paper, &paper))
        return "the paper is not a3, a4, a5, legal, letter, or WIDTHxHEIGHT of 60 to 5000 mm";
    if (options->font && !system_has_family(options->font))
        return "the font is not the name of an installed family";
    if (options->dictionaries && !options->hyphenate)
        options->dictionaries->are_optional = true;
    options->justify = options->hyphenate = true;
    options->width = (int)(paper.text_width / EN);
    return NULL;
}

/* Both formats write a year as four digits. */
static struct tm date_of(int64_t now)
{
    const int64_t last = 253402300799;
    const time_t seconds = (time_t)(now < 0 ? 0 : now < last ? now : last);
    struct tm date = {0};
    gmtime_r(&seconds, &date);
    return date;
}

static void *open_book(const struct format_options *options, const struct binding *binding)
{
    struct book *book = calloc(1, sizeof(*book));
    if (!book)
        return NULL;
    book->binding = binding;
    book->date = date_of(clock_seconds(options->now));
    font_start(&book->fonts, &book->arena, options->font);
    book->structure.arena = book->addresses.arena = book->manuals.arena =
        book->compressor.result.arena = &book->arena;
    if (!paper_choose(options->paper, &book->paper))
        paper_choose(NULL, &book->paper);
    return book;
}

static void *open_pdf(const struct format_options *options)
{
    return open_book(options, &file_binding);
}

static void *open_postscript(const struct format_options *options)
{
    return open_book(options, &postscript_binding);
}

/* Nothing is written yet: the contents come first, and links may lead forward. */
static void render(struct document *document, const struct format_options *options,
                   struct output *output)
{
    struct book *book = options->book;
    (void)output;
    book->arena.failure = document->context.arena.failure;
    if (!book->structure.root)
        structure_add(&book->structure, NULL, ELEMENT_DOCUMENT);
    page_set_manual(book, document, options);
}

static void write_book(struct book *book, struct output *output)
{
    const struct bookmark *first = book->bookmarks.items;
    book->title = first->title;
    book->subject = first->description;
    if (book->manual_count > 1) {
        book->title = arena_format(&book->arena, "%.*s and %zu more", SLICE_PRINTF(first->title),
                                   book->manual_count - 1);
        book->subject = SLICE("Manual pages");
        contents_set(book);
    }
    book->binding->write(book, output);
}

/* Returns false if memory runs out. No page is being compiled now, so the jump must land here. */
static bool write_safely(struct book *book, struct output *output)
{
    jmp_buf failure;
    book->arena.failure = &failure;
    if (setjmp(failure)) {
        book->arena.failure = NULL;
        return false;
    }
    write_book(book, output);
    book->arena.failure = NULL;
    return true;
}

static bool close_book(void *data, struct output *output)
{
    struct book *book = data;
    const bool is_written = !book->pages.count || write_safely(book, output);
    system_close(&book->fonts);
    compress_close(&book->compressor);
    arena_free(&book->arena);
    free(book);
    return is_written;
}

const struct format pdf_format = {.name = "pdf",
                                  .device = "utf8",
                                  .needs_meaning = true,
                                  .render = render,
                                  .settle_options = settle_options,
                                  .open_book = open_pdf,
                                  .close_book = close_book};
const struct format pdf_postscript_format = {.name = "ps",
                                             .device = "utf8",
                                             .needs_meaning = true,
                                             .render = render,
                                             .settle_options = settle_options,
                                             .open_book = open_postscript,
                                             .close_book = close_book};
