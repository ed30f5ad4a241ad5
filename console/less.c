/* What only less understands: a prompt, and a file of tags. */
#include "console/pager.h"

#include "base/ascii.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/* Links are followed: "pager" may well be less, and "less" may be BusyBox, which has no tags. */
static bool is_less(const char *path)
{
    char real[PATH_MAX];
    return realpath(path, real) && slice_ends_with(slice_of(real), "/less");
}

bool less_is_command(const char *command)
{
    const struct slice program = {command, strcspn(command, " \t")};
    const char *folders = slice_has(program, '/') ? "" : getenv("PATH");
    if (strpbrk(command, "|&;<>#\n") || !folders)
        return false;
    struct slice rest = slice_of(folders);
    do {
        char path[PATH_MAX];
        const struct slice folder = slice_split(&rest, ':');
        (void)snprintf(path, sizeof(path), "%.*s%s%.*s", SLICE_PRINTF(folder),
                       folder.length ? "/" : "", SLICE_PRINTF(program));
        if (!access(path, X_OK))
            return is_less(path);
    } while (rest.length);
    return false;
}

/* less splits a tag's line at spaces, and expands its file name as a shell would. */
static bool is_plain_path(const char *path)
{
    for (const char *next = path; *next; next++)
        if (!ascii_is_alphanumeric(*next) && !ascii_is_one_of(*next, "/._-"))
            return false;
    return *path == '/';
}

static FILE *create_file(char *path, size_t size)
{
    static const char name[] = "/quire.XXXXXX";
    const char *folder = getenv("TMPDIR");
    if (!folder || !is_plain_path(folder) || strlen(folder) + sizeof(name) > size)
        folder = "/tmp";
    (void)snprintf(path, size, "%s%s", folder, name);
    const int descriptor = mkstemp(path);
    FILE *file = descriptor < 0 ? NULL : fdopen(descriptor, "w");
    if (!file && descriptor >= 0) {
        close(descriptor);
        unlink(path);
    }
    return file;
}

static bool finish_file(FILE *file, const char *path)
{
    const bool has_failed = ferror(file);
    if (!fclose(file) && !has_failed)
        return true;
    unlink(path);
    return false;
}

static bool write_tags(struct slice tags, struct less_files *files)
{
    FILE *file = create_file(files->tags, sizeof(files->tags));
    while (file && tags.length) {
        struct slice line = slice_split(&tags, '\n');
        const struct slice term = slice_split(&line, ' ');
        (void)fprintf(file, "%.*s %s %.*s\n", SLICE_PRINTF(term), files->text, SLICE_PRINTF(line));
    }
    return file && finish_file(file, files->tags);
}

bool less_write_files(const struct pager_request *request, struct less_files *files)
{
    FILE *file = create_file(files->text, sizeof(files->text));
    if (!file)
        return false;
    (void)fwrite(request->text.data, 1, request->text.length, file);
    if (!finish_file(file, files->text))
        return false;
    if (write_tags(request->tags, files))
        return true;
    unlink(files->text);
    return false;
}

/* In the variable LESS a prompt ends at "$", which cannot be escaped, and so is shown as "?". */
static void write_prompt(FILE *stream, const char *prompt, const char *title)
{
    static const char placeholder[] = "$MAN_PN";
    for (; *prompt; prompt++) {
        if (strncmp(prompt, placeholder, strlen(placeholder)) != 0) {
            (void)fputs(*prompt == '$' ? "\\?" : (char[]){*prompt, '\0'}, stream);
            continue;
        }
        for (const char *next = title; *next; next++)
            (void)fprintf(stream, "%s%c", ascii_is_one_of(*next, "?:.%\\") ? "\\" : "", *next);
        prompt += strlen(placeholder) - 1;
    }
    (void)fputc('$', stream);
}

void less_set_environment(const struct pager_request *request)
{
    static const char usual_prompt[] =
        " Manual page $MAN_PN ?ltline %lt?L/%L..?e (END):?pB %pB\\%.."
        " (press h for help or q to quit)";
    const char *prompt = request->prompt ? request->prompt : getenv("MANLESS");
    const char *own_options = getenv("LESS");
    char *options = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&options, &length);
    if (!stream)
        return;
    (void)fputs("-iRm", stream);
    for (const char *style = "mM"; *style; style++) {
        (void)fprintf(stream, "P%c", *style);
        write_prompt(stream, prompt ? prompt : usual_prompt, request->title);
    }
    /* The user's own options come last, and so prevail. */
    (void)fputs(own_options ? own_options : "", stream);
    if (!fclose(stream))
        setenv("LESS", options, true);
    setenv("MAN_PN", request->title, true);
    free(options);
}
