/*
 * Prints a page's errors, and then its outline, or else the whole page in some format.
 *
 *     cc outline.c $(pkg-config --cflags --libs quire) -o outline
 *     ./outline /usr/share/man/man1/ls.1.gz [markdown]
 */
#include <quire.h>

#include <stdio.h>
#include <string.h>

static void print_text(const struct quire_node *node)
{
    for (; node; node = quire_node_next(node)) {
        size_t length;
        const char *text = quire_node_text(node, &length);
        if (quire_node_follows_space(node))
            putchar(' ');
        if (strcmp(quire_node_kind(node), "text") == 0)
            printf("%.*s", (int)length, text);
        print_text(quire_node_child(node));
    }
}

static void print_outline(const struct quire_node *parent, int indent)
{
    for (const struct quire_node *node = quire_node_child(parent); node;
         node = quire_node_next(node)) {
        if (strcmp(quire_node_kind(node), "section") == 0) {
            print_outline(node, indent + 2);
        } else if (strcmp(quire_node_kind(node), "heading") == 0) {
            printf("%*s", indent, "");
            print_text(quire_node_child(node));
            putchar('\n');
        }
    }
}

static int write_to(void *stream, const char *bytes, size_t length)
{
    return fwrite(bytes, 1, length, stream) != length;
}

int main(int count, char **arguments)
{
    struct quire_page *page = count > 1 ? quire_compile_file(arguments[1]) : NULL;
    const struct quire_diagnostic *problem;
    if (!page)
        return 2;
    for (size_t i = 0; (problem = quire_diagnostic(page, i)); i++)
        if (problem->level >= QUIRE_LEVEL_ERROR)
            (void)fprintf(stderr, "%s:%u: %s\n", problem->file, problem->line, problem->message);

    int status = !quire_root(page);
    if (count > 2) {
        status = quire_render(page, arguments[2], NULL, write_to, stdout) != QUIRE_OK;
    } else if (quire_root(page)) {
        printf("%s: %s\n", quire_metadata(page, "title"), quire_metadata(page, "description"));
        print_outline(quire_root(page), 0);
    }
    quire_free(page);
    return status;
}
