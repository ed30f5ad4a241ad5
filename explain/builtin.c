/* Asking the shell's page whether it has a builtin, and where. */
#include "explain/builtin.h"

#include "db/alias.h"
#include "explain/shell.h"

#include <stdlib.h>

/* The page has no path if there is no such builtin. */
static struct lookup_page find_on_shelf(struct shelf *shelf, struct slice name)
{
    struct shell shell = shell_start(shelf, getenv("SHELL"));
    const struct scope scope = shell_find_builtin(&shell, name);
    if (!scope.page)
        return (struct lookup_page){0};
    struct lookup_page page = scope.page->found;
    const struct node *term = scope.entry ? entry_next_term(&scope.entry->place, NULL) : NULL;
    if (term)
        page.start = term->position;
    return page;
}

static struct lookup_page find_builtin(const struct lookup *lookup, struct slice name)
{
    struct compile_options options = compile_defaults();
    options.format_options.needs_meaning = true;
    /* A copy, so that a dead link to the shell's page is not reported as one for this name. */
    struct lookup own = *lookup;
    struct shelf shelf = {.lookup = &own, .options = &options};
    const struct lookup_page page = find_on_shelf(&shelf, name);
    shelf_free(&shelf);
    return page;
}

/* The builtin comes first, as a page such as builtins(7) has them all among its names. */
bool builtin_or_alias_find(struct lookup *lookup, struct slice name, struct slice section,
                           struct lookup_pages *pages)
{
    const bool may_be_command = !section.length || slice_is(section, "1");
    const struct lookup_page page =
        may_be_command ? find_builtin(lookup, name) : (struct lookup_page){0};
    if (!page.path)
        return alias_find(lookup, name, section, pages);
    *ARENA_PUSH(lookup->arena, pages) = page;
    return true;
}
