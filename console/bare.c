/* A page's text with no markup or layout, for a spelling checker. */
#include "console/bare.h"

#include "base/ascii.h"
#include "base/unicode.h"
#include "base/utf8.h"
#include "console/report.h"
#include "tree/walk.h"

void bare_write_lines(const struct node *root, FILE *stream)
{
    struct position last = {.line = 1};
    uint32_t line = 1;
    size_t column = 0;
    bool needs_space = false;
    for (const struct node *node = root; node; node = node_following(node, root)) {
        const struct position position = node->position;
        needs_space = needs_space || node_separates_words(node);
        if (node->kind != NODE_TEXT)
            continue;
        const bool is_elsewhere = position.file != last.file || position.line != last.line;
        const uint32_t wanted = position.file ? line + is_elsewhere : position.line;
        /* A word that is continued from the line before is kept whole. */
        for (; needs_space && line < wanted; line++, column = 0)
            (void)putc('\n', stream);
        if (needs_space && column) {
            (void)putc(' ', stream);
            column++;
        }
        for (; needs_space && column + 1 < position.column; column++)
            (void)putc(' ', stream);
        report_text(stream, node->text);
        column += node->text.length;
        needs_space = false;
        last = position;
    }
    (void)putc('\n', stream);
}

static bool starts_with_letter(struct slice *text)
{
    return text->length && unicode_is_letter(utf8_next(text));
}

static struct slice without_punctuation(struct slice word)
{
    for (struct slice rest = word; rest.length && !starts_with_letter(&rest) &&
                                   !ascii_is_digit(word.data[0]) && word.data[0] != '-';)
        word = rest;
    for (struct slice rest = word; rest.length && !ascii_is_digit(slice_last(rest)) &&
                                   !unicode_is_letter(utf8_previous(&rest));)
        word = rest;
    return word;
}

void bare_write_words(struct slice text, FILE *stream)
{
    while (text.length) {
        struct slice word = without_punctuation(slice_split(&text, ' '));
        word = slice_take(word, slice_find(word, '('));
        struct slice rest = word;
        size_t letters = 0;
        while (letters < 2 && starts_with_letter(&rest))
            letters++;
        if (letters < 2)
            continue;
        report_text(stream, word);
        (void)putc('\n', stream);
    }
}
