/* A database laid out for printing. */
#ifndef RESQ_DB_LISTING_H
#define RESQ_DB_LISTING_H

#include "db/db.h"

/* A row without an entry opens its scope. */
struct row {
    const struct scope *scope;
    const struct entry *entry;
};

struct listing {
    VEC_FIELDS(struct row);
};

static inline bool row_is_overridden(struct row row)
{
    return (row.scope != NULL && row.scope->beaten_by != NULL) ||
           (row.entry != NULL && (row.entry->flags & ENTRY_OVERRIDDEN) != 0);
}

static inline bool entry_is_listed(const struct entry *entry, bool with_overridden)
{
    return with_overridden ? (entry->flags & ENTRY_REMOVED) == 0 : entry_is_live(entry);
}

#endif
