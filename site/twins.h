/*
 * Twins are names that differ only in case, such as _exit(2) and _Exit(2). macOS and Windows keep
 * one file for both, and it may be either. So a twin's file holds its whole page, never just a way
 * on to another. And if the twins are different pages, each links to a copy of the other.
 */
#ifndef QUIRE_SITE_TWINS_H
#define QUIRE_SITE_TWINS_H

#include "site/frame.h"

enum twins { TWINS_NONE, TWINS_OF_ONE_PAGE, TWINS_OF_SEVERAL_PAGES };

bool twins_match(const struct site_entry *own, const struct site_entry *other);
enum twins twins_of(const struct site_entry *own);
void twins_write_links(const struct frame *frame, const struct site_entry *own);

/* The path of a twin's copy, which no change of case makes equal to another. */
struct slice twins_copy_path(struct arena *arena, const struct site_entry *entry);

#endif
