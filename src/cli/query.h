/* What resq query asks of a format, and what it offers one. */
#ifndef RESQ_CLI_QUERY_H
#define RESQ_CLI_QUERY_H

#include "cli/message.h"
#include "cli/run.h"
#include "output/sh.h"

struct query {
    struct run *run;
    struct db db;
    void *state; /* the format's own */

    bool gives_hints;    /* for which near misses have to be loaded */
    bool is_one_of_many; /* so that each answer must be one line */
    char terminator;     /* of a list's elements */
    struct sh_script script;
    struct buf converted;
};

struct query_rules {
    /* Checks the request before anything is loaded, and sets `state`. `end` follows in any case. */
    bool (*begin)(struct query *query);
    void (*end)(struct query *query);

    /* Whether an entry can matter to the keys. May be NULL. */
    bool (*wants)(const void *state, const struct entry *entry);

    /* Chooses records by matching, and answers about them. NULL without FEATURE_RECORDS. */
    enum status (*choose)(struct query *query);

    /* Sets `found` and `entry`. Returns what is wrong with the key, or NULL. */
    const char *(*find)(struct query *query, struct key key, struct answer *answer);

    void (*explain)(struct query *query, struct key key, const struct answer *answer,
                    struct pen pen);

    /* One line of advice, or nothing. */
    void (*hint)(struct query *query, struct key key, const struct answer *answer,
                 struct buf *advice);

    bool converts; /* whether `find` applies --as itself */
};

/* Finds, converts and defaults. A failure is reported to the run. */
struct answer query_ask(struct query *query, struct key key);

/* Asks and prints, or explains, each key of the command line. */
enum status query_answer_keys(struct query *query);

void query_print(struct query *query, const struct answer *answer);

#endif
