/* One field of a DATA_CRITERIA record, taken apart into terms. */
#ifndef RESQ_MATCHER_DT_TEST_H
#define RESQ_MATCHER_DT_TEST_H

#include "base/reader.h"
#include "db/entry.h"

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

#endif
