/* The parts of the manual. */
#include "tree/document.h"

struct slice document_volume(struct slice section)
{
    static const struct volume {
        char name[4], title[36];
    } volumes[] = {
        {"1", "General Commands Manual"},
        {"2", "System Calls Manual"},
        {"3", "Library Functions Manual"},
        {"3p", "Perl Library Manual"},
        {"4", "Device Drivers Manual"},
        {"5", "File Formats Manual"},
        {"6", "Games Manual"},
        {"7", "Miscellaneous Information Manual"},
        {"8", "System Manager's Manual"},
        {"9", "Kernel Developer's Manual"},
    };
    const struct volume *volume = SLICE_SEARCH(section, volumes);
    return volume ? slice_of(volume->title) : SLICE("");
}
