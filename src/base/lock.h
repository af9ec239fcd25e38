/*
 * One writer at a time in a directory.
 *
 * Locking the directory instead of the file covers a file that does not exist yet, and outlasts
 * the rename that replaces it. Only other resq processes heed the lock.
 */
#ifndef RESQ_BASE_LOCK_H
#define RESQ_BASE_LOCK_H

#include "base/diag.h"

/*
 * Waits for the lock on an open directory, and says so after a second, naming `path` as the file
 * to be written. On failure, errno says why. Closing the directory releases the lock.
 */
bool lock_directory(int directory, const char *path, const struct diag *diag);

#endif
