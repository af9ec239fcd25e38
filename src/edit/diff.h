/* Unified diffs, as patch(1) reads them. */
#ifndef RESQ_EDIT_DIFF_H
#define RESQ_EDIT_DIFF_H

#include "base/buf.h"

/* Adds nothing if the two are equal. */
void diff_write(struct buf *out, const char *path, struct str before, struct str after);

#endif
