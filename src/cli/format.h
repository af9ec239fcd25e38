/* The table of formats, which ties each one's parser, matcher, writer and checks together. */
#ifndef RESQ_CLI_FORMAT_H
#define RESQ_CLI_FORMAT_H

#include "cli/run.h"
#include "edit/edits.h"

struct query_rules;

struct family {
    const char *title; /* "X resources" */
    unsigned features;
    bool has_fragments; /* an included file means something only inside its includer */

    void (*parse)(const struct parse_job *job);
    const struct db_rules *merging;
    const struct query_rules *querying;
    void (*check)(const struct parse_job *job, const struct db *db);

    /* The rows of merge, and those of dump after its filters. */
    void (*list)(const struct db *db, struct listing *listing);
    void (*list_for_dump)(struct run *run, const struct db *db, struct listing *listing);
    void (*write)(struct out *out, const struct listing *listing, const struct write_style *style);
    void (*plan_edits)(const struct edit_request *request, struct edits *edits);
};

struct format {
    const char *name;
    const struct family *family;
    unsigned dialect;
};

extern const struct family xrm_family, dt_family, stanza_family;

const struct format *format_named(struct str name);

/* The first format that has all of these features, or else the first of all. */
const struct format *format_with(unsigned features);

#endif
