/* Sorting X resources by name. */
#ifndef RESQ_DB_XRM_SORT_H
#define RESQ_DB_XRM_SORT_H

#include "db/entry.h"

struct xrm_sort_key {
    uint64_t bytes; /* for the sort's own use */
    const struct entry *entry;
};

/* Sorts bytewise. The entries must lie in one array, whose order those of one name keep. */
void xrm_sort_by_name(struct xrm_sort_key *keys, size_t count);

#endif
