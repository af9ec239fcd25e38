/* Why a file has its type, an action was chosen, or a field has its value. */
#ifndef RESQ_EXPLAIN_DT_H
#define RESQ_EXPLAIN_DT_H

#include "explain/layout.h"
#include "matcher/dt/inquiry.h"

void dt_explain(struct dt_inquiry *inquiry, struct key key, const struct answer *answer,
                struct pen pen);

/* One line of advice on a miss, or nothing. */
void dt_hint(const struct dt_inquiry *inquiry, struct key key, const struct answer *answer,
             struct buf *advice);

#endif
