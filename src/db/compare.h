/* Whether two databases give the same answers. */
#ifndef RESQ_DB_COMPARE_H
#define RESQ_DB_COMPARE_H

#include "db/db.h"

/* Where two databases part: the entry that decides the answer in each, or NULL if it has none. */
struct difference {
    const struct entry *wanted, *found;
};

/* Leaves aside what merely follows from other entries: generated records and inherited values. */
bool db_same_answers(const struct db *wanted, const struct db *found,
                     struct difference *difference);

#endif
