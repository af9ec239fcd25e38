/* File names, directories and shell patterns. */
#ifndef RESQ_BASE_PATH_H
#define RESQ_BASE_PATH_H

#include "base/str.h"

/* What follows the last slash, and everything up to and including it. */
struct str path_name(struct str path);
struct str path_directory(struct str path);

/* `name` as seen from `directory`. An empty directory is the working one. */
const char *path_join(struct arena *arena, struct str directory, struct str name);

/* A name by which the directory that holds `path` can be opened. */
const char *path_parent(struct arena *arena, struct str path);

/* The working directory, or an empty string if it cannot be told. */
struct str path_working_directory(struct arena *arena);

/* The absolute path without ".", ".." and doubled slashes. Symbolic links are not followed. */
struct str path_normalize(struct arena *arena, const char *path);

/* A longer chain of symbolic links is taken for a loop, as Linux takes it. */
enum { PATH_MOST_LINKS = 40 };

/* Where a symbolic link leads in one step, or NULL if `path` is not one. */
const char *path_link_target(struct arena *arena, const char *path);

/* Follows symbolic links to a name that is not one and need not exist. NULL means a loop. */
const char *path_follow_links(struct arena *arena, const char *path);

bool path_is_directory(const char *path);
bool path_is_regular_file(const char *path);

struct directory_item {
    const char *path;
    bool is_directory; /* or a link to one */
    bool is_link;
};

struct directory_items {
    VEC_FIELDS(struct directory_item);
};

/* Lists all but "." and "..", in byte order. On failure, `items` is empty and errno says why. */
bool path_list(struct arena *arena, const char *directory, struct directory_items *items);

/* Like fnmatch(), but ignores the case of ASCII letters, which POSIX has no flag for. */
bool pattern_matches_nocase(const char *pattern, const char *text);

#endif
