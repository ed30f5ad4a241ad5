/* Binding the functions of a shared library at run time. */
#include "base/library.h"

#include <dlfcn.h>
#include <string.h>

bool library_load(const char *file, const char *names, void *functions, size_t size)
{
    void *library = dlopen(file, RTLD_LAZY | RTLD_LOCAL);
    if (!library)
        return false;
    for (size_t offset = 0; offset < size; offset += sizeof(void *)) {
        const void *function = dlsym(library, names);
        if (!function)
            return false;
        /* POSIX gives function and data pointers one representation; C has no cast for it. */
        memcpy((char *)functions + offset, &function, sizeof(function));
        names += strlen(names) + 1;
    }
    return true;
}
