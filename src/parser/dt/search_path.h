/* Where CDE looks for its .dt files. */
#ifndef RESQ_PARSER_DT_SEARCH_PATH_H
#define RESQ_PARSER_DT_SEARCH_PATH_H

#include "base/diag.h"

struct dt_directory {
    const char *path; /* always local, whatever the host */
    struct str host;
};

struct dt_directories {
    VEC_FIELDS(struct dt_directory);
};

/* The directories of DTDATABASESEARCHPATH or of its default, whether or not they exist. */
void dt_search_path(struct arena *arena, unsigned dialect, struct dt_directories *directories);

/* Whether the manual and the library make different paths of it. */
bool dt_search_path_is_disputed(void);

/* Adds the .dt files of a directory in the order of loading. On failure, errno says why. */
bool dt_list_files(struct arena *arena, const char *directory, struct cstr_list *paths);

/*
 * The same for a directory of the search path, which CDE passes over if it is missing or closed
 * to the user. Any other failure is reported, and then the result is false.
 */
bool dt_list_search_directory(struct diag *diag, const char *directory, struct cstr_list *paths);

#endif
