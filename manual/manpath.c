/* Working out the manual path. */
#include "manual/manpath.h"

#include "base/path.h"
#include "manual/configuration.h"
#include "manual/folders.h"

#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>

static const char default_roots[] = "/usr/local/share/man:/usr/local/man:/usr/share/man";
static const char default_sections[] = "1:n:l:8:3:0:2:3type:5:4:9:6:7";

static const char *given_or_variable(const char *given, const char *variable)
{
    const char *value = given ? given : getenv(variable);
    return value && *value ? value : NULL;
}

static void add_once(struct arena *arena, struct strings *strings, struct slice text)
{
    if (!strings_have(strings, text))
        strings_add(arena, strings, text);
}

static struct strings split_list(struct arena *arena, const char *list)
{
    struct strings words = {0};
    for (list += strspn(list, ":,"); *list; list += strspn(list, ":,")) {
        const struct slice word = {list, strcspn(list, ":,")};
        add_once(arena, &words, word);
        list += word.length;
    }
    return words;
}

static struct slice without_last_slashes(struct slice path)
{
    while (path.length > 1 && slice_last(path) == '/')
        path.length--;
    return path;
}

static void add_if_folder(struct arena *arena, struct strings *folders, struct slice path)
{
    struct stat status;
    if (!stat(arena_copy(arena, path).data, &status) && S_ISDIR(status.st_mode))
        add_once(arena, folders, without_last_slashes(path));
}

/* For /opt/x/bin in PATH: what MANPATH_MAP lines say, or else /opt/x/share/man and the like. */
static void add_roots_of_programs(struct arena *arena, const struct strings *maps,
                                  struct slice folder, struct strings *roots)
{
    bool is_mapped = false;
    for (size_t i = 0; i < maps->count; i += 2) {
        if (slice_is(folder, maps->items[i])) {
            add_if_folder(arena, roots, slice_of(maps->items[i + 1]));
            is_mapped = true;
        }
    }
    if (is_mapped || !slice_starts_with(folder, "/"))
        return;
    const struct slice parent = path_folder(folder);
    add_if_folder(arena, roots, arena_format(arena, "%.*sman", SLICE_PRINTF(parent)));
    add_if_folder(arena, roots, arena_format(arena, "%.*s/man", SLICE_PRINTF(folder)));
    add_if_folder(arena, roots, arena_format(arena, "%.*sshare/man", SLICE_PRINTF(parent)));
    add_if_folder(arena, roots, arena_format(arena, "%.*s/share/man", SLICE_PRINTF(folder)));
}

static void add_default_roots(struct arena *arena, const struct configuration *configuration,
                              struct strings *roots)
{
    const char *programs = getenv("PATH");
    for (struct slice rest = slice_of(programs ? programs : ""); rest.length;)
        add_roots_of_programs(arena, &configuration->program_maps,
                              without_last_slashes(slice_split(&rest, ':')), roots);
    const struct strings fixed =
        configuration->roots.count ? configuration->roots : split_list(arena, default_roots);
    for (size_t i = 0; i < fixed.count; i++)
        add_if_folder(arena, roots, slice_of(fixed.items[i]));
}

static struct strings find_roots(struct arena *arena, const struct configuration *configuration,
                                 const char *path)
{
    struct strings roots = {0};
    for (struct slice rest = arena_format(arena, "%s:", path ? path : ""); rest.length;) {
        const struct slice element = slice_split(&rest, ':');
        if (element.length)
            add_once(arena, &roots, without_last_slashes(element));
        else
            add_default_roots(arena, configuration, &roots);
    }
    return roots;
}

static struct strings roots_of_systems(struct arena *arena, struct strings roots,
                                       struct strings systems)
{
    struct strings found = {0};
    for (size_t i = 0; i < systems.count; i++)
        for (size_t j = 0; j < roots.count; j++)
            add_if_folder(arena, &found,
                          strcmp(systems.items[i], "man")
                              ? arena_format(arena, "%s/%s", roots.items[j], systems.items[i])
                              : slice_of(roots.items[j]));
    /* SYSTEM is so plain a name that it is often set for some other purpose. */
    return found.count ? found : roots;
}

/* The folders of all roots that name a codeset, such as fr.ISO8859-1, each once. */
static struct strings list_coded_folders(struct arena *arena, const struct strings *roots)
{
    struct strings coded = {0};
    for (size_t i = 0; i < roots->count; i++) {
        const struct strings names = folders_beside_sections(arena, roots->items[i]);
        for (size_t j = 0; j < names.count; j++)
            if (strchr(names.items[j], '.'))
                add_once(arena, &coded, slice_of(names.items[j]));
    }
    return coded;
}

/* The names for one spelling of a locale, as "sr" with "@latin": sr@latin, in any codeset. */
static void add_spellings(struct arena *arena, struct slice base, const char *modifier,
                          const struct strings *coded, struct strings *names)
{
    const struct slice utf8 = ARENA_JOIN(arena, base, SLICE(".UTF-8"), slice_of(modifier));
    if (strings_have(coded, utf8))
        add_once(arena, names, utf8);
    add_once(arena, names, ARENA_JOIN(arena, base, slice_of(modifier)));
    for (size_t i = 0; i < coded->count; i++) {
        const char *name = coded->items[i];
        if (slice_equal((struct slice){name, strcspn(name, ".")}, base) &&
            !strcmp(name + strcspn(name, "@"), modifier))
            add_once(arena, names, slice_of(name));
    }
}

