#include "base/lock.h"

#include <errno.h>
#include <sys/file.h>
#include <time.h>

/* How long to wait in silence, and how often to try meanwhile. */
enum { SILENT_MILLISECONDS = 1000, RETRY_MILLISECONDS = 5 };

static void sleep_briefly(void)
{
    const struct timespec pause = {.tv_nsec = RETRY_MILLISECONDS * 1000000L};

    nanosleep(&pause, NULL);
}

bool lock_directory(int directory, const char *path, const struct diag *diag)
{
    for (int waited = 0; waited < SILENT_MILLISECONDS; waited += RETRY_MILLISECONDS) {
        if (flock(directory, LOCK_EX | LOCK_NB) == 0)
            return true;
        if (errno != EWOULDBLOCK)
            return false;
        sleep_briefly();
    }
    diag_announce(diag, "%s: waiting for another process to release the lock on its directory",
                  path);
    return flock(directory, LOCK_EX) == 0;
}
