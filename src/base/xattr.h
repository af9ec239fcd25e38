/*
 * Extended attributes, which is also where Linux keeps access lists. POSIX has no calls for them.
 * Where Linux's are missing, every file seems to have none.
 *
 * On failure, each function returns false and errno says why.
 */
#ifndef RESQ_BASE_XATTR_H
#define RESQ_BASE_XATTR_H

#include "base/str.h"

struct xattr {
    const char *name;
    struct str value;
};

struct xattrs {
    VEC_FIELDS(struct xattr);
};

/* Adds all the attributes of a file that the user may see. Their text goes into the arena. */
bool xattr_read_all(struct arena *arena, const char *path, struct xattrs *attributes);

bool xattr_set(int fd, struct xattr attribute);
bool xattr_remove(int fd, const char *name);

#endif
