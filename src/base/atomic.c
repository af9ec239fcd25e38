#include "base/atomic.h"

#include <assert.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/path.h"
#include "base/permissions.h"
#include "base/temporary.h"

static bool fail(const struct atomic_file *file, const char *step, int error)
{
    return diag_fail(file->diag, "%s: cannot %s: %s", file->path, step, strerror(error));
}

static const char *target_directory(const struct atomic_file *file)
{
    return path_parent(file->diag->arena, str_of(file->target));
}

bool atomic_lock(struct atomic_file *file, const char *path, struct diag *diag)
{
    struct stat status;

    *file = (struct atomic_file){.diag = diag, .path = path, .out.fd = OUT_MEMORY};
    lock_init(&file->lock);
    file->descriptor = descriptor_named(diag->arena, path);
    if (file->descriptor.owner != DESCRIPTOR_NONE)
        return true;
    if (stat(path, &status) == 0) {
        if (S_ISDIR(status.st_mode))
            return fail(file, "write", EISDIR);
        if (!S_ISREG(status.st_mode))
            return true;
    }
    file->target = path_follow_links(diag->arena, path);
    if (file->target == NULL)
        return fail(file, "write", ELOOP);
    return lock_acquire(&file->lock, target_directory(file), path, diag);
}

/* Interrupts wait until the temporary file has been renamed or removed. */
static void hold_signals(struct atomic_file *file)
{
    sigset_t held;

    sigemptyset(&held);
    sigaddset(&held, SIGHUP);
    sigaddset(&held, SIGINT);
    sigaddset(&held, SIGTERM);
    sigprocmask(SIG_BLOCK, &held, &file->signals);
}

static void forget_temporary(struct atomic_file *file)
{
    file->temporary = NULL;
    sigprocmask(SIG_SETMASK, &file->signals, NULL);
}

static bool create_temporary(struct atomic_file *file, mode_t mode)
{
    const char *directory = target_directory(file);
    const char *temporary = temporary_path(file->diag->arena, str_of(directory));

    temporary_remove_stale(directory);
    hold_signals(file);
    file->out.fd = open(temporary, O_WRONLY | O_CREAT | O_EXCL, mode);
    if (file->out.fd < 0) {
        int error = errno;
        forget_temporary(file);
        return fail(file, "create a file beside it", error);
    }
    file->temporary = temporary;
    return true;
}

/* A copy of the descriptor shares its offset, so the text lands where the next write would. */
static int copy_descriptor(int number)
{
    int flags = fcntl(number, F_GETFL);

    if (flags < 0 || (flags & O_ACCMODE) == O_RDONLY) {
        errno = EBADF;
        return -1;
    }
    return dup(number);
}

static bool open_directly(struct atomic_file *file)
{
    switch (file->descriptor.owner) {
    case DESCRIPTOR_OURS:
        file->out.fd = copy_descriptor(file->descriptor.number);
        break;
    case DESCRIPTOR_OF_ANOTHER_PROCESS:
        /* Its offset cannot be shared, and the end is the one place where nothing is lost. */
        file->out.fd = open(file->path, O_WRONLY | O_NOCTTY | O_APPEND);
        break;
    case DESCRIPTOR_NONE:
        file->out.fd = open(file->path, O_WRONLY | O_NOCTTY);
        break;
    }
    if (file->out.fd < 0)
        return fail(file, "write", errno);
    file->out.is_terminal = isatty(file->out.fd);
    return true;
}

bool atomic_begin(struct atomic_file *file)
{
    struct stat old;

    if (file->target == NULL)
        return open_directly(file);
    if (stat(file->target, &old) != 0) {
        if (errno != ENOENT)
            return fail(file, "write", errno);
        return create_temporary(file, 0666);
    }
    /* A rename would succeed over a read-only file, which is not what its owner meant. */
    if (access(file->target, W_OK) != 0)
        return fail(file, "write", errno);
    return create_temporary(file, 0600);
}

static bool replace_target(struct atomic_file *file)
{
    const struct replacement replacement = {
        .diag = file->diag,
        .shown_path = file->path,
        .old_path = file->target,
        .new_path = file->temporary,
        .new_fd = file->out.fd,
    };
    bool narrowed;

    if (!permissions_copy(&replacement, &narrowed))
        return false;
    if (fsync(file->out.fd) != 0)
        return fail(file, "write", errno);
    if (rename(file->temporary, file->target) != 0)
        return fail(file, "replace it", errno);
    forget_temporary(file);
    /* Not every file system can sync a directory, and the file is whole either way. */
    fsync(file->lock.directory);
    if (narrowed)
        diag_announce(file->diag,
                      "%s: you are not in its group, so it has a new one; group and others keep "
                      "only the permissions that both had",
                      file->path);
    return true;
}

bool atomic_commit(struct atomic_file *file)
{
    assert(file->out.fd != OUT_MEMORY);
    out_flush(&file->out);
    if (file->out.error != 0)
        return fail(file, "write", file->out.error);
    if (file->target == NULL)
        return true;
    return replace_target(file);
}

void atomic_release(struct atomic_file *file)
{
    if (file->out.fd >= 0)
        close(file->out.fd);
    if (file->temporary != NULL) {
        unlink(file->temporary);
        forget_temporary(file);
    }
    lock_release(&file->lock);
    buf_free(&file->out.buf);
}

bool atomic_write(struct atomic_file *file, struct str contents)
{
    if (file->target == NULL)
        return diag_fail(file->diag, "%s: only a regular file can be edited, by its own name",
                         file->path);
    if (!atomic_begin(file))
        return false;
    buf_add(&file->out.buf, contents);
    return atomic_commit(file);
}
