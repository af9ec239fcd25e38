/* What resq dump shares with merge and with the formats. */
#ifndef RESQ_CLI_DUMP_H
#define RESQ_CLI_DUMP_H

#include "cli/run.h"

/* Writes rows in the form that the options ask for. */
void write_listing(struct run *run, struct out *out, const struct listing *listing);

/* Whether `text` matches the shell pattern of an option; true if the option was not given. */
bool passes_pattern(const struct options *options, enum option_id id, struct str text,
                    int fnmatch_flags);

/* Keeps the rows that pass, and with --match only those scopes in which an entry does. */
void filter_rows(struct run *run, struct listing *listing,
                 bool (*keeps)(const struct run *, const void *context, struct row),
                 const void *context);

#endif
