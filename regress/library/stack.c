/*
 * stack KIBIBYTES FORMAT... -- FILE...
 *
 * Compiles and renders pages on a thread with a stack of that size, and prints the name of each
 * limit that they reach. An overflow ends the program with a signal.
 */
#include <quire.h>

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int discard(void *user, const char *bytes, size_t length)
{
    (void)user;
    (void)bytes;
    (void)length;
    return 0;
}

static void try_page(const char *path, char **formats)
{
    struct quire_page *page = quire_compile_file(path);
    if (!page)
        abort();
    const struct quire_diagnostic *problem;
    for (size_t i = 0; (problem = quire_diagnostic(page, i)); i++)
        if (strncmp(problem->name, "limit-", strlen("limit-")) == 0)
            printf("%s %s\n", path, problem->name);
    for (; strcmp(*formats, "--") != 0; formats++) {
        const enum quire_status status = quire_render(page, *formats, NULL, discard, NULL);
        if (status != QUIRE_OK && status != QUIRE_INCOMPLETE)
            abort();
    }
    quire_free(page);
}

static void *try_pages(void *argument)
{
    char **formats = argument;
    char **path = formats;
    while (strcmp(*path++, "--") != 0)
        continue;
    for (; *path; path++)
        try_page(*path, formats);
    return NULL;
}

int main(int count, char **arguments)
{
    pthread_attr_t attributes;
    pthread_t thread;
    return count < 3 || pthread_attr_init(&attributes) ||
           pthread_attr_setstacksize(&attributes, strtoul(arguments[1], NULL, 10) << 10) ||
           pthread_create(&thread, &attributes, try_pages, arguments + 2) ||
           pthread_join(thread, NULL);
}
