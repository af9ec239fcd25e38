/* The table of families, which ties each one's parser, matcher, writer and checks together. */
#ifndef RESQ_FORMAT_FORMAT_H
#define RESQ_FORMAT_FORMAT_H

#include "edit/editor.h"
#include "input/layers.h"
#include "matcher/dt/inquiry.h"
#include "matcher/filter.h"
#include "output/write.h"

/* What only some formats have. */
enum feature {
    FEATURE_ANY = 0,
    FEATURE_CLASSES = 1 << 0,
    FEATURE_MACROS = 1 << 1,
    FEATURE_INCLUDES = 1 << 2,
    FEATURE_SCOPES = 1 << 3,
    FEATURE_RECORDS = 1 << 4,
    FEATURE_NAMESAKES = 1 << 5, /* several scopes of one name, told apart by their order */
};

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
    const char *type; /* that answers are converted to at present, or NULL */
    void *state;      /* the format's own */
    struct buf converted;
};

/* How a family answers a query. */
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

    /*
     * For a family with types of its own, or NULL. `find` then converts to the query's type itself.
     * Returns what is wrong with that type, or NULL.
     */
    const char *(*take_type)(struct query *query);
};

struct family {
    unsigned features;
    const char *separator; /* what usually stands between a name and its value */
    const struct query_rules *querying;
    void (*check)(const struct parse_job *job, const struct db *db);

    /* The rows of merge, and those of dump after its filter. */
    void (*list)(const struct db *db, struct listing *listing);
    void (*list_filtered)(struct reader *reader, const struct db *db,
                          const struct listing_filter *filter, struct listing *listing);

    void (*write)(struct out *out, const struct listing *listing, const struct write_style *style);
    const struct editor *editor;
};

extern const struct family xrm_family, dt_family, stanza_family;

/* The names of all formats, as a phrase. */
const char *format_names(struct arena *arena);

/* The first format that has all of these features, or else the first of all. */
const struct format *format_with(unsigned features);

const struct family *family_of(const struct format *format);

/* A layer as a file to edit. */
struct edit_target format_edit_target(const struct layers *layers, const struct layer *layer);

#endif
