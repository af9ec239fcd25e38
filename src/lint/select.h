/* Which findings are shown, and in what order. */
#ifndef RESQ_LINT_SELECT_H
#define RESQ_LINT_SELECT_H

#include "base/diag.h"
#include "db/db.h"

struct lint_filter {
    enum severity threshold;
    bool disabled[DIAG_COUNT]; /* indexed as by diag_find_rule() */
};

/* Puts findings in source order, and keeps each once. */
void lint_sort(struct findings *findings);

/* Leaves in `diag` the findings that no option or comment silences, and sorts them. */
void lint_select(struct diag *diag, const struct db *db, const struct lint_filter *filter);

#endif
