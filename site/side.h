/* What a page shows of other pages: its referrers, namesakes and editions. */
#ifndef QUIRE_SITE_SIDE_H
#define QUIRE_SITE_SIDE_H

#include "site/frame.h"

/* Changes whenever anything that these functions or those of twins.h write for the page would. */
uint64_t side_hash(const struct site *site, const struct site_page *page);

void side_write_referrers(const struct frame *frame, const struct site_page *page);

/* The same name in other sections, and in other languages. */
void side_write_variants(const struct frame *frame, const struct site_entry *own);

/* `changes` sums up those since the previous edition; it is empty if there are none. */
void side_write_editions(const struct frame *frame, const struct site_page *page,
                         struct slice changes);

#endif
