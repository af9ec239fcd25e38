/* Holds a change to a resource file to what Xlib and xrdb would make of it. */
#ifndef RESQ_EDIT_XRM_REVIEW_H
#define RESQ_EDIT_XRM_REVIEW_H

#include "edit/editor.h"

/* Whether xrdb may ever load the target, as it does not load a program's own defaults. */
bool xrdb_may_load(const struct edit_target *target, struct arena *arena);

/* The target's encoding, or NULL if its bytes are read as they are, or as UTF-8. */
const char *xrm_code_page(const struct edit_target *target);

bool xrm_review(const struct edit_review *review, struct buf *reason);

#endif
