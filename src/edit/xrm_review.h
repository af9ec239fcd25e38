/* Holds a change to a resource file to what Xlib and xrdb would make of it. */
#ifndef RESQ_EDIT_XRM_REVIEW_H
#define RESQ_EDIT_XRM_REVIEW_H

#include "edit/editor.h"

bool xrm_review(const struct edit_review *review, struct buf *reason);

#endif
