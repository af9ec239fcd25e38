/* Giving a new file the owner, mode, access list and extended attributes of the one it replaces. */
#ifndef RESQ_BASE_PERMISSIONS_H
#define RESQ_BASE_PERMISSIONS_H

#include "base/diag.h"

struct replacement {
    struct diag *diag;
    const char *shown_path; /* for messages */
    const char *old_path;
    const char *new_path;
    int new_fd;
};

/*
 * Call it after the last write, which would clear a setuid bit. `narrowed` is set if the group
 * could not be kept and someone has lost access by that. A failure is reported.
 */
bool permissions_copy(const struct replacement *file, bool *narrowed);

#endif
