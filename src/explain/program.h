/* Why a program gets the value that it gets, or none. */
#ifndef RESQ_EXPLAIN_PROGRAM_H
#define RESQ_EXPLAIN_PROGRAM_H

#include "explain/layout.h"
#include "matcher/xrm_lookup.h"

/* `lookup` must have been answered from `db`, which must have its history. */
void program_explain(const struct db *db, const struct xrm_lookup *lookup,
                     const struct answer *answer, struct pen pen);

/* One line about the nearest miss, or nothing. */
void program_hint(const struct db *db, const struct xrm_lookup *lookup, const struct answer *answer,
                  struct buf *advice);

/*
 * The line of `other` that would change the answer if the server held it too, or NULL. `lookup`
 * must have been answered from `db`.
 */
const struct entry *program_missed_line(const struct db *db, const struct xrm_lookup *lookup,
                                        const struct db *other);

#endif
