/* Which rows of a database are listed. */
#ifndef RESQ_MATCHER_FILTER_H
#define RESQ_MATCHER_FILTER_H

#include "db/listing.h"
#include "program/instance.h"

/* What was not given is NULL or empty, and lets every row pass. */
struct listing_filter {
    const char *scope; /* a shell pattern for stanzas and records */
    enum scope_kind kind;
    struct cstr_list names; /* shell patterns for entries, of which one must match */
    const char *program_name, *program_class;
    const struct instance *instance; /* a program that has been started, in place of those two */
    bool with_generated;
};

/* Whether `text` matches a shell pattern, which may be NULL. */
bool passes_pattern(const char *pattern, struct str text);

/* Whether the name matches one of the patterns. Without any, every name does. */
bool passes_patterns(const struct cstr_list *patterns, struct str name);

/* Keeps the rows that pass. If names are filtered, a scope stays only if an entry of it does. */
void filter_rows(struct listing *listing, const struct listing_filter *filter,
                 bool (*keeps)(const struct listing_filter *, const void *context, struct row),
                 const void *context);

#endif
