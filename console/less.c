/* Writing the files and the variables that less reads. */
#include "console/less.h"

#include "base/ascii.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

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

bool less_write_files(const struct pager_text *text, struct less_files *files)
{
    FILE *file = create_file(files->text, sizeof(files->text));
    if (!file)
        return false;
    (void)fwrite(text->text.data, 1, text->text.length, file);
    if (!finish_file(file, files->text))
        return false;
    if (write_tags(text->tags, files))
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

void less_set_environment(const char *prompt, const char *title)
{
    static const char usual_prompt[] =
        " Manual page $MAN_PN ?ltline %lt?L/%L..?e (END):?pB %pB\\%.."
        " (press h for help or q to quit)";
    prompt = prompt ? prompt : getenv("MANLESS");
    const char *own_options = getenv("LESS");
    char *options = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&options, &length);
    if (!stream)
        return;
    (void)fputs("-iRm", stream);
    for (const char *style = "mM"; *style; style++) {
        (void)fprintf(stream, "P%c", *style);
        write_prompt(stream, prompt ? prompt : usual_prompt, title);
    }
    /* The user's own options come last, and so prevail. */
    (void)fputs(own_options ? own_options : "", stream);
    if (!fclose(stream))
        setenv("LESS", options, true);
    setenv("MAN_PN", title, true);
    free(options);
}
