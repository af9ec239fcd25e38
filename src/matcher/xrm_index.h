/*
 * Narrows a database to the few entries that may match a query, for answering many queries.
 *
 * It only proposes, and xrm_best() decides. So it can ignore letter case, which serves guessed
 * classes too, and know components by their hashes alone: two that collide merely share a node.
 */
#ifndef RESQ_MATCHER_XRM_INDEX_H
#define RESQ_MATCHER_XRM_INDEX_H

#include "matcher/xrm.h"

struct xrm_nodes {
    VEC_FIELDS(uint32_t);
};

/* A tree of name components, whose nodes are the slots of a hash table. Zero it before building. */
struct xrm_index {
    const struct entry *entries;
    uint32_t *next_entry; /* of the same node, counted from 1 */
    struct xrm_node *nodes;
    uint32_t node_mask, root;
    uint64_t seed, any_hash;
    struct xrm_nodes reached, next, open;
};

void xrm_index_build(struct xrm_index *index, const struct db *db);
void xrm_index_search(struct xrm_index *index, const struct xrm_query *query,
                      struct entry_list *candidates);
void xrm_index_free(struct xrm_index *index);

#endif
