/*
 * Words are read from left to right. A section, such as 3, holds for the names after it, and a word
 * with a slash is a file. Otherwise the longest run of words that names a page wins, so that
 * `git commit` is git-commit. Last comes a name that only some page's NAME section has.
 */
#include "manual/find.h"

#include "base/ascii.h"
#include "base/buffer.h"
#include "base/path.h"

#include <errno.h>
#include <sys/stat.h>

enum { MOST_SUBPAGE_WORDS = 4 };

struct finder {
    struct lookup *lookup;
    const struct find_request *request;
    struct find_result *result;
    struct slice section; /* From the last word that was one. */
};

static bool find_in(const struct finder *finder, struct slice name, struct slice section)
{
    const struct lookup_query query = {
        .name = name, .section = section, .wants_all = finder->request->wants_all};
    return lookup_find(finder->lookup, &query, &finder->result->pages);
}

static bool is_section(const struct manpath *manpath, struct slice word)
{
    if (strings_have(&manpath->sections, word))
        return true;
    return word.length && ascii_is_digit(word.data[0]) &&
           (word.length == 1 || ascii_is_letter(word.data[1])) && !slice_has(word, '/');
}

/*
 * Splits "ls(1)" as it may be when copied from a page: within brackets or quotes, followed by
 * punctuation, or with the hyphens of groff's UTF-8. Returns the section, or else nothing.
 */
static struct slice split_reference(struct arena *arena, struct slice *word)
{
    size_t start = word->length;
    while (start && word->data[start - 1] != '(')
        start--;
    const struct slice rest = slice_drop(*word, start);
    if (start < 2 || !slice_has(rest, ')'))
        return SLICE("");
    struct slice name = slice_trim(slice_take(*word, start - 1));
    while (name.length > 1 && ascii_is_one_of(name.data[0], "([<\"'`"))
        name = slice_drop(name, 1);
    struct buffer plain = {.arena = arena};
    while (name.length) {
        const bool is_hyphen = slice_starts_with(name, "\u2010") ||
                               slice_starts_with(name, "\u2011") ||
                               slice_starts_with(name, "\u2212");
        buffer_append_byte(&plain, (char)(is_hyphen ? '-' : name.data[0]));
        name = slice_drop(name, is_hyphen ? strlen("\u2010") : 1);
    }
    *word = buffer_slice(&plain);
    return slice_take(rest, slice_find(rest, ')'));
}

/* Splits "ls(1)" and "ls.1". Any other word is all name. */
static struct slice split_section(const struct lookup *lookup, struct slice *word)
{
    if (slice_has(*word, ')'))
        return split_reference(lookup->arena, word);
    size_t start = word->length;
    while (start && word->data[start - 1] != '.')
        start--;
    const struct slice section = slice_drop(*word, start);
    if (start < 2 || !is_section(lookup->manpath, section))
        return SLICE("");
    *word = slice_take(*word, start - 1);
    return section;
}

static bool find_name(const struct finder *finder, struct slice word)
{
    if (find_in(finder, word, finder->section))
        return true;
    const struct slice section = split_section(finder->lookup, &word);
    return section.length && find_in(finder, word, section);
}

static bool find_alias(const struct finder *finder, struct slice word)
{
    const struct slice section = split_section(finder->lookup, &word);
    return finder->request->find_alias &&
           finder->request->find_alias(finder->lookup, word,
                                       section.length ? section : finder->section,
                                       &finder->result->pages);
}

static struct slice join(struct arena *arena, char *const *words, size_t count, char joint)
{
    struct buffer name = {.arena = arena};
    for (size_t i = 0; i < count; i++) {
        if (i)
            buffer_append_byte(&name, joint);
        for (const char *next = words[i]; *next; next++)
            buffer_append_byte(&name, (char)(*next == ' ' ? joint : *next));
    }
    return buffer_slice(&name);
}

/* Returns how many of the words make up the name that was found. */
static size_t find_words(const struct finder *finder, char *const *words, size_t count)
{
    struct arena *arena = finder->lookup->arena;
    count = count < MOST_SUBPAGE_WORDS ? count : MOST_SUBPAGE_WORDS;
    for (; count && !finder->request->avoids_subpages && (count > 1 || strchr(words[0], ' '));
         count--)
        if (find_name(finder, join(arena, words, count, '-')) ||
            find_name(finder, join(arena, words, count, '_')))
            return count;
    return find_name(finder, slice_of(words[0]));
}

struct slice find_advice(struct lookup *lookup, struct slice name)
{
    split_section(lookup, &name);
    const struct strings titles = lookup_suggest(lookup, name);
    if (!titles.count)
        return SLICE("");
    struct buffer line = {.arena = lookup->arena};
    buffer_append(&line, SLICE("Did you mean "));
    for (size_t i = 0; i < titles.count; i++) {
        if (i)
            buffer_append(&line, slice_of(i + 1 < titles.count ? ", " : " or "));
        buffer_append(&line, slice_of(titles.items[i]));
    }
    buffer_append_byte(&line, '?');
    return buffer_slice(&line);
}

static void fail(const struct finder *finder, struct find_failure failure)
{
    *ARENA_PUSH(finder->lookup->arena, &finder->result->failures) = failure;
}

