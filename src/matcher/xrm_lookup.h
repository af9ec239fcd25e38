/*
 * One look-up as it is put to a database. Most programs make one query for a resource, but some try
 * other first levels after their name and choose among the answers.
 */
#ifndef RESQ_MATCHER_XRM_LOOKUP_H
#define RESQ_MATCHER_XRM_LOOKUP_H

#include "matcher/answer.h"
#include "matcher/xrm_index.h"
#include "program/instance.h"

/* A first level that no entry can spell. A query under it gets what any program would get. */
#define ANY_PROGRAM ":"

enum { MOST_QUERIES = 4 };

struct xrm_lookup {
    size_t count;
    struct key keys[MOST_QUERIES];          /* full names and classes, in the order of asking */
    struct xrm_query queries[MOST_QUERIES]; /* the same, cut into levels */
    bool ends_with_any_program;             /* as urxvt's do, to tell a wildcard's answer */
    bool ranks_as_xcb;                      /* by the rules of xcb-util-xrm, and not of Xlib */

    /* xrm_lookup_answer() fills in the rest. */
    const struct entry *winners[MOST_QUERIES];
    size_t chosen; /* the query whose winner is the answer */
};

/*
 * All that the program may ask for `resource`. If that has an empty name, the queries have the
 * first level alone. Returns what is wrong with the name, or NULL.
 */
const char *xrm_lookup_init(struct xrm_lookup *lookup, const struct instance *instance,
                            const struct lookup *resource, struct arena *arena);

/* The same for one query of a full name, with no program. */
const char *xrm_lookup_init_key(struct xrm_lookup *lookup, struct key key, struct arena *arena);

void xrm_lookup_add_queries(const struct xrm_lookup *lookup, struct xrm_queries *queries);

/*
 * The entry that the program gets, or NULL. With an index, `candidates` is only room to work in.
 * Without one, it must hold every live entry that can match.
 */
const struct entry *xrm_lookup_answer(struct xrm_lookup *lookup, struct xrm_index *index,
                                      struct entry_list *candidates);

/* The same entry again, once the look-up has been answered. */
static inline const struct entry *xrm_lookup_winner(const struct xrm_lookup *lookup)
{
    return lookup->winners[lookup->chosen];
}

/* Whether two winners, of which either may be NULL, give a program the same. */
static inline bool answers_agree(const struct entry *a, const struct entry *b)
{
    return a != NULL && b != NULL ? str_eq(a->value, b->value) : a == b;
}

/*
 * For a look-up that ranks as xcb: the entry that version 1.0 of that library finds, or NULL. It
 * takes "*." for a tight binding, and drops a line that has no value. `db` must have its history.
 */
const struct entry *xrm_lookup_answer_as_old_xcb(const struct xrm_lookup *lookup,
                                                 const struct db *db);

#endif
