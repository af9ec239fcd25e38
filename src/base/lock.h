/*
 * One writer at a time in a directory.
 *
 * Locking the directory instead of the file covers a file that does not exist yet, and outlasts
 * the rename that replaces it. Only other resq processes heed the lock.
 */
#ifndef RESQ_BASE_LOCK_H
#define RESQ_BASE_LOCK_H

#include "base/diag.h"

struct lock {
    int directory; /* open while the lock is held, and otherwise -1 */
    int file;      /* the lock file, if the system needs one, and otherwise -1 */
};

void lock_init(struct lock *lock);

/*
 * Waits for the lock, and says so after a second. Messages name `path`, the file to be written.
 * A failure is reported. Release the lock in any case.
 */
bool lock_acquire(struct lock *lock, const char *directory, const char *path, struct diag *diag);
void lock_release(struct lock *lock);

#endif
