/* Trying one DATA_CRITERIA record on a file or buffer. */
#ifndef RESQ_MATCHER_DT_TRIAL_H
#define RESQ_MATCHER_DT_TRIAL_H

#include "db/dt/dt.h"
#include "matcher/dt/subject.h"
#include "matcher/dt/test.h"

struct dt_criteria {
    const struct scope *record;
    struct dt_criteria *next_with_key;

    /* Most records are never tried, so these are filled in at the first try. */
    bool is_prepared;
    const struct dt_test *tests; /* in the order in which they are run */
    size_t test_count;
    struct str type;
};

/* What came of trying one record. */
struct dt_trial {
    const struct dt_criteria *criteria;
    const struct dt_test *stopped_at; /* the test that failed or ended the search, or NULL */
    size_t passed;                    /* how many tests came before that one */
    struct str type;                  /* empty if the search goes on */
};

/* The criteria must be prepared. */
struct dt_trial dt_run_tests(const struct dt_criteria *criteria, struct dt_subject *subject,
                             unsigned dialect);

#endif
