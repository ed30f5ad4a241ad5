/* The draft is its own lock, so a process that dies leaves nothing that could block the next. */
#include "db/draft.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

/* Sets `is_held` unless the last holder has renamed or removed the file meanwhile. */
static int lock(struct draft *draft)
{
    struct stat opened;
    struct stat named;
    if (flock(draft->descriptor, LOCK_EX) || fstat(draft->descriptor, &opened))
        return errno == EINTR ? 0 : errno;
    if (lstat(draft->path, &named) || named.st_dev != opened.st_dev ||
        named.st_ino != opened.st_ino)
        return 0;
    /* To write to a file that has another name would change that too. */
    if (!S_ISREG(opened.st_mode) || opened.st_nlink > 1)
        return unlink(draft->path) ? errno : 0;
    draft->is_held = true;
    return 0;
}

int draft_start(struct draft *draft, const char *file)
{
    if (snprintf(draft->path, sizeof(draft->path), "%s.new", file) >= PATH_MAX)
        return ENAMETOOLONG;
    int error = 0;
    while (!error && !draft->is_held) {
        /* Whoever could open it could hold the lock for ever. */
        draft->descriptor = open(draft->path, O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0600);
        if (draft->descriptor < 0)
            return errno;
        error = lock(draft);
        if (!draft->is_held)
            close(draft->descriptor);
    }
    return error;
}

static int copy(int source, int target)
{
    char block[1 << 16];
    for (off_t offset = 0;;) {
        const ssize_t length = pread(source, block, sizeof(block), offset);
        if (length <= 0)
            return length ? errno : 0;
        const ssize_t written = pwrite(target, block, (size_t)length, offset);
        if (written < 0)
            return errno;
        offset += written;
    }
}

int draft_fill(struct draft *draft, const char *file)
{
    if (ftruncate(draft->descriptor, 0))
        return errno;
    if (!file)
        return 0;
    const int source = open(file, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (source < 0)
        return errno;
    struct stat status;
    const int error = fstat(source, &status) || !S_ISREG(status.st_mode)
                          ? EINVAL
                          : copy(source, draft->descriptor);
    close(source);
    return error;
}

int draft_publish(struct draft *draft, const char *file)
{
    if (fsync(draft->descriptor) || fchmod(draft->descriptor, 0644) || rename(draft->path, file))
        return errno;
    close(draft->descriptor);
    draft->is_held = false;
    return 0;
}

void draft_end(struct draft *draft)
{
    if (!draft->is_held)
        return;
    unlink(draft->path);
    close(draft->descriptor);
    draft->is_held = false;
}
