#include "base/atomic.h"

#include <assert.h>
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#ifdef HAVE_FLOCK
#include <sys/file.h>
#endif

#include "base/path.h"
#include "base/permissions.h"

#define LOCK_FILE ".resq-lock"
#define UNLOCKED ((struct lock){.directory = -1, .file = -1})

#define TEMPORARY_PREFIX ".resq-"
#define TEMPORARY_SUFFIX ".tmp"

enum { TEMPORARY_DIGITS = 16 };

/* How often to try for the lock: quickly and in silence for a second, and then slowly. */
enum {
    RETRY_MILLISECONDS = 5,
    SLOW_RETRY_MILLISECONDS = 25,
    SILENT_TRIES = 1000 / RETRY_MILLISECONDS
};

/* After ATTEMPT_FAILED, errno says why. */
enum attempt { ATTEMPT_LOCKED, ATTEMPT_BUSY, ATTEMPT_FAILED };

/*
 * Names such as /dev/stdout and /dev/fd/3 stand for an open descriptor. On Linux they are symbolic
 * links to whatever the descriptor has open. Following one and replacing that file would lose what
 * it holds, and cut off everyone who is still writing to it.
 *
 * Directories are compared by their real paths, since links give them any number of names.
 */
static enum descriptor_owner owner_of(const char *directory)
{
    static const char *const ours[] = {"/dev/fd", "/proc/self/fd", "/proc/thread-self/fd"};
    char real[PATH_MAX];
    char other[PATH_MAX];

    if (realpath(directory, real) == NULL)
        return DESCRIPTOR_NONE;
    for (size_t i = 0; i < COUNT_OF(ours); i++)
        if (realpath(ours[i], other) != NULL && strcmp(real, other) == 0)
            return DESCRIPTOR_OURS;
    if (fnmatch("/proc/[0-9]*/fd", real, 0) == 0)
        return DESCRIPTOR_OF_ANOTHER_PROCESS;
    return DESCRIPTOR_NONE;
}

static struct descriptor named_directly(struct arena *arena, struct str path)
{
    static const char *const standard[] = {"/dev/stdin", "/dev/stdout", "/dev/stderr"};
    const struct descriptor none = {DESCRIPTOR_NONE, -1};
    struct str name = path_name(path);
    bool overflow = false;

    for (size_t i = 0; i < COUNT_OF(standard); i++)
        if (str_is(path, standard[i]))
            return (struct descriptor){DESCRIPTOR_OURS, (int)i};
    if (!str_all(name, is_digit))
        return none;

    uint64_t number = str_cut_digits(&name, 10, &overflow);
    if (overflow || number > INT_MAX)
        return none;
    return (struct descriptor){owner_of(path_parent(arena, path)), (int)number};
}

/* The descriptor that `path` names, itself or through symbolic links. It need not be open. */
static struct descriptor descriptor_named(struct arena *arena, const char *path)
{
    for (int links = 0; path != NULL && links <= PATH_MOST_LINKS; links++) {
        struct descriptor descriptor = named_directly(arena, str_of(path));

        if (descriptor.owner != DESCRIPTOR_NONE)
            return descriptor;
        path = path_link_target(arena, path);
    }
    return (struct descriptor){DESCRIPTOR_NONE, -1};
}

/* Other users who may write to the directory must be able to open it too, whatever the umask. */
static int open_lock_file(int directory)
{
    mode_t mask = umask(0);
    int fd = openat(directory, LOCK_FILE, O_RDWR | O_CREAT | O_NOFOLLOW | O_NOCTTY, 0666);

    umask(mask);
    return fd;
}

static bool is_still_in_place(int directory, int fd)
{
    struct stat opened;
    struct stat named;

    if (fstat(fd, &opened) != 0 || fstatat(directory, LOCK_FILE, &named, AT_SYMLINK_NOFOLLOW) != 0)
        return false;
    return opened.st_dev == named.st_dev && opened.st_ino == named.st_ino;
}

static enum attempt lock_open_file(int directory, int fd)
{
    struct flock whole_file = {.l_type = F_WRLCK, .l_whence = SEEK_SET};

    if (fcntl(fd, F_SETLK, &whole_file) != 0)
        return errno == EAGAIN || errno == EACCES ? ATTEMPT_BUSY : ATTEMPT_FAILED;
    return is_still_in_place(directory, fd) ? ATTEMPT_LOCKED : ATTEMPT_BUSY;
}

static enum attempt try_lock_file(struct lock *lock)
{
    /* Where nothing can be written, no lock is needed. An edit may yet have nothing to change. */
    if (faccessat(lock->directory, ".", W_OK, AT_EACCESS) != 0 &&
        (errno == EACCES || errno == EROFS))
        return ATTEMPT_LOCKED;

