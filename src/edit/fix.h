/* Applying lint's fixes, as far as they pass the same read-back as any other edit. */
#ifndef RESQ_EDIT_FIX_H
#define RESQ_EDIT_FIX_H

#include "base/reader.h"
#include "edit/editor.h"

struct fix_request {
    struct edit_target target;
    const struct findings *findings; /* those with a fix in the target are tried */
    bool is_dialect_guessed;
};

/*
 * Sets `bytes` to the target with some of the fixes applied, and returns true. The caller then
 * lints the new text and calls again. Once no fix passes, the result is false and `refusals` has a
 * notice for each fix that is left. Failures are reported to `work`.
 */
bool edit_fix(struct workspace *work, const struct fix_request *request, struct buf *bytes,
              struct diag *refusals);

#endif
