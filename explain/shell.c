/* Where each shell keeps its documentation. */
#include "explain/shell.h"

#include "base/path.h"

enum { MOST_PAGES = 3 };

/* Any other shell is taken to have one page, of its own name. */
static const struct manual {
    char name[8];
    char builtins[MOST_PAGES][16], syntax[MOST_PAGES][16];
} manuals[] = {
    {"fish", {""}, {"fish-language"}},
    {"zsh", {"zshbuiltins", "zshall", "zsh"}, {"zshmisc", "zshexpn", "zsh"}},
};

bool shell_is_known(struct slice name)
{
    static const char names[][8] = {"ash", "bash", "dash", "fish", "ksh", "mksh", "sh", "zsh"};
    return SLICE_IS_AMONG(name, names);
}

/* fish keeps a page for each builtin off the manual path, where it would hide the program's. */
static struct lookup *find_fish_manual(struct arena *arena, struct slice program)
{
    struct manpath *manpath = ARENA_NEW(arena, struct manpath);
    struct lookup *lookup = ARENA_NEW(arena, struct lookup);
    const struct slice bin = slice_take(program, program.length - path_name(program).length);
    const struct slice path = ARENA_JOIN(arena, bin.length ? bin : SLICE("/usr/local/bin/"),
                                         SLICE("../share/fish/man:/usr/share/fish/man"));
    manpath_find(arena, &(struct manpath_request){.path = path.data, .sections = "1"}, manpath);
    *lookup = (struct lookup){.arena = arena, .manpath = manpath, .matches_case = true};
    return lookup;
}

static bool has_page(struct lookup *lookup, const char *name)
{
    struct lookup_pages found = {0};
    return lookup_find(lookup, &(struct lookup_query){.name = slice_of(name)}, &found);
}

struct shell shell_start(struct shelf *shelf, const char *path)
{
    struct shell shell = {.shelf = shelf, .path = slice_of(path ? path : "")};
    shell.name = path_name(shell.path);
    shell.is_fish = slice_is(shell.name, "fish");
    if (shell.is_fish)
        shell.own_lookup = find_fish_manual(shelf->lookup->arena, shell.path);
    const bool is_documented =
        shell.is_fish
            ? has_page(shell.own_lookup, "fish-language")
            : shell_is_known(shell.name) &&
                  (has_page(shelf->lookup, shell.name.data) ||
                   (slice_is(shell.name, "zsh") && has_page(shelf->lookup, "zshbuiltins")));
    if (!is_documented) {
        shell.name = SLICE("bash");
        shell.own_lookup = NULL;
    }
    return shell;
}

/* The page of this number, among those of `names` that exist. NULL stands for the shell's name. */
static struct shell_page open_page(struct shell *shell, const char (*names)[16], size_t number)
{
    struct lookup *lookup = shell->own_lookup ? shell->own_lookup : shell->shelf->lookup;
    for (size_t i = 0; i < (names ? MOST_PAGES : 1); i++) {
        const struct slice name = names ? slice_of(names[i]) : shell->name;
        struct known_page *page = shelf_open(shell->shelf, lookup, name);
        if (page && !number--)
            return (struct shell_page){name, page};
    }
    return (struct shell_page){0};
}

struct shell_page shell_syntax_page(struct shell *shell, size_t number)
{
    const struct manual *manual = SLICE_SEARCH(shell->name, manuals);
    return open_page(shell, manual ? manual->syntax : NULL, number);
}

/* In whatever language the page is, the builtins are in the section that has cd. */
static void find_builtins(struct shell *shell)
{
    const struct manual *manual = SLICE_SEARCH(shell->name, manuals);
    shell->has_sought_builtins = true;
    shell->builtin_page = open_page(shell, manual ? manual->builtins : NULL, 0);
    struct known_page *page = shell->builtin_page.page;
    if (!page)
        return;
    const struct known_entry *entry = scope_find_tag(&(struct scope){.page = page}, SLICE("cd"));
    const struct node *section =
        entry ? entry->section
              : page_find_section(shell->shelf->lookup->arena, page, SLICE("builtin"));
    if (section)
        shell->builtins = (struct scope){page, section, NULL};
}

struct scope shell_find_builtin(struct shell *shell, struct slice name)
{
    if (shell->own_lookup)
        return (struct scope){.page = shelf_open(shell->shelf, shell->own_lookup, name)};
    if (!shell->has_sought_builtins)
        find_builtins(shell);
    /* Many a tag starts with a bracket, but the builtin "[" always shares the entry of "test". */
    if (slice_is(name, "["))
        name = SLICE("test");
    const struct known_entry *entry =
        shell->builtins.page && name.length ? scope_find_tag(&shell->builtins, name) : NULL;
    if (!entry || entry->place.depth > 1)
        return (struct scope){0};
    return (struct scope){shell->builtins.page, NULL, entry};
}
