/* The parts of the check of a .dt database. */
#ifndef RESQ_LINT_DT_DT_H
#define RESQ_LINT_DT_DT_H

#include "lint/check.h"
#include "matcher/dt/action.h"

/* The lines of the files, their set lines, and the continuation of fields. */
void dt_check_text(struct reader *reader, const struct db *db);

void dt_check_criteria(struct reader *reader, const struct db *db, const struct scope *record);
void dt_check_actions(struct reader *reader, const struct db *db, const struct dt_actions *actions);
void dt_check_reachable(struct diag *diag, const struct dt_actions *actions);

#endif
