/* Loading an optional shared library when a run first needs it, so other runs start faster. */
#ifndef QUIRE_BASE_LIBRARY_H
#define QUIRE_BASE_LIBRARY_H

#include <stdbool.h>
#include <stddef.h>

/* Declares a member that holds a library's function, under the function's own name. */
#define LIBRARY_FUNCTION(name) __typeof__ (&(name))(name)

/*
 * Fills `functions`, a struct of `size` bytes that holds nothing but function pointers.
 * `names` lists their names in the same order, each followed by a NUL. `file` is one of the
 * LIBRARY_ macros of config.h. Returns false if the library or a function is missing.
 *
 * Any thread may call this, and as often as it likes: the library stays loaded.
 */
bool library_load(const char *file, const char *names, void *functions, size_t size);

#endif
