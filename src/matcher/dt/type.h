/* Finding the data type of a file or buffer. */
#ifndef RESQ_MATCHER_DT_TYPE_H
#define RESQ_MATCHER_DT_TYPE_H

#include "matcher/dt/criteria.h"

struct record_list {
    VEC_FIELDS(const struct scope *);
};

/* Fills an empty list with the criteria that count, in the order in which CDE tries them. */
void dt_sort_criteria(const struct db *db, struct record_list *criteria);

struct dt_typer {
    struct reader *reader;
    const struct db *db;
    VEC(struct dt_criteria) criteria; /* in sorted order */
    struct table by_key;              /* by the name or suffix that their pattern ends in */

    /* Those that can match whatever a name ends in, last first. */
    VEC(struct dt_criteria *) unkeyed;
};

/* Sorts and files the criteria of a database that is loaded. */
void dt_typer_init(struct dt_typer *typer, struct reader *reader, const struct db *db);

/* The trial that settles the matter. If none does, it has no criteria and the type UNKNOWN. */
struct dt_trial dt_find_type(struct dt_typer *typer, struct dt_subject *subject);

/* The name or suffix under which CDE files a record, or an empty string. */
struct str dt_criteria_key(const struct db *db, const struct scope *record);

void dt_typer_free(struct dt_typer *typer);

#endif
