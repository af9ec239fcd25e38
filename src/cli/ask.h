/* Asking a database of any format. */
#ifndef RESQ_CLI_ASK_H
#define RESQ_CLI_ASK_H

#include "format/format.h"

/* Reports what is wrong with the request, before anything is loaded. End the query in any case. */
bool query_begin(struct query *query, const struct query_request *request,
                 const struct layers *layers);

/* Loads as much of the layers as the request needs. Reports its failure. */
bool query_load(struct query *query);

/* Makes the next answers be of this type, which may be NULL. Returns what is wrong, or NULL. */
const char *query_set_type(struct query *query, const char *type);

/* Finds, converts and defaults. A failure is reported. */
struct answer query_ask(struct query *query, struct key key);

void query_end(struct query *query);

#endif
