/* The X resources that almost match a query, and what keeps each from matching. */
#ifndef RESQ_EXPLAIN_NEAR_MISS_H
#define RESQ_EXPLAIN_NEAR_MISS_H

#include "explain/layout.h"
#include "matcher/xrm.h"

/* Whether an entry of this name may be a near miss, and so has to be loaded. */
bool xrm_is_near(const struct xrm_query *query, struct str name);

/* Also lists the lines that are commented out or skipped by cpp. `db` must have its history. */
void xrm_explain_near_misses(const struct db *db, const struct xrm_query *query, struct key key,
                             const struct answer *answer, struct pen pen);

/* One line about the nearest miss, or nothing. */
void xrm_hint(const struct db *db, const struct xrm_query *query, struct key key,
              const struct answer *answer, struct buf *advice);

#endif
