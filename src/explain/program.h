/* Why a program gets the value that it gets, or none. */
#ifndef RESQ_EXPLAIN_PROGRAM_H
#define RESQ_EXPLAIN_PROGRAM_H

#include "explain/layout.h"
#include "matcher/asking.h"

/* `asking` must have been answered from `db`, which must have its history. */
void program_explain(const struct db *db, const struct asking *asking, const struct answer *answer,
                     struct pen pen);

/* One line about the nearest miss, or nothing. */
void program_hint(const struct db *db, const struct asking *asking, const struct answer *answer,
                  struct buf *advice);

/*
 * The line of `other` that would change the answer if the server held it too, or NULL. `asking`
 * must have been answered from `db`.
 */
const struct entry *program_missed_line(const struct db *db, const struct asking *asking,
                                        const struct db *other);

#endif
