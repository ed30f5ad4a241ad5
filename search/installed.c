/* Looking for programs along $PATH. None is ever run. */
#include "search/installed.h"

#include "base/ascii.h"
#include "search/record.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/* Of a page's names. Those of a shell's built-in commands would take long to try. */
enum { MOST_NAMES = 3 };

static bool is_in_folders(struct slice folders, struct slice name)
{
    while (folders.length && name.length) {
        const struct slice folder = slice_split(&folders, ':');
        char path[PATH_MAX];
        const int length =
            snprintf(path, sizeof(path), "%.*s/%.*s", SLICE_PRINTF(folder), SLICE_PRINTF(name));
        if (length > 0 && length < PATH_MAX && !access(path, X_OK))
            return true;
    }
    return false;
}

bool installed_lacks(struct slice names)
{
    const char *path = getenv("PATH");
    const struct slice folders = slice_of(path ? path : "");
    struct record_name name;
    for (int i = 0; i < MOST_NAMES && record_next_name(&names, &name) && name.section.length; i++) {
        /* The administrator's commands are installed even if this user's $PATH lacks them. */
        const struct slice others =
            name.section.data[0] == '8' ? SLICE("/usr/sbin:/sbin") : SLICE("");
        const struct slice tool = record_suite(name.name);
        if (!ascii_is_one_of(name.section.data[0], "168") || is_in_folders(others, name.name) ||
            is_in_folders(folders, name.name) ||
            (tool.length < name.name.length &&
             (is_in_folders(folders, tool) || is_in_folders(others, tool))))
            return false;
    }
    return true;
}
