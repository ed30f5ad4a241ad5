/* Taking paths apart by their spelling alone. */
#ifndef QUIRE_BASE_PATH_H
#define QUIRE_BASE_PATH_H

#include "base/ascii.h"
#include "base/slice.h"

/* All up to and including the last slash; empty if there is none. */
static inline struct slice path_folder(struct slice path)
{
    while (path.length && slice_last(path) != '/')
        path.length--;
    return path;
}

/* All after the last slash. If the path is a C string, so is the result. */
static inline struct slice path_name(struct slice path)
{
    return slice_drop(path, path_folder(path).length);
}

/* As path_folder, without the slash. */
static inline struct slice path_parent(struct slice path)
{
    const struct slice folder = path_folder(path);
    return slice_take(folder, folder.length - (folder.length > 0));
}

/* man1, cat3p and mann, but not manuscripts: that would open the folder above it to a page. */
static inline bool path_is_section_folder(struct slice name)
{
    return (slice_starts_with(name, "man") || slice_starts_with(name, "cat")) && name.length > 3 &&
           (ascii_is_digit(name.data[3]) ||
            (name.length == 4 && ascii_is_one_of(name.data[3], "lnopx")));
}

/* Whether the path is `folder`, or lies below it. The folder has no slash at its end. */
static inline bool path_is_within(struct slice path, struct slice folder)
{
    return path.length >= folder.length && slice_equal(slice_take(path, folder.length), folder) &&
           (path.length == folder.length || path.data[folder.length] == '/');
}

#endif
