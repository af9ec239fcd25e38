/* Asking a database of any format, and what that needs from the format. */
#ifndef RESQ_FORMAT_QUERY_H
#define RESQ_FORMAT_QUERY_H

#include "base/reader.h"
#include "input/layers.h"
#include "matcher/dt/inquiry.h"
#include "output/pen.h"
#include "program/instance.h"

struct keys {
    VEC_FIELDS(struct key);
};

/* What was not given is NULL. */
struct query_request {
    struct keys keys; /* empty if they come one by one, and so are not known in advance */
    const char *scope;
    struct dt_question records;
    const struct instance *instance; /* the program that asks */
    bool guesses_class;
    const char *type; /* to convert values to */
    const char *default_value;
    char terminator; /* of a list's elements */
    bool explains;
    bool gives_hints;
};

struct query {
    const struct query_request *request;
    const struct query_rules *rules;
    struct reader *reader;
    const struct layers *layers; /* that the database is loaded from */
    struct db db;
    void *state; /* the format's own */
    struct buf converted;
};

struct query_rules {
    /* Checks the request before anything is loaded, and sets `state`. `end` follows in any case. */
    bool (*begin)(struct query *query);
    void (*end)(struct query *query);

    /* Whether an entry can matter to the keys. May be NULL. */
    bool (*wants)(const void *state, const struct entry *entry);

    /* Is called once the database is loaded, and reports its failure. */
    bool (*prepare)(struct query *query);

    /* Makes the next answers be about the type of a file. NULL without FEATURE_RECORDS. */
    void (*type_path)(struct query *query, struct str path);

    /* Sets `found` and `entry`. Returns what is wrong with the key, or NULL. */
    const char *(*find)(struct query *query, struct key key, struct answer *answer);

    void (*explain)(struct query *query, struct key key, const struct answer *answer,
                    struct pen pen);

    /* One line of advice, or nothing. */
    void (*hint)(struct query *query, struct key key, const struct answer *answer,
                 struct buf *advice);

    bool converts; /* whether `find` converts the value to the request's type itself */
};

/*
 * Begins a query of the empty database `db`, and reports what is wrong with the request. The caller
 * then loads query->db and calls the rules' `prepare`. End the query in any case.
 */
bool query_begin(struct query *query, const struct query_request *request,
                 const struct query_rules *rules, struct reader *reader, struct db db);

/* Finds, converts and defaults. A failure is reported. */
struct answer query_ask(struct query *query, struct key key);

void query_end(struct query *query);

#endif
