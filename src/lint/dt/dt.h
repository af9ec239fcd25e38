/* The parts of the check of a .dt database. */
#ifndef RESQ_LINT_DT_DT_H
#define RESQ_LINT_DT_DT_H

#include "db/dt/dt.h"
#include "lint/check.h"

void dt_check_criteria(struct reader *reader, const struct db *db, const struct scope *record);
void dt_check_actions(struct reader *reader, const struct db *db);

#endif
