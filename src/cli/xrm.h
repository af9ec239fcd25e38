/* X resources on the command line. */
#ifndef RESQ_CLI_XRM_H
#define RESQ_CLI_XRM_H

#include "cli/query.h"
#include "matcher/xrm.h"

/* Returns what is wrong with the key, or NULL. */
const char *xrm_query_for(const struct options *options, struct key key, struct xrm_query *query);

/* Whether an entry is near enough to a query to be worth a word. */
bool xrm_is_near(const struct xrm_query *query, struct str name);

void xrm_explain(struct query *query, struct key key, const struct answer *answer, struct pen pen);
void xrm_hint(struct query *query, struct key key, const struct answer *answer, struct buf *advice);

#endif
