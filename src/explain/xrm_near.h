/* Says what keeps an X resource that almost matches a query from matching. */
#ifndef RESQ_EXPLAIN_XRM_NEAR_H
#define RESQ_EXPLAIN_XRM_NEAR_H

#include "explain/xrm_miss.h"

void xrm_explain_near_misses(const struct db *db, const struct xrm_query *query, struct key key,
                             const struct answer *answer, struct pen pen);

/* One line about the nearest miss, or nothing. */
void xrm_hint(const struct db *db, const struct xrm_query *query, struct key key,
              const struct answer *answer, struct buf *advice);

#endif
