/* Passing over overstrikes and control sequences. */
#include "base/column.h"

#include "base/ascii.h"
#include "base/utf8.h"

/* The length of the SGR sequence that `text` starts with, or 0. Its ESC has become '?' by now. */
static size_t escape_length(struct slice text)
{
    if (!slice_starts_with(text, "?["))
        return 0;
    size_t end = 2;
    while (end < text.length && (ascii_is_digit(text.data[end]) || text.data[end] == ';'))
        end++;
    return end > 2 && end < text.length && text.data[end] == 'm' ? end + 1 : 0;
}

struct slice column_take(struct slice *text, bool keeps_fonts)
{
    const struct slice whole = *text;
    if (escape_length(whole)) {
        *text = slice_drop(whole, escape_length(whole));
        return SLICE("");
    }
    const char *last = text->data;
    const uint32_t first = utf8_next(text);
    if (unicode_is_control(first))
        return slice_take(whole, first == '\n' || first == '\t');
    while (text->length > 1 && text->data[0] == '\b' && (unsigned char)text->data[1] >= ' ') {
        *text = slice_drop(*text, 1);
        last = text->data;
        utf8_next(text);
    }
    return slice_between(keeps_fonts ? whole.data : last, text->data);
}
