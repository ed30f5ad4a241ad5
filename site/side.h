/* What a page shows of other pages: its referrers, namesakes and editions. */
#ifndef QUIRE_SITE_SIDE_H
#define QUIRE_SITE_SIDE_H

#include "site/frame.h"

/* Changes whenever anything that these functions write for the page would. */
uint64_t side_hash(const struct site *site, const struct site_page *page);

void side_write_referrers(const struct frame *frame, const struct site_page *page);

/* The same name in other sections, and in other languages. */
void side_write_variants(const struct frame *frame, const struct site_entry *own);

/* `changes` sums up those since the previous edition; it is empty if there are none. */
void side_write_editions(const struct frame *frame, const struct site_page *page,
                         struct slice changes);

/*
 * Twins are names that differ only in case, such as _exit(2) and _Exit(2). macOS and Windows keep
 * one file for both, and it may be either. So a twin's file holds its whole page, never just a way
 * on to another. And if the twins are different pages, each links to a copy of the other.
 */
enum twins { TWINS_NONE, TWINS_OF_ONE_PAGE, TWINS_OF_SEVERAL_PAGES };

enum twins side_twins_of(const struct site_entry *own);
void side_write_twins(const struct frame *frame, const struct site_entry *own);

/* The path of that copy, which no change of case makes equal to another. */
struct slice side_copy_path(struct arena *arena, const struct site_entry *entry);

#endif
