/*
 * Narrows a database to the few entries that may match a query, for answering many queries.
 *
 * It is a tree of name components that ignores letter case, so it serves guessed classes as well.
 * It only proposes: xrm_best() decides.
 */
#ifndef RESQ_MATCHER_XRM_INDEX_H
#define RESQ_MATCHER_XRM_INDEX_H

#include "matcher/xrm.h"

struct xrm_nodes {
    VEC_FIELDS(uint32_t);
};

/* Zero it before building. */
struct xrm_index {
    struct arena arena;
    VEC(struct xrm_node) nodes;
    struct table edges; /* from a node and a component to the next node */
    struct buf key;
    struct xrm_nodes reached, next, loose;
    uint32_t search; /* counts them, to mark what the current one has seen */
};

void xrm_index_build(struct xrm_index *index, const struct db *db);
void xrm_index_search(struct xrm_index *index, const struct xrm_query *query,
                      struct entry_list *candidates);
void xrm_index_free(struct xrm_index *index);

#endif
