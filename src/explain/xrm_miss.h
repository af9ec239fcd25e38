/* Finds the X resources that almost match a query, and sorts them by what is wrong with them. */
#ifndef RESQ_EXPLAIN_XRM_MISS_H
#define RESQ_EXPLAIN_XRM_MISS_H

#include "explain/layout.h"
#include "matcher/xrm.h"

/* Nearest first. */
enum miss { MISS_CLASS, MISS_CASE, MISS_BINDING, MISS_PROGRAM, MISS_SPELLING, MISS_PATH, MISS_FAR };

struct near_miss {
    struct xrm_match match; /* under the tolerance that it needs; MISS_PATH has no placement */
    enum miss miss;
    struct str first_class; /* the query's, or the other one that the program asks under */
};

struct near_misses {
    struct near_miss nearest[MOST_NEAR_MISSES + 1]; /* in order; the last is only spare room */
    size_t kept;
    size_t total;
    size_t far; /* entries that end in the resource or a word like it, and have no more in common */
};

/* Whether an entry of this name may be a near miss, and so has to be loaded. */
bool xrm_is_near(const struct xrm_query *query, struct str name);

/* If the query has an answer, only the misses that are still worth telling are kept. */
void xrm_find_near_misses(const struct db *db, const struct xrm_query *query, struct key key,
                          const struct answer *answer, struct near_misses *misses);

/* Whether the miss would beat the answer, once it was put right. */
bool xrm_miss_would_win(const struct xrm_query *query, const struct near_miss *near,
                        const struct answer *answer);

#endif
