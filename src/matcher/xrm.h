/* Which X resource a program gets: the precedence rules of the Xlib manual. */
#ifndef RESQ_MATCHER_XRM_H
#define RESQ_MATCHER_XRM_H

#include "base/bounds.h"
#include "db/xrm.h"

/* How a component may differ from a level and still count as its class. Each includes the last. */
enum xrm_tolerance {
    XRM_EXACT,
    XRM_CAPITALS, /* "XTerm" for "xterm" */
    XRM_ANY_CASE,
    XRM_MISSPELT,
};

struct xrm_query {
    size_t levels;
    enum xrm_tolerance tolerance;
    struct str *names, *classes; /* one of each for a level; a plain copy shares them */
};

struct xrm_queries {
    VEC_FIELDS(struct xrm_query);
};

/* How an entry fits one level, best first. */
enum xrm_fit {
    FIT_TIGHT_NAME,
    FIT_LOOSE_NAME,
    FIT_TIGHT_CLASS,
    FIT_LOOSE_CLASS,
    FIT_TIGHT_ANY,
    FIT_LOOSE_ANY,
    FIT_PASSED_OVER,
};

struct xrm_placement {
    size_t levels;
    unsigned char fits[MAX_COMPONENTS]; /* an enum xrm_fit for each level */
};

/* An empty class stands for the name itself. Returns what is wrong with the two, or NULL. */
const char *xrm_read_query(struct xrm_query *query, struct str name, struct str class,
                           struct arena *arena);

/* A copy whose classes are its own, and so can be changed. */
struct xrm_query xrm_copy_query(const struct xrm_query *query, struct arena *arena);

/* The best way to lay an entry's name on the query's levels. False if there is none. */
bool xrm_place(const struct xrm_query *query, struct str name, struct xrm_placement *placement);

struct xrm_match {
    const struct entry *entry;
    struct xrm_placement placement;
};

/* The first level at which two matches differ, or the number of levels. */
size_t xrm_deciding_level(const struct xrm_match *a, const struct xrm_match *b);

/* The one ranking of two matches of a query: negative if `a` wins, positive if `b` does. */
int xrm_rank(const struct xrm_match *a, const struct xrm_match *b);

/* The winner among the candidates that match, or NULL. */
const struct entry *xrm_best(const struct xrm_query *query, const struct entry_list *candidates);

/* Whether the entry could match some query that starts with these levels. */
bool xrm_applies_below(const struct xrm_query *prefix, struct str name);

#endif
