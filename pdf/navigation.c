/* The ways to move about a PDF file: its outline and its links. */
#include "pdf/file.h"

/* An item of the outline. It names other items by index: 0 is the root as a parent, else "none". */
struct branch {
    const struct bookmark *bookmark;
    size_t parent, previous, next, first, last;
    size_t children;
};

/* If memory ran out in a manual, a place may be on a page that was never made: use the last. */
static void write_destination(struct file *file, struct place place)
{
    const struct book *book = file->book;
    const size_t page = place.page < book->pages.count ? place.page : book->pages.count - 1;
    output_format(file->output, "/Dest[%zu 0 R/XYZ null %d null]",
                  file->first_page + book->contents.count + page, (int)(place.y / POINT));
}

/* A bookmark's parent is the nearest earlier one of a higher rank: a section, for a subsection. */
static void add_branch(struct branch *branches, size_t index, const struct bookmark *bookmark)
{
    size_t parent = index - 1;
    while (parent && branches[parent].bookmark->level >= bookmark->level)
        parent = branches[parent].parent;
    branches[index] =
        (struct branch){.bookmark = bookmark, .parent = parent, .previous = branches[parent].last};
    if (branches[parent].children++)
        branches[branches[parent].last].next = index;
    else
        branches[parent].first = index;
    branches[parent].last = index;
}

static void write_relative(struct file *file, const char *key, size_t root, size_t index)
{
    if (index)
        output_format(file->output, "/%s %zu 0 R", key, root + index);
}

/* The outline opens with only its top level showing. A negative /Count marks an item as closed. */
static void write_branch(struct file *file, const struct branch *branch, size_t root)
{
    if (branch->bookmark) {
        output_format(file->output, "<</Parent %zu 0 R/Title", root + branch->parent);
        object_write_text(file, branch->bookmark->title);
        write_destination(file, branch->bookmark->place);
    } else {
        output_string(file->output, "<</Type/Outlines");
    }
    write_relative(file, "Prev", root, branch->previous);
    write_relative(file, "Next", root, branch->next);
    write_relative(file, "First", root, branch->first);
    write_relative(file, "Last", root, branch->last);
    if (branch->children)
        output_format(file->output, "/Count %s%zu", branch->bookmark ? "-" : "", branch->children);
    output_string(file->output, ">>");
}

size_t navigation_write_outline(struct file *file)
{
    struct book *book = file->book;
    struct branch *branches = ARENA_ARRAY(&book->arena, struct branch, book->bookmarks.count + 1);
    size_t count = 1;
    /* In a book of one manual, the sections are the top level. */
    for (size_t i = book->manual_count == 1; i < book->bookmarks.count; i++)
        if (book->bookmarks.items[i].title.length)
            add_branch(branches, count++, &book->bookmarks.items[i]);
    if (count == 1)
        return 0;
    const size_t root = object_reserve(file, count);
    for (size_t i = 0; i < count; i++) {
        object_begin(file, root + i);
        write_branch(file, &branches[i], root);
        object_end(file);
    }
    return root;
}

/* An address is written once, however many lines its link takes. */
static void write_action(struct file *file, struct target *target)
{
    if (!target->address.length || target->object)
        return;
    target->object = object_begin_new(file);
    output_string(file->output, "<</S/URI/URI");
    object_write_text(file, target->address);
    output_string(file->output, ">>");
    object_end(file);
}

static void write_link(struct file *file, const struct link_area *area)
{
    output_format(file->output, "<</Type/Annot/Subtype/Link/Border[0 0 0]/Rect[%d %d %d %d]",
                  (int)(area->low.x / POINT), (int)(area->low.y / POINT),
                  (int)(area->high.x / POINT) + 1, (int)(area->high.y / POINT));
    output_format(file->output, "/StructParent %zu",
                  book_page_count(file->book) + file->links.count);
    if (area->target->object)
        output_format(file->output, "/A %zu 0 R", area->target->object);
    else
        write_destination(file, area->target->place);
    output_string(file->output, ">>");
}

size_t navigation_write_links(struct file *file, size_t page_index)
{
    const struct page *page = book_page(file->book, page_index);
    const struct link_area *areas = page->areas.items;
    for (size_t i = 0; i < page->areas.count; i++)
        write_action(file, areas[i].target);
    const size_t first = file->objects.count + 1;
    for (size_t i = 0; i < page->areas.count; i++) {
        if (!areas[i].target->is_found)
            continue;
        const size_t number = object_begin_new(file);
        write_link(file, &areas[i]);
        object_end(file);
        *ARENA_PUSH(&file->book->arena, &file->links) =
            (struct written_link){areas[i].element, number, file->first_page + page_index};
    }
    if (first > file->objects.count)
        return 0;
    const size_t array = object_begin_new(file);
    output_byte(file->output, '[');
    for (size_t number = first; number < array; number++)
        output_format(file->output, "%zu 0 R\n", number);
    output_byte(file->output, ']');
    object_end(file);
    return array;
}
