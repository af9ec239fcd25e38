/* Spelling .dt records. */
#ifndef RESQ_OUTPUT_DT_H
#define RESQ_OUTPUT_DT_H

#include "db/dt/dt.h"

/* A field without its first indentation or last newline. One that was continued stays so. */
void dt_add_field(struct buf *out, const struct entry *field);

void dt_add_record(struct buf *out, const struct db *db, const struct scope *record);

#endif
