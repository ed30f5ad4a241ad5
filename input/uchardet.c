/* Telling an encoding by the statistics of the text, through uchardet. */
#include "input/encoding.h"

#include "config.h"

#if HAVE_UCHARDET

#include "base/library.h"

#include <stdio.h>
#include <uchardet.h>

enum { NAME_SIZE = 32 };

const char *encoding_detect(struct arena *arena, struct slice bytes)
{
    struct {
        LIBRARY_FUNCTION(uchardet_new);
        LIBRARY_FUNCTION(uchardet_handle_data);
        LIBRARY_FUNCTION(uchardet_data_end);
        LIBRARY_FUNCTION(uchardet_get_charset);
        LIBRARY_FUNCTION(uchardet_delete);
    } library;
    if (!library_load(LIBRARY_UCHARDET,
                      "uchardet_new\0uchardet_handle_data\0uchardet_data_end\0"
                      "uchardet_get_charset\0uchardet_delete",
                      &library, sizeof(library)))
        return NULL;
    /* This comes first, as it may jump away. */
    char *name = arena_zeroed(arena, NAME_SIZE);
    uchardet_t detector = library.uchardet_new();
    if (library.uchardet_handle_data(detector, bytes.data, bytes.length) == 0) {
        library.uchardet_data_end(detector);
        (void)snprintf(name, NAME_SIZE, "%s", library.uchardet_get_charset(detector));
    }
    library.uchardet_delete(detector);
    /* Ukrainian gets this answer too. KOI8-U has its letters, in place of a few pieces of boxes. */
    if (strcmp(name, "KOI8-R") == 0)
        return "KOI8-U";
    return *name ? name : NULL;
}

#else

const char *encoding_detect(struct arena *arena, struct slice bytes)
{
    (void)arena;
    (void)bytes;
    return NULL;
}

#endif
