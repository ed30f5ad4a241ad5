/* Which part of a page the window shows, and which link is selected. */
#ifndef QUIRE_READER_VIEW_H
#define QUIRE_READER_VIEW_H

#include "reader/page.h"

struct view {
    struct open_page *page;
    int rows, columns; /* Of the window, less the status line. */
    size_t top;        /* The first row shown. */
    int left;          /* The first column shown. */
    size_t selection;  /* Where the selected link starts, or NOWHERE. */

    /*
     * The same as `top`, in terms that hold at any width: the text at this offset, with so many
     * rows above it. Only moving changes them, so to resize and resize back shows what was there
     * before.
     */
    size_t place, rows_above;
};

/* At the start of the page. Call view_fit next. */
struct view view_of_page(struct open_page *page);

/* Sets the page for a window of this size, and finds the view's place in it. */
void view_fit(struct view *view, int rows, int columns);

/* Scrolling stops where the page's last row is at the bottom, or its widest at the right. */
void view_scroll(struct view *view, ptrdiff_t rows);
void view_scroll_sideways(struct view *view, int columns);
void view_go_to_row(struct view *view, size_t row);

/* Puts the text at `offset` in the top row, even if it is near the end of the page. */
void view_go_to(struct view *view, size_t offset);

/*
 * Moves only if the text is out of sight, and then shows the start of its paragraph if that is
 * near.
 */
void view_reveal(struct view *view, struct range range);

bool view_shows(const struct view *view, size_t offset);

/* The first text in the window, and the first below it. Either may be the transcript's end. */
struct range view_range(const struct view *view);

/* The text in a cell of the window, or NOWHERE. */
size_t view_offset_at(const struct view *view, int row, int column);

/* NULL if no link is selected, or it is out of sight. */
const struct page_link *view_selected_link(const struct view *view);

/* Selects the next link or the previous one. Returns false if the page has none. */
bool view_select_link(struct view *view, bool is_forward);

#endif
