/* The parsers. Each reads one source, with what it includes, and hands the entries to a sink. */
#ifndef RESQ_PARSER_PARSE_H
#define RESQ_PARSER_PARSE_H

#include "base/reader.h"
#include "db/entry.h"

/* A -D, with text "NAME" or "NAME=VALUE", or a -U. */
struct symbol {
    const char *text;
    bool undefine;
};

struct parse_options {
    VEC(struct symbol) symbols;
    struct cstr_list include_directories;
    bool knows_display;   /* the symbols are all that the display would define */
    bool knows_no_system; /* so that linux, unix and the like are undefined */
    bool is_for_xcb;      /* xcb-util-xrm reads the resources in the end, and not Xlib */
    bool tells_spelling;  /* each X resource comes after a REMARK_SPELLING */

    const char *scope; /* -s: where the loose entries of an argument belong */
    enum scope_kind scope_kind;
    size_t nth;         /* which of the stanzas of that name, or 0 */
    bool selects_scope; /* read just the stanzas that match it */
    bool each_stanza;   /* read every stanza as if it alone were asked for */
    bool adds;          /* --add: later inputs replace nothing, and namesakes stay apart */
    bool is_found_ini;  /* by a search: lint reports only what is a fault to every program */
};

struct parse_job {
    struct reader *reader;
    const struct parse_options *options;
    const struct source *source;
    unsigned dialect;
    const struct sink *sink;
};

/* Whether lint listens, and so wants the remarks that cost time to make. */
static inline bool parse_is_for_lint(const struct parse_job *job)
{
    return job->reader->diag->policy == POLICY_LINT;
}

/* The stanza or record for entries that stand outside any, or NULL. */
static inline const char *parse_loose_scope(const struct parse_job *job)
{
    return source_is_typed(job->source) ? job->options->scope : NULL;
}

void xrm_parse(const struct parse_job *job);
void dt_parse(const struct parse_job *job);
void stanza_parse(const struct parse_job *job);

/* xcb-util-xrm has no preprocessor, but xrdb runs one over what it puts into the server. */
void xcb_parse(const struct parse_job *job, bool comes_through_xrdb);

#endif
