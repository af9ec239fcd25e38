/* The order in which CDE's library tries DATA_CRITERIA records. */
#ifndef RESQ_MATCHER_DT_ORDER_H
#define RESQ_MATCHER_DT_ORDER_H

#include "db/dt/dt.h"

struct record_list {
    VEC_FIELDS(const struct scope *);
};

/* Adds the criteria that count, most specific first. */
void dt_sort_criteria(const struct db *db, struct record_list *criteria);

#endif
