/* Why an X resource has the value that it has, or none. */
#ifndef RESQ_EXPLAIN_XRM_H
#define RESQ_EXPLAIN_XRM_H

#include "explain/layout.h"
#include "matcher/xrm.h"

/* `query` is the key as it was matched, and `db` must have its history. */
void xrm_explain(const struct db *db, const struct xrm_query *query, struct key key,
                 const struct answer *answer, struct pen pen);

/* Its first two parts: the question with its answer, and the winner with the losers. */
void xrm_explain_verdict(struct key key, const struct answer *answer, struct pen pen);
void xrm_explain_matches(const struct db *db, const struct xrm_query *query, struct pen pen);

#endif
