/* Finding the assignments to a variable among the stanzas that were read. */
#ifndef RESQ_MATCHER_STANZA_H
#define RESQ_MATCHER_STANZA_H

#include "db/stanza/stanza.h"
#include "matcher/filter.h"

/* Zero it before building. */
struct stanza_index {
    const struct stanza_dialect *dialect;
    struct arena arena;
    struct table by_variable; /* by the tolerant key; each item points to a struct entry_list */
    struct buf key;
};

void stanza_index_build(struct stanza_index *index, const struct db *db);

/*
 * Adds the assignments that count, keeping the list in the order of reading. Those with a similar
 * name are taken only if none has the very name.
 */
void stanza_find(struct stanza_index *index, struct str variable, struct entry_list *assignments);

/* The last assignments of two stanzas that give the variable different values, if there are any. */
bool stanza_find_disagreement(const struct entry_list *assignments, const struct entry **one,
                              const struct entry **other);

void stanza_index_free(struct stanza_index *index);

/* The rows of dump. */
void stanza_list_filtered(const struct db *db, const struct listing_filter *filter,
                          struct listing *listing);

#endif
