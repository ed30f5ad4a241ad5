/* What links lead to: addresses, sections, and the other manuals of the book. */
#include "base/ascii.h"
#include "pdf/book.h"
#include "tree/link.h"

struct target *target_named(struct book *book, struct map *map, struct slice name)
{
    struct map_entry *entry = map_enter(map, name);
    if (!entry->value)
        entry->value = ARENA_NEW(&book->arena, struct target);
    return entry->value;
}

static struct target *address_target(struct book *book, const struct node *link,
                                     struct arena *scratch)
{
    static const char digits[] = "0123456789ABCDEF";
    const struct slice text = link->link->target;
    struct buffer address = {.arena = scratch};
    if (link_is_bare_mail(link))
        buffer_append(&address, SLICE("mailto:"));
    for (size_t i = 0; i < text.length; i++) {
        const unsigned char byte = (unsigned char)text.data[i];
        const char escape[] = {'%', digits[byte >> 4], digits[byte & 15]};
        buffer_append(&address, byte > ' ' && byte <= '~' ? (struct slice){&text.data[i], 1}
                                                          : (struct slice){escape, sizeof(escape)});
    }
    if (!link_has_safe_scheme(buffer_slice(&address)))
        return NULL;
    struct target *target = target_named(book, &book->addresses, buffer_slice(&address));
    if (!target->is_found)
        *target = (struct target){.address = arena_copy(&book->arena, buffer_slice(&address)),
                                  .is_found = true};
    return target;
}

/* Case is ignored, so that ls(1) leads to the manual with the title LS(1). */
static struct target *manual_target(struct book *book, struct slice name, struct slice section,
                                    struct arena *scratch)
{
    struct buffer key = {.arena = scratch};
    buffer_append(&key, name);
    if (section.length)
        buffer_append_byte(&key, '\n');
    buffer_append(&key, section);
    for (size_t i = 0; i < key.length; i++)
        key.data[i] = ascii_lower(key.data[i]);
    return target_named(book, &book->manuals, buffer_slice(&key));
}

struct target *target_of(struct book *book, struct map *sections, const struct node *node,
                         struct arena *scratch)
{
    if (node->kind == NODE_REFERENCE)
        return manual_target(book, node->link->target, node->link->section, scratch);
    if (node->variant == LINK_SECTION)
        return target_named(book, sections, node->link->target);
    return address_target(book, node, scratch);
}

/* A manual is entered three times: as printf(3c), as printf(3), and as printf. The first wins. */
static void add_name(struct book *book, struct slice name, struct slice section, struct place place,
                     bool is_title)
{
    enum { LONGEST_SECTION = 32 };
    const size_t lengths[] = {section.length <= LONGEST_SECTION ? section.length : 0,
                              section.length > 0, 0};
    for (size_t i = 0; i < COUNT_OF(lengths); i++) {
        struct target *target =
            manual_target(book, name, slice_take(section, lengths[i]), &book->arena);
        if (!target->is_found || (is_title && !i && !target->is_titled))
            *target =
                (struct target){.is_found = true, .is_titled = is_title && !i, .place = place};
    }
}

void target_add_manual(struct book *book, const struct metadata *metadata, struct place place)
{
    add_name(book, metadata->title, metadata->section, place, true);
    for (size_t i = 0; i < metadata->names.count; i++)
        add_name(book, metadata->names.items[i], metadata->section, place, false);
}
