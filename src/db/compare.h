/* Whether two databases give the same answers. */
#ifndef RESQ_DB_COMPARE_H
#define RESQ_DB_COMPARE_H

#include "db/db.h"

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

#endif
