/* Whether two databases give the same answers, and where two listings differ. */
#ifndef RESQ_DB_COMPARE_H
#define RESQ_DB_COMPARE_H

#include "db/listing.h"

/* How many of the stanzas that follow a change are named. */
enum { NAMED_FOLLOWERS = 10 };

struct difference {
    /* Where the databases part: the entry that decides the answer in each, or NULL for none. */
    const struct entry *wanted, *found;

    /* The stanzas that differ only in a changed variable that they include. */
    struct str followers[NAMED_FOLLOWERS];
    size_t follower_count; /* which may be more than are named */
};

/*
 * Leaves aside what merely follows from other entries: generated records, inherited values, and
 * what a stanza includes of a variable that a later input of `wanted` sets or removes.
 */
bool db_same_answers(const struct db *wanted, const struct db *found,
                     struct difference *difference);

/* A row that only one of two listings has. One without an entry is an empty stanza or record. */
struct change {
    struct row row;
    bool is_added;
};

struct changes {
    VEC_FIELDS(struct change);
};

struct sameness {
    unsigned dialect; /* says which names of variables are the same */

    /* Is asked about two entries of one name whose values differ. May be NULL. */
    bool (*mean_the_same)(void *context, const struct entry *a, const struct entry *b);
    void *context;
};

/* Sorted by scope and name. What is removed comes before what is added in its place. */
void list_changes(const struct listing *old, const struct listing *new,
                  const struct sameness *sameness, struct changes *changes);

#endif
