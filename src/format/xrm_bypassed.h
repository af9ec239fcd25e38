/* Tells of a line that would change a program's answer, but is in a file that it does not see. */
#ifndef RESQ_FORMAT_XRM_BYPASSED_H
#define RESQ_FORMAT_XRM_BYPASSED_H

#include "format/format.h"
#include "matcher/xrm_lookup.h"
#include "session/bypassed.h"

/* A zeroed one is ready for use. */
struct bypassed_files {
    struct bypassed_file *items; /* BYPASS_COUNT of them, once they have been needed */
};

/* `lookup` must have been answered. Neither function says anything unless a program asks. */
void explain_bypassed(struct bypassed_files *files, const struct query *query,
                      const struct xrm_lookup *lookup, struct pen pen);
/* Adds one line, unless there is advice already. */
void hint_at_bypassed(struct bypassed_files *files, const struct query *query,
                      const struct xrm_lookup *lookup, struct buf *advice);

void bypassed_files_free(struct bypassed_files *files);

#endif
