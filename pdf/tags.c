/*
 * Writing the structure of a tagged PDF file (ISO 32000-1, 14.7 and 14.8).
 *
 * Each element lists its "kids": other elements, marked stretches of ink by page and number, and
 * the annotations of links. The "parent tree" leads the other way, from each mark and annotation to
 * its element. An element with no ink is left out, unless it is an empty cell of a table.
 */
#include "pdf/file.h"

enum kid_kind { KID_ELEMENT, KID_MARK, KID_LINK };

struct kid {
    struct kid *next;
    enum kid_kind kind;
    size_t page;   /* The number of its object. */
    size_t number; /* A mark's on its page, or else that of the kid's object. */
};

static void add_kid(struct file *file, struct element *parent, struct kid kid)
{
    struct kid *copy = ARENA_NEW(&file->book->arena, struct kid);
    *copy = kid;
    *(parent->last_kid ? &parent->last_kid->next : &parent->first_kid) = copy;
    parent->last_kid = copy;
}

static void attach(struct file *file, struct element *element)
{
    element->object = object_reserve(file, 1);
    if (element->parent)
        add_kid(file, element->parent,
                (struct kid){.kind = KID_ELEMENT, .number = element->object});
}

static void attach_inline(struct file *file, struct element *element)
{
    if (element->object)
        return;
    attach_inline(file, element->parent);
    attach(file, element);
}

static void want(struct element *element)
{
    for (; element && !element->is_wanted; element = element->parent)
        element->is_wanted = true;
}

static void attach_blocks(struct file *file)
{
    const struct book *book = file->book;
    for (size_t i = 0; i < book_page_count(book); i++) {
        const struct marks *marks = &book_page(book, i)->marks;
        for (size_t j = 0; j < marks->count; j++)
            want(marks->items[j]);
    }
    for (size_t i = 0; i < file->links.count; i++)
        want(file->links.items[i].element);
    attach(file, book->structure.root);
    /* The table of contents is made last, but read first. */
    if (book->contents_element)
        attach(file, book->contents_element);
    for (struct element *element = book->structure.root; element; element = element->next) {
        if (element->type >= ELEMENT_ROW && element->type <= ELEMENT_CELL)
            element->is_wanted = element->parent->is_wanted;
        if (element->is_wanted && !element->object && element->type < ELEMENT_LINK)
            attach(file, element);
    }
}

static void attach_ink(struct file *file)
{
    for (size_t i = 0; i < book_page_count(file->book); i++) {
        const struct marks *marks = &book_page(file->book, i)->marks;
        for (size_t j = 0; j < marks->count; j++) {
            attach_inline(file, marks->items[j]);
            add_kid(file, marks->items[j], (struct kid){NULL, KID_MARK, file->first_page + i, j});
        }
    }
    for (size_t i = 0; i < file->links.count; i++) {
        const struct written_link *link = &file->links.items[i];
        attach_inline(file, link->element);
        link->element->has_link = true;
        add_kid(file, link->element, (struct kid){NULL, KID_LINK, link->page, link->object});
    }
}

static void append_number(struct buffer *out, size_t number)
{
    pen_append_number(out, (coordinate)number * POINT);
}

static void append_reference(struct buffer *out, struct slice key, size_t object)
{
    buffer_append(out, key);
    append_number(out, object);
    buffer_append(out, SLICE("0 R "));
}

/* A mark on the element's own page is a bare number. */
static void append_kid(struct buffer *out, const struct kid *kid, size_t page)
{
    if (kid->kind == KID_ELEMENT) {
        append_reference(out, SLICE(""), kid->number);
    } else if (kid->kind == KID_LINK) {
        append_reference(out, SLICE("<</Type/OBJR/Pg "), kid->page);
        append_reference(out, SLICE("/Obj "), kid->number);
        buffer_append(out, SLICE(">>"));
    } else if (kid->page == page) {
        append_number(out, kid->number);
    } else {
        append_reference(out, SLICE("<</Type/MCR/Pg "), kid->page);
        buffer_append(out, SLICE("/MCID "));
        append_number(out, kid->number);
        buffer_append(out, SLICE(">>"));
    }
}

/* A reference to a manual that is not in the book leads nowhere, so it is only a span of text. */
static void write_element(struct file *file, const struct element *element, size_t tree)
{
    struct buffer *out = object_begin_packed(file, element->object);
    const bool is_dead = element->type == ELEMENT_LINK && !element->has_link;
    buffer_append(out, SLICE("<</S"));
    buffer_append(out, slice_of(is_dead ? "/Span" : structure_name(element->type)));
    append_reference(out, SLICE("/P "), element->parent ? element->parent->object : tree);
    const struct kid *on_page = element->first_kid;
    while (on_page && on_page->kind == KID_ELEMENT)
        on_page = on_page->next;
    if (on_page)
        append_reference(out, SLICE("/Pg "), on_page->page);
    if (element->entries)
        buffer_append(out, slice_of(element->entries));
    if (element->description.length) {
        buffer_append(out, SLICE("/Alt"));
        object_append_text(out, element->description);
    }
    buffer_append(out, SLICE("/K["));
    for (const struct kid *kid = element->first_kid; kid; kid = kid->next)
        append_kid(out, kid, on_page ? on_page->page : 0);
    buffer_append(out, SLICE("]>>\n"));
}

/* Its keys are the pages, from 0, and then the links. A page's entry lists its marks' elements. */
static size_t write_parent_tree(struct file *file)
{
    const size_t page_count = book_page_count(file->book);
    const size_t first = object_reserve(file, page_count + 1);
    for (size_t i = 0; i < page_count; i++) {
        const struct marks *marks = &book_page(file->book, i)->marks;
        struct buffer *out = object_begin_packed(file, first + i);
        buffer_append_byte(out, '[');
        for (size_t j = 0; j < marks->count; j++)
            append_reference(out, SLICE(""), marks->items[j]->object);
        buffer_append(out, SLICE("]\n"));
    }
    struct buffer *out = object_begin_packed(file, first + page_count);
    buffer_append(out, SLICE("<</Nums["));
    for (size_t key = 0; key < page_count + file->links.count; key++) {
        append_number(out, key);
        append_reference(out, SLICE(""),
                         key < page_count ? first + key
                                          : file->links.items[key - page_count].element->object);
    }
    buffer_append(out, SLICE("]>>\n"));
    return first + page_count;
}

size_t tags_write(struct file *file)
{
    const size_t tree = object_reserve(file, 1);
    attach_blocks(file);
    attach_ink(file);
    for (const struct element *element = file->book->structure.root; element;
         element = element->next)
        if (element->object)
            write_element(file, element, tree);
    const size_t parents = write_parent_tree(file);
    object_begin(file, tree);
    output_format(file->output,
                  "<</Type/StructTreeRoot/K %zu 0 R/ParentTree %zu 0 R/ParentTreeNextKey %zu>>",
                  file->book->structure.root->object, parents,
                  book_page_count(file->book) + file->links.count);
    object_end(file);
    return tree;
}
