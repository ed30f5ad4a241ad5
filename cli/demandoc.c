/* `demandoc`: prints the text of pages without their markup, for a spelling checker. */
#include "base/ascii.h"
#include "base/integer.h"
#include "base/unicode.h"
#include "base/utf8.h"
#include "cli/commands.h"
#include "cli/tool.h"
#include "compile.h"
#include "console/report.h"
#include "tree/walk.h"

#include <getopt.h>

static const char usage[] = "usage: demandoc [-w] [file ...]\n";

static const char help[] = "Prints the text of pages, each line where it is in the source.\n\n"
                           "  -w  one word to a line\n"
                           "  --help, --version\n\n"
                           "The manual is quire-demandoc(1).\n";

/*
 * Puts each word at the line and column that it has in the source, so that what a spelling checker
 * reports can be found there. The lines of an included file are simply added, one for one.
 */
static void write_lines(const struct node *root)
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
            putchar('\n');
        if (needs_space && column) {
            putchar(' ');
            column++;
        }
        for (; needs_space && column + 1 < position.column; column++)
            putchar(' ');
        report_text(stdout, node->text);
        column += node->text.length;
        needs_space = false;
        last = position;
    }
    putchar('\n');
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

static void write_words(struct slice text)
{
    while (text.length) {
        struct slice word = without_punctuation(slice_split(&text, ' '));
        word = slice_take(word, slice_find(word, '('));
        struct slice rest = word;
        size_t letters = 0;
        while (letters < 2 && starts_with_letter(&rest))
            letters++;
        if (letters == 2)
            tool_say(stdout, word);
    }
}

static int write_file(struct tool *tool, const char *path, bool lists_words)
{
    const struct compile_options options = compile_defaults();
    struct document *document = &tool->document;
    const bool has_tree = compile_file(document, strcmp(path, "-") ? path : NULL, &options);
    arena_reset(&tool->arena);
    if (has_tree && lists_words)
        write_words(node_text(&tool->arena, document->root));
    else if (has_tree)
        write_lines(document->root);
    return tool_report(&document->context) ? TOOL_SUCCESS : report_status_of(LEVEL_SYSTEM_ERROR);
}

static int run(struct tool *tool, int count, char **arguments)
{
    static const struct option long_options[] = {
        {"help", no_argument, NULL, 'h'}, {"version", no_argument, NULL, 'V'}, {0}};
    bool lists_words = false;
    for (int letter; (letter = getopt_long(count, arguments, "ikmpw", long_options, NULL)) != -1;) {
        if (!strchr("ikmpw", letter))
            return tool_answer(letter, usage, help) ? report_status_of(LEVEL_BAD_ARGUMENT) : 0;
        lists_words = lists_words || letter == 'w';
    }
    int status = optind < count ? TOOL_SUCCESS : write_file(tool, "-", lists_words);
    for (int i = optind; i < count; i++)
        status = integer_max(status, write_file(tool, arguments[i], lists_words));
    return status;
}

int command_demandoc(int count, char **arguments)
{
    return tool_run(run, count, arguments);
}
