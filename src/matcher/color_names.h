/* The colour names that an X server knows. */
#ifndef RESQ_MATCHER_COLOR_NAMES_H
#define RESQ_MATCHER_COLOR_NAMES_H

#include "base/str.h"

/* Ignores letter case, and takes spaces only where the server does. `rgb` is 0xrrggbb. */
bool color_named(struct str name, uint32_t *rgb);

#endif
