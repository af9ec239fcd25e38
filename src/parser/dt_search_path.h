/* Where CDE looks for its .dt files. */
#ifndef RESQ_PARSER_DT_SEARCH_PATH_H
#define RESQ_PARSER_DT_SEARCH_PATH_H

#include "base/str.h"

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

#endif
