/* The formats, as far as reading them goes. format/ ties each family to all the rest. */
#ifndef RESQ_PARSER_SYNTAX_H
#define RESQ_PARSER_SYNTAX_H

#include "db/db.h"
#include "db/stanza/dialect.h"
#include "parser/parse.h"

enum family_id { FAMILY_XRM, FAMILY_STANZA, FAMILY_DT };

/* What the formats of one family share. */
struct syntax {
    enum family_id family;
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

enum format_id {
    FORMAT_XRM,
    FORMAT_XLIB,
    FORMAT_XRDB,
    FORMAT_FIRST_DIALECT, /* of stanzas; the others follow in their own order */
    FORMAT_DT = FORMAT_FIRST_DIALECT + STANZA_DIALECT_COUNT,
    FORMAT_CDE,
    FORMAT_COUNT,
};

const struct format *format_get(enum format_id id);
const struct format *format_of_dialect(enum stanza_dialect_id dialect);

/* For a name that the user has given. NULL if there is no such format. */
const struct format *format_named(struct str name);

static inline bool format_is_in(const struct format *format, enum family_id family)
{
    return format->syntax->family == family;
}

/* Whether it is INI or one of its variants. */
static inline bool format_is_ini(const struct format *format)
{
    return format_is_in(format, FAMILY_STANZA) && dialect_is_ini(stanza_dialect(format->dialect));
}

/* An empty database that merges by the format's rules. */
struct db format_new_db(const struct format *format, struct arena *arena, bool keeps_history);

/* Makes `source` the one input of the empty database `db`. */
void format_parse_into(const struct format *format, struct reader *reader,
                       const struct parse_options *options, const struct source *source,
                       struct db *db);

#endif