/* For language_TERRITORY.codeset@modifier: the names its folder may have, the closest first. */
static void add_locale_names(struct arena *arena, const char *locale, const struct strings *coded,
                             struct strings *names)
{
    const struct slice language = {locale, strcspn(locale, "_.@")};
    const struct slice bases[] = {{locale, strcspn(locale, ".@")}, language};
    if (strchr(locale, '/') || !language.length)
        return;
    if (strings_have(coded, slice_of(locale)))
        add_once(arena, names, slice_of(locale));
    for (size_t i = 0; i < COUNT_OF(bases); i++) {
        add_spellings(arena, bases[i], locale + strcspn(locale, "@"), coded, names);
        add_spellings(arena, bases[i], "", coded, names);
    }
    /* English pages are in the roots themselves, so with LANGUAGE=en:de those come before de. */
    if (slice_is(language, "en") || slice_is(language, "C"))
        add_once(arena, names, SLICE(""));
}

/* In order of preference. An empty name stands for the untranslated pages. */
static struct strings find_locale_names(struct arena *arena, const char *given,
                                        const struct strings *roots)
{
    static const char *const variables[] = {"LC_ALL", "LC_MESSAGES", "LANG"};
    struct strings names = {0};
    const char *locale = given;
    for (size_t i = 0; i < COUNT_OF(variables); i++)
        locale = given_or_variable(locale, variables[i]);
    /* As for messages, LANGUAGE counts in C.UTF-8 but not in plain C. */
    if (!locale || !strcmp(locale, "C") || !strcmp(locale, "POSIX"))
        return names;
    const char *preferred = given ? NULL : getenv("LANGUAGE");
    const struct strings locales =
        split_list(arena, arena_format(arena, "%s:%s", preferred ? preferred : "", locale).data);
    const struct strings coded = list_coded_folders(arena, roots);
    for (size_t i = 0; i < locales.count; i++)
        add_locale_names(arena, locales.items[i], &coded, &names);
    return names;
}

struct seen_folders {
    struct stat *items;
    size_t count, capacity;
};

static void add_tree(struct arena *arena, const char *path, struct seen_folders *seen,
                     struct strings *trees)
{
    struct stat status;
    if (stat(path, &status) || !S_ISDIR(status.st_mode))
        return;
    for (size_t i = 0; i < seen->count; i++)
        if (seen->items[i].st_dev == status.st_dev && seen->items[i].st_ino == status.st_ino)
            return;
    *ARENA_PUSH(arena, seen) = status;
    *ARENA_PUSH(arena, trees) = path;
}

static struct strings find_trees(struct arena *arena, struct strings roots, struct strings locales)
{
    struct strings trees = {0};
    struct seen_folders seen = {0};
    add_once(arena, &locales, SLICE(""));
    for (size_t i = 0; i < locales.count; i++) {
        const char *locale = locales.items[i];
        for (size_t j = 0; j < roots.count; j++)
            add_tree(arena,
                     arena_format(arena, "%s%s%s", roots.items[j], *locale ? "/" : "", locale).data,
                     &seen, &trees);
    }
    return trees;
}

int manpath_find(struct arena *arena, const struct manpath_request *request,
                 struct manpath *manpath)
{
    struct configuration configuration = {0};
    const int error = configuration_read(arena, request->configuration, &configuration);
    const char *systems = given_or_variable(request->systems, "SYSTEM");
    const char *sections = given_or_variable(request->sections, "MANSECT");
    *manpath = (struct manpath){
        .roots = find_roots(arena, &configuration, given_or_variable(request->path, "MANPATH")),
        .sections = sections || !configuration.sections.count
                        ? split_list(arena, sections ? sections : default_sections)
                        : configuration.sections,
        .has_chosen_sections = sections,
        .output_options = configuration.output_options,
        .pager = configuration.pager,
        .program_maps = configuration.program_maps,
        .locale = request->locale,
    };
    if (systems)
        manpath->roots = roots_of_systems(arena, manpath->roots, split_list(arena, systems));
    manpath->trees = find_trees(arena, manpath->roots,
                                find_locale_names(arena, request->locale, &manpath->roots));
    for (size_t i = 0; i < configuration.system_roots.count; i++)
        add_if_folder(arena, &manpath->system_roots, slice_of(configuration.system_roots.items[i]));
    return error;
}

struct manpath manpath_of_programs(struct arena *arena, const struct manpath *manpath,
                                   const char *folder)
{
    struct manpath own = *manpath;
    char real[PATH_MAX];
    own.roots = (struct strings){0};
    if (folder[0] == '/' || realpath(folder, real))
        add_roots_of_programs(arena, &manpath->program_maps,
                              without_last_slashes(slice_of(folder[0] == '/' ? folder : real)),
                              &own.roots);
    own.trees = find_trees(arena, own.roots, find_locale_names(arena, manpath->locale, &own.roots));
    return own;
}

size_t manpath_section_rank(const struct manpath *manpath, struct slice section)
{
    const struct strings *sections = &manpath->sections;
    size_t rank = sections->count;
    for (size_t i = 0; section.length && i < sections->count; i++) {
        if (slice_is(section, sections->items[i]))
            return i;
        if (rank == sections->count && slice_is(slice_take(section, 1), sections->items[i]))
            rank = i;
    }
    return rank;
}

bool manpath_wants_section(const struct manpath *manpath, struct slice section)
{
    return !manpath->has_chosen_sections ||
           manpath_section_rank(manpath, section) < manpath->sections.count;
}
