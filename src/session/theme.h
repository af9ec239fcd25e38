/* Makes the lines of one input take effect, where X's precedence would let others beat them. */
#ifndef RESQ_SESSION_THEME_H
#define RESQ_SESSION_THEME_H

#include "input/layers.h"

/*
 * `db` has been loaded from `layers`, whose strongest file is the theme at `path`. Removes the
 * lower entries that would hide the theme, and adds copies that beat the programs' own files. Does
 * nothing if `path` is NULL. False if the run has failed.
 */
bool theme_apply(const struct layers *layers, const char *path, struct db *db);

#endif
