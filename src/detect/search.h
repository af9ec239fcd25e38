/* Finds the files in and below a directory that lint may check without being told their names. */
#ifndef RESQ_DETECT_SEARCH_H
#define RESQ_DETECT_SEARCH_H

#include "parser/syntax.h"

struct search_request {
    const char *directory;
    const struct cstr_list *exclusions; /* globs; see search_excludes() */
    const char *charset;                /* of files without a byte-order mark, or NULL */
    const struct format *format;        /* take only its kin; NULL for every format */
};

/* Files that are checked together: one file, or the .dt files of one directory. */
struct search_hit {
    const char *const *paths;
    size_t count;
    bool is_unclaimed; /* an INI file that does not declare its dialect */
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
