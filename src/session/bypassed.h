/*
 * The user's files that a program does not get to see. They are no layers, and no answer comes from
 * them. But the commonest reason why a line has no effect is that it stands in one of them.
 */
#ifndef RESQ_SESSION_BYPASSED_H
#define RESQ_SESSION_BYPASSED_H

#include "input/load.h"

enum bypass {
    BYPASS_HIDDEN,     /* ~/.Xdefaults, while the server holds resources */
    BYPASS_NOT_LOADED, /* ~/.Xresources, which may have changed since the server got it */
    BYPASS_COUNT,
};

/* It points into itself, so it must stay where it is. */
struct bypassed_file {
    const char *path; /* NULL if there is no such file, or it has an error */
    struct db db;
    struct workspace work;
};

/* `layers` must be a program's. No fault is reported, since the user has not named the file. */
void bypassed_read(struct bypassed_file *file, enum bypass bypass, const struct layers *layers);

void bypassed_free(struct bypassed_file *file);

#endif
