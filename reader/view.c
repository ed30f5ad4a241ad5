/* Moving about in one page. */
#include "reader/view.h"

#include "base/utf8.h"
#include "reader/encoding.h"

static size_t offset_from(const struct view *view, size_t row)
{
    const size_t offset = sheet_offset_from(&view->page->sheet, row);
    return offset == NOWHERE ? view->page->transcript.text.length : offset;
}

static void set_top(struct view *view, size_t top)
{
    view->top = top;
    view->place = offset_from(view, top);
    const size_t row = sheet_row_at(&view->page->sheet, view->place);
    /* The start of the page stays the start, however many rows its header comes to take. */
    view->rows_above = top ? row - top : SIZE_MAX;
}

struct view view_of_page(struct open_page *page)
{
    return (struct view){.page = page, .selection = NOWHERE, .rows_above = SIZE_MAX};
}

void view_fit(struct view *view, int rows, int columns)
{
    page_fit(view->page, columns);
    if (columns != view->columns)
        view->left = 0;
    view->rows = rows;
    view->columns = columns;
    const size_t row = sheet_row_at(&view->page->sheet, view->place);
    view->top = row > view->rows_above ? row - view->rows_above : 0;
}

static size_t last_top(const struct view *view)
{
    const size_t count = view->page->sheet.rows.count;
    return count > (size_t)view->rows ? count - (size_t)view->rows : 0;
}

void view_go_to_row(struct view *view, size_t row)
{
    set_top(view, row < last_top(view) ? row : last_top(view));
}

void view_scroll(struct view *view, ptrdiff_t rows)
{
    if (rows < 0)
        set_top(view, view->top > (size_t)-rows ? view->top - (size_t)-rows : 0);
    else if (view->top < last_top(view))
        view_go_to_row(view, view->top + (size_t)rows);
    /* Once the wide table has gone by, the text is not left cut off. */
    view_scroll_sideways(view, 0);
}

void view_scroll_sideways(struct view *view, int columns)
{
    const struct sheet *sheet = &view->page->sheet;
    int widest = view->columns;
    for (size_t row = view->top; row < sheet->rows.count && row < view->top + (size_t)view->rows;
         row++)
        widest = integer_max(widest, sheet->rows.items[row].width);
    view->left = integer_clamp((int64_t)view->left + columns, 0, widest - view->columns);
}

void view_go_to(struct view *view, size_t offset)
{
    view->top = sheet_row_at(&view->page->sheet, offset);
    view->place = offset;
    view->rows_above = 0;
    view->left = 0;
}

bool view_shows(const struct view *view, size_t offset)
{
    const size_t row = sheet_row_at(&view->page->sheet, offset);
    return row >= view->top && row < view->top + (size_t)view->rows;
}

static int measure(const struct view *view, struct slice text)
{
    return encoding_measure(view->page->options.format->is_ascii, text);
}

/* In a table that is wider than the window, the text may be off to one side. */
static void reveal_column(struct view *view, struct range range)
{
    const struct run *run = sheet_run_at(&view->page->sheet, range.start);
    if (!run || run->offset > range.start)
        return;
    const size_t length = range.end - run->offset;
    const int start = run->column + measure(view, slice_take(run->text, range.start - run->offset));
    const int end =
        run->column +
        measure(view, length < run->text.length ? slice_take(run->text, length) : run->text);
    if (start < view->left || end > view->left + view->columns)
        view->left = end <= view->columns ? 0 : start - view->columns / 4;
    view_scroll_sideways(view, 0);
}

void view_reveal(struct view *view, struct range range)
{
    const struct sheet_row *rows = view->page->sheet.rows.items;
    if (!view_shows(view, range.start) || !view_shows(view, range.end - 1)) {
        view_go_to(view, range.start);
        const size_t most = (size_t)view->rows / 4;
        size_t above = 0;
        while (above <= most && above < view->top && rows[view->top - above - 1].run_count)
            above++;
        view->rows_above = above <= most ? above : 0;
        view->top -= view->rows_above;
    }
    reveal_column(view, range);
}

struct range view_range(const struct view *view)
{
    return (struct range){offset_from(view, view->top),
                          offset_from(view, view->top + (size_t)view->rows)};
}

size_t view_offset_at(const struct view *view, int row, int column)
{
    const struct sheet *sheet = &view->page->sheet;
    if (row < 0 || row >= view->rows || view->top + (size_t)row >= sheet->rows.count)
        return NOWHERE;
    const struct sheet_row *shown = &sheet->rows.items[view->top + (size_t)row];
    for (size_t i = shown->run_count; i--;) {
        const struct run *run = &sheet->runs.items[shown->first_run + i];
        int distance = view->left + column - run->column;
        for (size_t byte = 0; run->offset != NOWHERE && distance >= 0 && byte < run->text.length;) {
            const size_t length = utf8_length(run->text.data[byte]);
            distance -= measure(view, (struct slice){run->text.data + byte, length});
            if (distance < 0)
                return run->offset + byte;
            byte += length;
        }
    }
    return NOWHERE;
}

const struct page_link *view_selected_link(const struct view *view)
{
    return view->selection != NOWHERE && view_shows(view, view->selection)
               ? links_at(&view->page->links, view->selection)
               : NULL;
}

/* With no link selected, Tab starts at the top of the window, and Shift-Tab at the bottom. */
bool view_select_link(struct view *view, bool is_forward)
{
    const struct page_links *links = &view->page->links;
    if (!links->count)
        return false;
    const struct page_link *selected = view_selected_link(view);
    const struct range shown = view_range(view);
    size_t index = selected ? (size_t)(selected - links->items) + is_forward
                            : RANGE_SEARCH(links, is_forward ? shown.start : shown.end);
    index = (is_forward ? index : index + links->count - 1) % links->count;
    view->selection = links->items[index].range.start;
    view_reveal(view, links->items[index].range);
    return true;
}
