/* Finds the files in and below a directory that lint may check without being told their names. */
#ifndef RESQ_INPUT_SEARCH_H
#define RESQ_INPUT_SEARCH_H

#include "base/diag.h"

struct search_request {
    const char *directory;
    const struct cstr_list *exclusions; /* globs; see search_excludes() */
    const char *charset;                /* of files without a byte-order mark, or NULL */

    /* Is asked about each file's format, by name. If it is NULL, every format is wanted. */
    bool (*wants_format)(const void *context, struct str format);
    const void *context;
};

/* Files that are checked together: one file, or the .dt files of one directory. */
struct search_hit {
    const char *const *paths;
    size_t count;
};

struct search_hits {
    VEC_FIELDS(struct search_hit);
};

/*
 * Appends what it finds to `hits`, in byte order, with the paths in the arena of `diag`. A
 * directory that cannot be listed is reported and makes the result false, but the search goes on,
 * so `diag` must have POLICY_LINT. Finding nothing is reported as a warning.
 */
bool search_directory(const struct search_request *request, struct diag *diag,
                      struct search_hits *hits);

/*
 * Whether one of the globs matches the path, or a tail of it that starts after a slash. A glob that
 * starts with "/" or "../" also matches any other path to the same place.
 */
bool search_excludes(const struct cstr_list *exclusions, const char *path);

#endif
