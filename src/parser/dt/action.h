/* The checks that CDE makes of an ACTION record as it loads it. */
#ifndef RESQ_PARSER_DT_ACTION_H
#define RESQ_PARSER_DT_ACTION_H

#include "base/diag.h"
#include "db/entry.h"

#define DT_MAX_FIELDS 30

/* A record that has been read, and may yet be dropped. */
struct dt_draft {
    struct scope scope;
    struct entry fields[DT_MAX_FIELDS];
    size_t count;
};

/* Reports and takes out the fields that CDE drops. False if it drops the whole record. */
bool dt_check_action(struct diag *diag, struct dt_draft *action);

#endif
