/* The comments that silence rules: "resq: disable=RULE,..." and "resq: disable-file=RULE,...". */
#ifndef RESQ_LINT_SILENCE_H
#define RESQ_LINT_SILENCE_H

#include "base/diag.h"
#include "db/db.h"

struct silencer {
    struct diag *diag;
    struct arena keys;
    struct table reaches;  /* from where a comment, entry or record starts to where it ends */
    struct table silenced; /* a key for each line and rule */
};

/* Reads the comments of a database that keeps its history, and reports unknown rules in them. */
void silencer_init(struct silencer *silencer, struct diag *diag, const struct db *db);

/* `rule` is as diag_find_rule() gives it. */
bool silencer_covers(const struct silencer *silencer, struct origin at, enum diag_id rule);

void silencer_free(struct silencer *silencer);

#endif
