/* From settled layers to a database. */
#ifndef RESQ_INPUT_LOAD_H
#define RESQ_INPUT_LOAD_H

#include "input/layers.h"

/* Lets only some entries into the database, so that a query does not pay for the rest. */
struct entry_filter {
    bool (*wants)(const void *context, const struct entry *entry);
    const void *context;
};

/* An empty database for the layers' format. */
struct db layers_new_db(const struct layers *layers, bool keeps_history);

/* What the layer's parser is given, except for the sink. */
struct parse_job layer_job(const struct layers *layers, const struct layer *layer);

/*
 * Reads every layer so that the stronger ones prevail, and then applies the request's removals.
 * `filter` may be NULL. False if the run has failed.
 */
bool layers_load(const struct layers *layers, struct db *db, const struct entry_filter *filter);

/* Whether the finding is about a line that means nothing in its file's format. */
bool finding_drops_line(const struct finding *finding);

#endif
