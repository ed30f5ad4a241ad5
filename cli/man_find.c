/* Reading man's words as sections, names, subcommands and files. */
#include "cli/man.h"

#include "base/ascii.h"
#include "base/buffer.h"
#include "base/path.h"
#include "db/alias.h"

#include <errno.h>
#include <sys/stat.h>

enum { MOST_SUBPAGE_WORDS = 4 };

struct finder {
    struct lookup *lookup;
    const struct man_request *request;
    struct lookup_pages *pages;
    struct slice section; /* From the last word that was one. */
};

static bool find_in(const struct finder *finder, struct slice name, struct slice section)
{
    const struct lookup_query query = {
        .name = name, .section = section, .wants_all = finder->request->wants_all};
    return lookup_find(finder->lookup, &query, finder->pages);
}

static bool is_section(const struct manpath *manpath, struct slice word)
{
    if (strings_have(&manpath->sections, word))
        return true;
    return word.length && ascii_is_digit(word.data[0]) &&
           (word.length == 1 || ascii_is_letter(word.data[1])) && !slice_has(word, '/');
}

/* Splits "ls(1)" and "ls.1". Any other word is all name. */
static struct slice split_section(const struct manpath *manpath, struct slice *word)
{
    const bool has_brackets = slice_last(*word) == ')';
    size_t start = word->length;
    while (start && word->data[start - 1] != (has_brackets ? '(' : '.'))
        start--;
    const struct slice section = slice_drop(slice_take(*word, word->length - has_brackets), start);
    if (start < 2 || !(has_brackets || is_section(manpath, section)))
        return SLICE("");
    *word = slice_trim(slice_take(*word, start - 1));
    return section;
}

static bool find_name(const struct finder *finder, struct slice word)
{
    if (find_in(finder, word, finder->section))
        return true;
    const struct slice section = split_section(finder->lookup->manpath, &word);
    return section.length && find_in(finder, word, section);
}

static bool find_alias(const struct finder *finder, struct slice word)
{
    const struct slice section = split_section(finder->lookup->manpath, &word);
    return alias_find(finder->lookup, word, section.length ? section : finder->section,
                      finder->pages);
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

void man_suggest(struct lookup *lookup, struct slice name)
{
    split_section(lookup->manpath, &name);
    const struct strings titles = lookup_suggest(lookup, name);
    struct buffer line = {.arena = lookup->arena};
    for (size_t i = 0; i < titles.count; i++) {
        buffer_append(&line, slice_of(!i ? "Did you mean " : i + 1 < titles.count ? ", " : " or "));
        buffer_append(&line, slice_of(titles.items[i]));
    }
    buffer_append_byte(&line, '?');
    if (titles.count)
        tool_say(stderr, buffer_slice(&line));
}

static enum tool_status report_missing(const struct finder *finder, const char *word)
{
    struct arena *arena = finder->lookup->arena;
    const struct man_request *request = finder->request;
    tool_say(stderr, arena_format(arena, "No manual entry for %s%s%.*s", word,
                                  finder->section.length ? " in section " : "",
                                  SLICE_PRINTF(finder->section)));
    if (is_section(finder->lookup->manpath, slice_of(word))) {
        tool_say(stderr, arena_format(arena, "Which page do you want from section %s?", word));
        return TOOL_USAGE;
    }
    if (request->mode == MAN_BY_NAME && !request->pattern)
        man_suggest(finder->lookup, slice_of(word));
    return TOOL_NOT_FOUND;
}

/* Without -l, the path of a program stands for that program's page. */
static enum tool_status find_file(const struct finder *finder, const char *path)
{
    const struct slice file = path_name(slice_of(path));
    const struct slice folder = path_name(path_parent(slice_of(path)));
    const bool is_input = !strcmp(path, "-");
    struct stat status = {0};
    if (!is_input && stat(path, &status)) {
        tool_complain(path, strerror(errno));
        return TOOL_NOT_FOUND;
    }
    struct scan_page page = {.folder_section = scan_folder_section(folder)};
    page.is_formatted = page.folder_section.length && folder.data[0] == 'c';
    if (!scan_parse_file_name(file, &page)) {
        if (finder->request->mode != MAN_BY_FILE && S_ISREG(status.st_mode) &&
            status.st_mode & S_IXUSR)
            return find_name(finder, file) ? TOOL_SUCCESS : report_missing(finder, file.data);
        page = (struct scan_page){0};
    }
    const bool is_formatted =
        page.is_formatted || (slice_is(page.section, "0") && !page.folder_section.length);
    *ARENA_PUSH(finder->lookup->arena, finder->pages) =
        (struct lookup_page){is_input ? NULL : path, page.name, page.section, is_formatted};
    return TOOL_SUCCESS;
}

static enum tool_status find_pattern(const struct finder *finder, const char *pattern)
{
    const size_t before = finder->pages->count;
    if (!(finder->request->mode == MAN_BY_TEXT ? man_match_text : man_match_names)(
            finder->lookup, finder->request, pattern, finder->section, finder->pages))
        return TOOL_FAILURE;
    return finder->pages->count > before ? TOOL_SUCCESS : report_missing(finder, pattern);
}

/* 7z and 2to3 look like sections, but are names unless the next word has a page there. */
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

/* Sets `used` to the number of words that were dealt with, if it is more than one. */
static enum tool_status find_next(struct finder *finder, char *const *words, size_t count,
                                  size_t *used)
{
    const struct man_request *request = finder->request;
    if (request->mode == MAN_BY_FILE)
        return find_file(finder, words[0]);
    if (starts_section(finder, words, count)) {
        finder->section = slice_of(words[0]);
        return TOOL_SUCCESS;
    }
    if (request->mode == MAN_BY_TEXT || request->pattern)
        return find_pattern(finder, words[0]);
    if (strchr(words[0], '/'))
        return find_file(finder, words[0]);
    const size_t length = find_words(finder, words, count);
    if (!length)
        return find_alias(finder, slice_of(words[0])) ? TOOL_SUCCESS
                                                      : report_missing(finder, words[0]);
    *used = length;
    return TOOL_SUCCESS;
}

enum tool_status man_find(struct lookup *lookup, const struct man_request *request,
                          struct lookup_pages *pages)
{
    struct finder finder = {lookup, request, pages, {0}};
    enum tool_status status = TOOL_SUCCESS;
    for (size_t i = 0, used; i < request->word_count; i += used) {
        used = 1;
        const enum tool_status outcome =
            find_next(&finder, request->words + i, request->word_count - i, &used);
        status = outcome ? outcome : status;
    }
    return status;
}
