/*
 * Fixes that bring a dead line to life by correcting its name. That is only right if no other line
 * has the setting already: the user has been living with that line's value, and perhaps wrote it
 * because the first one did nothing.
 */
#ifndef RESQ_LINT_XRM_RENAME_H
#define RESQ_LINT_XRM_RENAME_H

#include "base/diag.h"
#include "db/db.h"
#include "program/catalogue.h"

struct renamer {
    const struct db *db;
    struct catalogue *catalogue;
    struct table settings; /* of struct setting, filled in on first use */
    struct arena arena;
    struct buf key;
};

void renamer_init(struct renamer *renamer, const struct db *db, struct catalogue *catalogue);

/* The entry's name as it stands in the file. */
struct origin written_name(const struct entry *entry);

/* Another line that sets the same thing as `name` does, to another value than `value`, or NULL. */
const struct entry *rename_find_rival(struct renamer *renamer, const struct entry *entry,
                                      struct str name, struct str value);

/*
 * Offers to turn the entry's name into `corrected`, unless a macro made it. `name` is the entry's
 * name with any miscased class put right. That has a fix of its own, which this one keeps clear of.
 */
void rename_offer(struct diag *diag, struct finding *finding, const struct entry *entry,
                  struct str name, struct str corrected);

void renamer_free(struct renamer *renamer);

#endif
