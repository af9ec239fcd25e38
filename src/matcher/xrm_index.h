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
    VEC_FIELDS(struct xrm_node *);
};

/* Zero it before building. */
struct xrm_index {
    const struct entry *entries;
    struct arena arena;
    struct xrm_node *root;
    struct table children; /* all nodes but the root */
    uint64_t seed, any_hash;

    /* For a search. */
    struct xrm_nodes reached; /* level after level */
    struct xrm_nodes open;    /* those of them that have loose children, each once */
};

void xrm_index_build(struct xrm_index *index, const struct db *db);

/* Sets `candidates` to entries among which are all that match. None is there twice. */
void xrm_index_search(struct xrm_index *index, const struct xrm_query *query,
                      struct entry_list *candidates);

void xrm_index_free(struct xrm_index *index);

#endif
