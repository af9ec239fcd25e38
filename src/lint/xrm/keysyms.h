/* The names of keys that libX11 1.8 knows, apart from single characters and numbers. */
#ifndef RESQ_LINT_XRM_KEYSYMS_H
#define RESQ_LINT_XRM_KEYSYMS_H

#include "base/buf.h"

bool keysym_exists(struct str name);

/* Adds the name that was probably meant to `out`. False if none is close. */
bool keysym_suggest(struct str typed, struct buf *out);

#endif
