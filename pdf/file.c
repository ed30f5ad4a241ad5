/* Writing the book as a PDF file. */
#include "pdf/file.h"

static struct slice keep(struct book *book, struct slice ink)
{
    return arena_copy(&book->arena, compress_bytes(&book->compressor, ink));
}

static void write_page(struct file *file, size_t index, size_t tree, size_t resources)
{
    const struct paper *paper = &file->book->paper;
    const struct page *page = book_page(file->book, index);
    const size_t ink = object_write_stream(file, "", page->ink);
    const size_t links = navigation_write_links(file, index);
    object_begin(file, file->first_page + index);
    output_format(file->output,
                  "<</Type/Page/Parent %zu 0 R/MediaBox[0 0 %d %d]/Resources<</Font %zu 0 R>>"
                  "/Contents %zu 0 R/StructParents %zu/Tabs/S",
                  tree, (int)(paper->width / POINT), (int)(paper->height / POINT), resources, ink,
                  index);
    if (links)
        output_format(file->output, "/Annots %zu 0 R", links);
    output_string(file->output, ">>");
    object_end(file);
}

static size_t write_pages(struct file *file, size_t fonts)
{
    const size_t count = book_page_count(file->book);
    const size_t tree = object_begin_new(file);
    output_format(file->output, "<</Type/Pages/Count %zu/Kids[", count);
    for (size_t i = 0; i < count; i++)
        output_format(file->output, "%zu 0 R\n", file->first_page + i);
    output_string(file->output, "]>>");
    object_end(file);
    for (size_t i = 0; i < count; i++)
        write_page(file, i, tree, fonts);
    return tree;
}

static size_t write_catalog(struct file *file, size_t pages, size_t tags, size_t outline)
{
    const size_t number = object_begin_new(file);
    output_format(
        file->output,
        "<</Type/Catalog/Pages %zu 0 R/StructTreeRoot %zu 0 R/MarkInfo<</Marked true>>/Lang(%s)",
        pages, tags, file->book->language.text);
    if (outline)
        output_format(file->output, "/Outlines %zu 0 R/PageMode/UseOutlines", outline);
    if (file->book->contents.count)
        output_format(file->output, "/PageLabels<</Nums[0<</S/r>>%zu<</S/D>>]>>",
                      file->book->contents.count);
    output_string(file->output, "/ViewerPreferences<</DisplayDocTitle true>>>>");
    object_end(file);
    return number;
}

static size_t write_information(struct file *file)
{
    const struct tm *date = &file->book->date;
    const size_t number = object_begin_new(file);
    output_string(file->output, "<</Title");
    object_write_text(file, file->book->title);
    output_string(file->output, "/Subject");
    object_write_text(file, file->book->subject);
    output_format(file->output,
                  "/Creator(Quire)/Producer(Quire)/CreationDate(D:%04d%02d%02d%02d%02d%02dZ)>>",
                  date->tm_year + 1900, date->tm_mon + 1, date->tm_mday, date->tm_hour,
                  date->tm_min, date->tm_sec);
    object_end(file);
    return number;
}

static void write_file(struct book *book, struct output *output)
{
    struct file file = {.book = book, .output = output, .start = output_position(output)};
    file.scratch.arena = file.pack.directory.arena = file.pack.bodies.arena = &book->arena;
    /* The second line tells programs that the file is not text. */
    output_string(output, "%PDF-1.6\n%\xE2\xE3\xCF\xD3\n");
    file.first_page = object_reserve(&file, book_page_count(book));
    const size_t fonts = embed_fonts(&file);
    const size_t pages = write_pages(&file, fonts);
    const size_t tags = tags_write(&file);
    const size_t catalog = write_catalog(&file, pages, tags, navigation_write_outline(&file));
    object_write_table(&file, catalog, write_information(&file));
}

const struct binding file_binding = {.keep = keep, .write = write_file, .is_tagged = true};
