/* The memory, sources and diagnostics of one piece of work, which come and go together. */
#ifndef RESQ_BASE_WORKSPACE_H
#define RESQ_BASE_WORKSPACE_H

#include "base/reader.h"

/* It points into itself, so it must stay where it is. */
struct workspace {
    struct arena arena;
    struct diag diag;
    struct reader reader;
};

/* `charset` is that of files without a byte-order mark, or NULL. */
void workspace_init(struct workspace *work, enum diag_policy policy, const char *charset);

/* For a side task, whose findings and limits must not count towards those of `parent`. */
void workspace_init_child(struct workspace *work, const struct workspace *parent,
                          enum diag_policy policy);

void workspace_free(struct workspace *work);

#endif
