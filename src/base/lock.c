/*
 * flock() can lock the directory itself, and leaves nothing behind. POSIX has only fcntl(), which
 * needs a file that is open for writing. So where flock() is missing, or refuses a directory, a
 * lock file stands in. Its holder removes it before letting go. A waiter may therefore get the lock
 * of a file that is gone, and then has to start again.
 */
#include "base/lock.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#ifdef HAVE_FLOCK
#include <sys/file.h>
#endif

#define LOCK_FILE ".resq-lock"

/* How long to wait in silence, and how often to try. */
enum { SILENT_MILLISECONDS = 1000, RETRY_MILLISECONDS = 5, SLOW_RETRY_MILLISECONDS = 25 };

/* After ATTEMPT_FAILED, errno says why. */
enum attempt { ATTEMPT_LOCKED, ATTEMPT_BUSY, ATTEMPT_FAILED };

void lock_init(struct lock *lock)
{
    *lock = (struct lock){.directory = -1, .file = -1};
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

static void sleep_for(long milliseconds)
{
    const struct timespec pause = {.tv_nsec = milliseconds * 1000000};

    nanosleep(&pause, NULL);
}

static enum attempt wait_for_lock(struct lock *lock, const char *path, const struct diag *diag)
{
    enum attempt attempt = try_lock(lock);

    for (int waited = 0; attempt == ATTEMPT_BUSY && waited < SILENT_MILLISECONDS;
         waited += RETRY_MILLISECONDS) {
        sleep_for(RETRY_MILLISECONDS);
        attempt = try_lock(lock);
    }
    if (attempt == ATTEMPT_BUSY)
        diag_announce(diag, "%s: waiting for another process to release the lock on its directory",
                      path);
    while (attempt == ATTEMPT_BUSY) {
        sleep_for(SLOW_RETRY_MILLISECONDS);
        attempt = try_lock(lock);
    }
    return attempt;
}

bool lock_acquire(struct lock *lock, const char *directory, const char *path, struct diag *diag)
{
    lock->directory = open(directory, O_RDONLY | O_DIRECTORY);
    if (lock->directory < 0)
        return diag_fail(diag, "%s: cannot open its directory: %s", path, strerror(errno));
    if (wait_for_lock(lock, path, diag) == ATTEMPT_FAILED)
        return diag_fail(diag, "%s: cannot lock its directory: %s", path, strerror(errno));
    return true;
}

void lock_release(struct lock *lock)
{
    if (lock->file >= 0) {
        unlinkat(lock->directory, LOCK_FILE, 0);
        close(lock->file);
    }
    if (lock->directory >= 0)
        close(lock->directory);
    lock_init(lock);
}
