/* From a run's inputs to a database. */
#ifndef RESQ_CLI_LOAD_H
#define RESQ_CLI_LOAD_H

#include "cli/run.h"

/* Lets only some entries into the database, so that a query does not pay for the rest. */
struct entry_filter {
    bool (*wants)(const void *context, const struct entry *entry);
    const void *context;
};

/* An empty database for the run's format. */
struct db load_begin(struct run *run, bool keeps_history);

struct parse_job load_job(struct run *run, const struct input *input);

/* Reads one input. `filter` may be NULL. */
void load_input(struct run *run, const struct input *input, struct db *db,
                const struct entry_filter *filter);

/* Reads them all, so that the right ones prevail, and applies --remove. False if the run failed. */
bool load_all(struct run *run, struct db *db, const struct entry_filter *filter);

#endif
