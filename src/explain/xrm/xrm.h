/* Why an X resource has the value that it has, or none. */
#ifndef RESQ_EXPLAIN_XRM_XRM_H
#define RESQ_EXPLAIN_XRM_XRM_H

#include "explain/layout.h"
#include "input/layers.h"
#include "matcher/xrm_lookup.h"

/* A database, and the key that was looked up in it last. */
struct xrm_inquiry {
    const struct instance *instance; /* the program that asks, or NULL */
    bool guesses_class;

    /* These are set once the database is loaded. */
    const struct layers *layers;
    const struct db *db;
    struct xrm_index *index;      /* may be NULL */
    struct entry_list candidates; /* as xrm_lookup_answer() needs them */

    struct key key;
    struct lookup resource; /* if the program has supplied the key's path */
    struct xrm_lookup lookup;
    struct arena paths;

    /* These are filled when they are first needed. */
    struct catalogue catalogue;
    struct unread_files *unread;
    bool has_told_gaps; /* in the catalogue, which are the same for every key */
};

/* With a class, a key is a full path even for a program. */
static inline bool is_programs_key(const struct xrm_inquiry *inquiry)
{
    return inquiry->instance != NULL && inquiry->key.class.len == 0;
}

static inline const struct entry *inquiry_answer(struct xrm_inquiry *inquiry,
                                                 struct xrm_lookup *lookup)
{
    return xrm_lookup_answer(lookup, inquiry->index, &inquiry->candidates);
}

/* Adds what xrm_explain() and xrm_hint() will ask beside the key itself. */
void xrm_add_hint_queries(struct xrm_inquiry *inquiry, struct xrm_queries *queries);

/* The key must have been answered. For an explanation, the database must have its history. */
void xrm_explain(struct xrm_inquiry *inquiry, const struct answer *answer, struct pen pen);

/* One line of advice, or nothing. */
void xrm_hint(struct xrm_inquiry *inquiry, const struct answer *answer, struct buf *advice);

void xrm_inquiry_free(struct xrm_inquiry *inquiry);

/* near_miss.c: the lines that almost match, are commented out, or were skipped by cpp. */

/* Whether an entry of this name may be a near miss, and so has to be loaded. */
bool xrm_is_near(const struct xrm_query *query, struct str name);

void explain_near_misses(struct xrm_inquiry *inquiry, const struct answer *answer, struct pen pen);
void hint_at_near_miss(struct xrm_inquiry *inquiry, const struct answer *answer,
                       struct buf *advice);

/* program.c: what the catalogue has to say about a program's key. */

void warn_of_unknown_resource(struct xrm_inquiry *inquiry);

/* Adds what tell_what_may_differ() will ask beside the key itself. */
void add_rival_queries(struct xrm_inquiry *inquiry, struct xrm_queries *queries);

/* Why the program may not show its answer. With no pen, each reason is a warning. */
void tell_what_may_differ(struct xrm_inquiry *inquiry, const struct pen *pen);

/* Adds a clause that names the program's default for the key, if that is known. */
void add_default(struct xrm_inquiry *inquiry, struct buf *out);

/* unread.c: the lines that would change the answer, but are in a file that is not read. */

void explain_unread_lines(struct xrm_inquiry *inquiry, struct pen pen);
void hint_at_unread_line(struct xrm_inquiry *inquiry, struct buf *advice);

/* If the one named file is ~/.Xresources, the answer after a login. Otherwise the answer itself. */
const struct entry *answer_at_login(struct xrm_inquiry *inquiry);

void unread_files_free(struct unread_files *files);

#endif
