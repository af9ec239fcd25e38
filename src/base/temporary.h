/*
 * The files that new contents are written to before they are renamed into place.
 *
 * Each has a random name, so that it is never in the way of another user's. A writer that is killed
 * leaves its file behind. One exists only while its writer holds the directory's lock, so whoever
 * holds that lock next can remove all that it finds.
 */
#ifndef RESQ_BASE_TEMPORARY_H
#define RESQ_BASE_TEMPORARY_H

#include "base/str.h"

/* A path in `directory` that no file is likely ever to have had. */
const char *temporary_path(struct arena *arena, struct str directory);

/* Removes what killed writers left, as far as it is allowed to. The directory must be locked. */
void temporary_remove_stale(const char *directory);

#endif
