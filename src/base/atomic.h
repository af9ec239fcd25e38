/*
 * Replacing a file all at once, one writer at a time.
 *
 * The new contents go to a temporary file in the same directory, which is synced and then renamed
 * over the old one. So a reader, or a crash, finds either the old file or the new one.
 * A device, a FIFO or a descriptor cannot be replaced, and is written directly.
 */
#ifndef RESQ_BASE_ATOMIC_H
#define RESQ_BASE_ATOMIC_H

#include <signal.h>

#include "base/diag.h"
#include "base/out.h"

enum descriptor_owner { DESCRIPTOR_NONE, DESCRIPTOR_OURS, DESCRIPTOR_OF_ANOTHER_PROCESS };

struct descriptor {
    enum descriptor_owner owner;
    int number;
};

/*
 * Locking the directory instead of the file covers a file that does not exist yet, and outlasts
 * the rename that replaces it. Only other resq processes heed the lock.
 */
struct lock {
    int directory; /* open while the lock is held, and otherwise -1 */
    int file;      /* the lock file, if the system needs one, and otherwise -1 */
};

struct atomic_file {
    struct diag *diag;
    const char *path;      /* as the user gave it */
    const char *target;    /* after links; NULL for what is written directly */
    const char *temporary; /* NULL unless it exists */
    struct descriptor descriptor;
    struct lock lock;
    sigset_t signals; /* the mask to restore */
    struct out out;
};

/*
 * Lock before reading what the new contents depend on; then begin, write to `out`, and commit.
 * Each step reports its failure. Release in any case: what was not committed is discarded.
 */
bool atomic_lock(struct atomic_file *file, const char *path, struct diag *diag);
bool atomic_begin(struct atomic_file *file);
bool atomic_commit(struct atomic_file *file);
void atomic_release(struct atomic_file *file);

/* Begins, writes and commits an edit. What would be written directly is refused. */
bool atomic_write(struct atomic_file *file, struct str contents);

#endif
