/* Shell patterns, as fnmatch() has them. */
#ifndef RESQ_BASE_PATTERN_H
#define RESQ_BASE_PATTERN_H

#include <stdbool.h>

/* Ignores the case of ASCII letters, which POSIX has no flag for. */
bool pattern_matches_nocase(const char *pattern, const char *text);

#endif
