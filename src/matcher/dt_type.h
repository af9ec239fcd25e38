/* Finding the data type of a file or buffer. */
#ifndef RESQ_MATCHER_DT_TYPE_H
#define RESQ_MATCHER_DT_TYPE_H

#include "db/dt.h"
#include "matcher/dt_subject.h"
#include "matcher/dt_test.h"

struct dt_criteria {
    const struct scope *record;
    struct dt_criteria *next_with_key;

    /* Most records are never tried, so these are filled in at the first try. */
    bool is_prepared;
    const struct dt_test *tests;
    size_t test_count;
    struct str type;
};

/* Set the first two members and zero the rest. */
struct dt_typer {
    struct reader *reader;
    const struct db *db;
    VEC(struct dt_criteria) criteria; /* in sorted order */
    struct table by_key;              /* by the name or suffix that their pattern ends in */
    VEC(struct dt_criteria *)
    unkeyed; /* those that can match whatever the name ends in; last first */
};

/* What came of trying one record. */
struct dt_trial {
    const struct dt_criteria *criteria;
    const struct dt_test
        *stopped_at; /* the test that failed or ended the search; NULL if all held */
    size_t passed;
    struct str type; /* empty if the search goes on */
};

void dt_typer_build(struct dt_typer *typer);

struct dt_trial dt_try(struct dt_typer *typer, struct dt_criteria *criteria,
                       struct dt_subject *subject);

/* The trial that settles the matter. If none does, it has no criteria and the type UNKNOWN. */
struct dt_trial dt_find_type(struct dt_typer *typer, struct dt_subject *subject);

/* The name or suffix under which CDE files a record, or an empty string. */
struct str dt_criteria_key(const struct db *db, const struct scope *record);

void dt_typer_free(struct dt_typer *typer);

#endif