static void note_missing(const struct finder *finder, const char *word)
{
    struct arena *arena = finder->lookup->arena;
    struct find_failure failure = {.kind = FIND_NO_PAGE,
                                   .message =
                                       arena_format(arena, "No manual entry for %s%s%.*s", word,
                                                    finder->section.length ? " in section " : "",
                                                    SLICE_PRINTF(finder->section))};
    if (is_section(finder->lookup->manpath, slice_of(word))) {
        failure.kind = FIND_NO_NAME;
        failure.advice = arena_format(arena, "Which page do you want from section %s?", word);
    } else if (finder->request->mode == FIND_BY_NAME && !finder->request->pattern) {
        const char *dead_end = finder->lookup->dead_end;
        failure.advice =
            dead_end ? arena_format(arena, "%s leads to a page that does not exist", dead_end)
                     : find_advice(finder->lookup, slice_of(word));
    }
    fail(finder, failure);
}

/* The page in a file of any name. If that is a page's name, as in cat1/ls.0, it tells the rest. */
static struct lookup_page page_of_file(const char *path)
{
    const struct slice folder = path_name(path_parent(slice_of(path)));
    struct scan_page page = {.folder_section = scan_folder_section(folder)};
    page.is_formatted = page.folder_section.length && folder.data[0] == 'c';
    if (!scan_parse_file_name(path_name(slice_of(path)), &page))
        return (struct lookup_page){.path = path, .is_named_by_path = true};
    return (struct lookup_page){.path = path,
                                .is_named_by_path = true,
                                .name = page.name,
                                .section = page.section,
                                .is_formatted = page.is_formatted || (slice_is(page.section, "0") &&
                                                                      !page.folder_section.length)};
}

/* /opt/x/bin/ls is described by /opt/x/share/man/man1/ls.1, or else by any page of its name. */
static void find_program(const struct finder *finder, const char *path)
{
    struct arena *arena = finder->lookup->arena;
    const struct slice name = path_name(slice_of(path));
    const struct manpath manpath = manpath_of_programs(
        arena, finder->lookup->manpath, arena_copy(arena, path_folder(slice_of(path))).data);
    struct finder nearby = *finder;
    nearby.lookup = &(struct lookup){.arena = arena, .manpath = &manpath, .matches_case = true};
    if (!(manpath.trees.count && find_name(&nearby, name)) && !find_name(finder, name))
        note_missing(finder, name.data);
}

static void find_file(const struct finder *finder, const char *path)
{
    struct arena *arena = finder->lookup->arena;
    const struct lookup_page page = page_of_file(path);
    struct stat status;
    if (!strcmp(path, "-")) {
        *ARENA_PUSH(arena, &finder->result->pages) = (struct lookup_page){.is_named_by_path = true};
        return;
    }
    const bool exists = !stat(path, &status);
    if (!exists || S_ISDIR(status.st_mode))
        fail(finder,
             (struct find_failure){.kind = FIND_NO_FILE,
                                   .message = arena_format(arena, "%s: %s", path,
                                                           strerror(exists ? EISDIR : errno))});
    else if (finder->request->mode != FIND_BY_FILE && !page.name.length &&
             S_ISREG(status.st_mode) && status.st_mode & S_IXUSR)
        find_program(finder, path);
    else
        *ARENA_PUSH(arena, &finder->result->pages) = page;
}

static void find_pattern(const struct finder *finder, const char *pattern)
{
    struct lookup_pages *pages = &finder->result->pages;
    const size_t before = pages->count;
    const struct match_query query = {finder->request->pattern, pattern, finder->section};
    const char *problem = finder->request->mode == FIND_BY_TEXT
                              ? match_text(finder->lookup, &query, pages)
                              : match_names(finder->lookup, &query, pages);
    if (problem)
        fail(finder, (struct find_failure){.kind = FIND_ERROR, .message = slice_of(problem)});
    else if (pages->count == before)
        note_missing(finder, pattern);
}

/* In `man 7z ls`, 7z looks like a section. It is a name if it has a page and ls has none there. */
static bool starts_section(const struct finder *finder, char *const *words, size_t count)
{
    const struct slice word = slice_of(words[0]);
    struct lookup_pages found = {0};
    if (count < 2 || !is_section(finder->lookup->manpath, word))
        return false;
    return word.length == 1 ||
           lookup_find(finder->lookup,
                       &(struct lookup_query){.name = slice_of(words[1]), .section = word},
                       &found) ||
           !lookup_find(finder->lookup, &(struct lookup_query){.name = word}, &found);
}

/* Deals with the first word, or with the first few if they are one name. Returns how many. */
static size_t find_next(struct finder *finder, char *const *words, size_t count)
{
    const struct find_request *request = finder->request;
    const bool is_pattern = request->mode == FIND_BY_TEXT || request->pattern;
    size_t used = 0;
    finder->lookup->dead_end = NULL;
    if (request->mode == FIND_BY_FILE || (!is_pattern && strchr(words[0], '/')))
        find_file(finder, words[0]);
    else if (starts_section(finder, words, count))
        finder->section = slice_of(words[0]);
    else if (is_pattern)
        find_pattern(finder, words[0]);
    else if (!(used = find_words(finder, words, count)) && !find_alias(finder, slice_of(words[0])))
        note_missing(finder, words[0]);
    return used ? used : 1;
}

struct find_result find_pages(struct lookup *lookup, const struct find_request *request)
{
    struct find_result result = {0};
    struct finder finder = {lookup, request, &result, {0}};
    for (size_t i = 0; i < request->word_count;)
        i += find_next(&finder, request->words + i, request->word_count - i);
    return result;
}
