/* A format, as far as reading it goes. format/ has the table of them, and all the rest. */
#ifndef RESQ_PARSER_FORMAT_H
#define RESQ_PARSER_FORMAT_H

#include "db/db.h"
#include "parser/parse.h"

/* What the formats of one family share. */
struct syntax {
    const char *title; /* "X resources" */
    void (*parse)(const struct parse_job *job);
    const struct db_rules *merging;
    bool has_fragments;     /* an included file means something only inside its includer */
    bool reads_directories; /* a directory stands for the files in it */
};

struct format {
    const char *name;
    const struct syntax *syntax;
    unsigned dialect;
};

/* An empty database that merges by the format's rules. */
struct db format_new_db(const struct format *format, struct arena *arena, bool keeps_history);

/* Makes `source` the one input of the empty database `db`. */
void format_parse_into(const struct format *format, struct reader *reader,
                       const struct parse_options *options, const struct source *source,
                       struct db *db);

#endif
