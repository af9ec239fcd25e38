/* Trying one DATA_CRITERIA record on a file or buffer. */
#ifndef RESQ_MATCHER_DT_CRITERIA_H
#define RESQ_MATCHER_DT_CRITERIA_H

#include "db/dt/dt.h"
#include "matcher/dt/subject.h"

/* In the order in which they are run. */
enum dt_test_kind {
    TEST_PATH,
    TEST_NAME,
    TEST_MODE,
    TEST_LINK_PATH,
    TEST_LINK_NAME,
    TEST_CONTENT,
    TEST_NONE
};

struct dt_term {
    char joined_by; /* the '&' or '|' before it; the first term has none */
    bool negated;
    struct str written; /* after any '!', with its backslashes */
    const char *fault;  /* why it can never hold, or NULL */

    /* A pattern for fnmatch(), MODE's letters, CONTENT's bytes or its file name; NUL-terminated. */
    struct str operand;
    bool names_file; /* CONTENT ... filename */
    int64_t offset;
};

/* One field, taken apart into terms. */
struct dt_test {
    enum dt_test_kind kind;
    const struct entry *field;
    const struct dt_term *terms;
    size_t term_count;
};

static inline bool dt_test_concerns_path(const struct dt_test *test)
{
    return test->kind == TEST_PATH || test->kind == TEST_LINK_PATH || test->kind == TEST_LINK_NAME;
}

/* TEST_NONE for a field that tests nothing. */
enum dt_test_kind dt_test_kind_of(struct str field_name);

/* `field` must be of some kind other than TEST_NONE. */
struct dt_test dt_read_test(struct reader *reader, const struct entry *field);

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

struct dt_trial dt_try(struct reader *reader, const struct db *db, struct dt_criteria *criteria,
                       struct dt_subject *subject);

#endif
