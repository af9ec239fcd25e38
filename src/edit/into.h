/* Editing a file so that it gives the answers of a database. */
#ifndef RESQ_EDIT_INTO_H
#define RESQ_EDIT_INTO_H

#include "base/workspace.h"
#include "edit/editor.h"

struct into_request {
    struct edit_target target;
    const struct db *wanted;          /* the target merged with what is to go into it */
    const struct cstr_list *removals; /* the names that were taken out of it */
    bool cpp_safe;
};

/* Adds to `bytes` what the target has to become. Reports a refusal. */
bool edit_into(struct workspace *work, const struct into_request *request, struct buf *bytes);

#endif
