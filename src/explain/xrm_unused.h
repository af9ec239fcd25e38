/* Lines that would match a query but never became entries: commented out, or skipped by cpp. */
#ifndef RESQ_EXPLAIN_XRM_UNUSED_H
#define RESQ_EXPLAIN_XRM_UNUSED_H

#include "explain/layout.h"
#include "matcher/xrm.h"

/* Returns whether there are any. `db` must have its history. */
bool xrm_explain_unused_lines(const struct db *db, const struct xrm_query *query, struct pen pen);

#endif
