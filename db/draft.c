/* The draft is its own lock, so a process that dies leaves nothing that could block the next. */
#include "db/draft.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

/* Someone who keeps putting files in the draft's place is given up on. */
enum { MOST_INTRUDERS = 100 };

static bool is_at_path(const struct draft *draft)
{
    struct stat opened;
    struct stat named;
    return !fstat(draft->descriptor, &opened) && !lstat(draft->path, &named) &&
           named.st_dev == opened.st_dev && named.st_ino == opened.st_ino;
}

/* Not a link of either kind: a file with a second name may be anything, such as /etc/shadow. */
static bool is_plain_file_of(const struct stat *status, uid_t owner)
{
    return S_ISREG(status->st_mode) && status->st_nlink <= 1 && status->st_uid == owner;
}

/*
 * Opens a new draft, or one that another run of this user's has made. Returns EEXIST after removing
 * any other file, whose owner could go on writing to it, and EAGAIN if the draft went meanwhile.
 */
static int open_draft(struct draft *draft)
{
    const int flags = O_RDWR | O_NOFOLLOW | O_NONBLOCK | O_NOCTTY | O_CLOEXEC;
    struct stat status;
    /* Whoever could open it could hold the lock for ever. */
    draft->descriptor = open(draft->path, flags | O_CREAT | O_EXCL, 0600);
    if (draft->descriptor >= 0 || errno != EEXIST)
        return draft->descriptor < 0 ? errno : 0;
    draft->descriptor = open(draft->path, flags);
    if (draft->descriptor < 0 && errno != EACCES)
        return errno == ENOENT ? EAGAIN : errno;
    if (draft->descriptor >= 0) {
        if (!fstat(draft->descriptor, &status) && is_plain_file_of(&status, geteuid()))
            return 0;
        close(draft->descriptor);
    }
    return unlink(draft->path) && errno != ENOENT ? errno : EEXIST;
}

/* Returns EAGAIN if the last holder has renamed or removed the file while we waited. */
static int lock(struct draft *draft)
{
    int error = flock(draft->descriptor, LOCK_EX) ? errno : 0;
    if (error == EINTR || (!error && !is_at_path(draft)))
        error = EAGAIN;
    if (error)
        close(draft->descriptor);
    return error;
}

int draft_start(struct draft *draft, const char *file)
{
    if (snprintf(draft->path, sizeof(draft->path), "%s.new", file) >= PATH_MAX)
        return ENAMETOOLONG;
    int error;
    int intruders = 0;
    do {
        error = open_draft(draft);
        if (!error)
            error = lock(draft);
    } while (error == EAGAIN || (error == EEXIST && ++intruders < MOST_INTRUDERS));
    draft->is_held = !error;
    return error;
}

static bool is_trusted(const struct stat *status)
{
    return is_plain_file_of(status, geteuid()) || is_plain_file_of(status, 0);
}

bool draft_may_copy(const char *file)
{
    struct stat status;
    return !lstat(file, &status) && is_trusted(&status);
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
    const int source = open(file, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
    if (source < 0)
        return errno;
    struct stat status;
    const int error =
        fstat(source, &status) || !is_trusted(&status) ? EPERM : copy(source, draft->descriptor);
    close(source);
    return error;
}

int draft_publish(struct draft *draft, const char *file)
{
    if (!is_at_path(draft))
        return EBUSY;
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
    if (is_at_path(draft))
        unlink(draft->path);
    close(draft->descriptor);
    draft->is_held = false;
}