    int fd = open_lock_file(lock->directory);
    if (fd < 0)
        return ATTEMPT_FAILED;

    enum attempt attempt = lock_open_file(lock->directory, fd);
    if (attempt == ATTEMPT_LOCKED) {
        lock->file = fd;
    } else {
        int error = errno;
        close(fd);
        errno = error;
    }
    return attempt;
}

/*
 * flock() can lock the directory itself, and leaves nothing behind. POSIX has only fcntl(), which
 * needs a file that is open for writing. So where flock() is missing, or refuses a directory, a
 * lock file stands in. Its holder removes it before letting go. A waiter may therefore get the lock
 * of a file that is gone, and then has to start again.
 */
static enum attempt try_lock(struct lock *lock)
{
#ifdef HAVE_FLOCK
    if (flock(lock->directory, LOCK_EX | LOCK_NB) == 0)
        return ATTEMPT_LOCKED;
    if (errno == EWOULDBLOCK)
        return ATTEMPT_BUSY;
#endif
    return try_lock_file(lock);
}

static bool fail(const struct atomic_file *file, const char *step, int error)
{
    return diag_fail(file->diag, "%s: cannot %s: %s", file->path, step, strerror(error));
}

/* Waits for the lock, and says so after a second. */
static bool acquire_lock(struct atomic_file *file, const char *directory)
{
    enum attempt attempt;

    file->lock.directory = open(directory, O_RDONLY | O_DIRECTORY);
    if (file->lock.directory < 0)
        return fail(file, "open its directory", errno);
    for (uint64_t tries = 0; (attempt = try_lock(&file->lock)) == ATTEMPT_BUSY; tries++) {
        long pause = tries < SILENT_TRIES ? RETRY_MILLISECONDS : SLOW_RETRY_MILLISECONDS;

        if (tries == SILENT_TRIES)
            diag_announce(file->diag,
                          "%s: waiting for another process to release the lock on its directory",
                          file->path);
        nanosleep(&(struct timespec){.tv_nsec = pause * 1000000}, NULL);
    }
    if (attempt == ATTEMPT_FAILED)
        return fail(file, "lock its directory", errno);
    return true;
}

static const char *target_directory(const struct atomic_file *file)
{
    return path_parent(file->diag->arena, str_of(file->target));
}

bool atomic_lock(struct atomic_file *file, const char *path, struct diag *diag)
{
    struct stat status;

    *file =
        (struct atomic_file){.diag = diag, .path = path, .lock = UNLOCKED, .out.fd = OUT_MEMORY};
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
    return acquire_lock(file, target_directory(file));
}

/* The name is random, so that it is never in the way of another user's. */
static const char *temporary_path(struct arena *arena, struct str directory)
{
    char name[sizeof TEMPORARY_PREFIX + TEMPORARY_DIGITS + sizeof TEMPORARY_SUFFIX];
    uint64_t number;

    arc4random_buf(&number, sizeof number);
    snprintf(name, sizeof name, TEMPORARY_PREFIX "%0*" PRIx64 TEMPORARY_SUFFIX, TEMPORARY_DIGITS,
             number);
    return path_join(arena, directory, str_of(name));
}

/* Only the exact form will do: a user may well have a file called .resq-backup. */
static bool is_temporary(struct str name)
{
    if (!str_eat(&name, TEMPORARY_PREFIX))
        return false;
    return str_span(name, is_hex_digit) == TEMPORARY_DIGITS &&
           str_is(str_skip(name, TEMPORARY_DIGITS), TEMPORARY_SUFFIX);
}

/*
 * A writer that is killed leaves its temporary file behind. One exists only while its writer holds
 * the directory's lock, so whoever holds that lock next can remove all that it finds.
 */
static void remove_stale_temporaries(const char *directory)
{
    DIR *stream = opendir(directory);
    const struct dirent *entry;

    if (stream == NULL)
        return;
    while ((entry = readdir(stream)) != NULL)
        if (is_temporary(str_of(entry->d_name)))
            unlinkat(dirfd(stream), entry->d_name, 0);
    closedir(stream);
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

    remove_stale_temporaries(directory);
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
    /* Another process's offset cannot be shared, and only at the end is nothing lost. */
    int placement = file->descriptor.owner == DESCRIPTOR_OF_ANOTHER_PROCESS ? O_APPEND : 0;

    if (file->descriptor.owner == DESCRIPTOR_OURS)
        file->out.fd = copy_descriptor(file->descriptor.number);
    else
        file->out.fd = open(file->path, O_WRONLY | O_NOCTTY | placement);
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
    if (file->lock.file >= 0) {
        unlinkat(file->lock.directory, LOCK_FILE, 0);
        close(file->lock.file);
    }
    if (file->lock.directory >= 0)
        close(file->lock.directory);
    file->lock = UNLOCKED;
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
