/*
 * What is typed, in a page that runs from right to left. A browser gives punctuation the direction
 * of the text around it, so there it would show -x as x-, and /etc/passwd as etc/passwd/.
 */
#include "base/ascii.h"
#include "base/utf8.h"
#include "html/writer.h"
#include "tree/walk.h"

/* Hebrew, Arabic, Syriac, Thaana and their neighbours, and their presentation forms. */
static bool runs_right_to_left(uint32_t character)
{
    return (character >= 0x590 && character < 0x900) ||
           (character >= 0xFB1D && character < 0xFE00) ||
           (character >= 0xFE70 && character < 0xFEFF);
}

bool html_runs_left_to_right(const struct node *leaf)
{
    for (const struct node *node = leaf; node; node = node_following(node, leaf))
        for (struct slice text = node->kind == NODE_TEXT ? node->text : SLICE(""); text.length;)
            if (runs_right_to_left(utf8_next(&text)))
                return false;
    return true;
}

/* "-x", "--all", "/etc", "~/.profile", "$HOME". */
static bool starts_with_sign(struct slice text)
{
    size_t length = 0;
    while (length < text.length && ascii_is_one_of(text.data[length], "-+/.~$%#@_\\"))
        length++;
    if (length == text.length) /* `\-\-all` is several nodes. */
        return text.data[0] == '-';
    return length && ascii_is_letter(text.data[length]);
}

/* The stylesheet puts a left-to-right mark in the element, where copying does not pick it up. */
void html_write_mixed_text(struct html_writer *writer, struct slice text)
{
    while (text.length) {
        const size_t length = slice_find(text, ' ');
        const struct slice word = slice_take(text, length + (length < text.length));
        if (starts_with_sign(word))
            html_put(writer, "<span class=\"ltr\"></span>");
        html_escape(writer->output, word);
        text = slice_drop(text, word.length);
    }
}
