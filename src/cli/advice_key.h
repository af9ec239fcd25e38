/* Advice on a name that a query asks for. Each function adds one line, or nothing. */
#ifndef RESQ_CLI_ADVICE_KEY_H
#define RESQ_CLI_ADVICE_KEY_H

#include "cli/run.h"

/* After a run that has failed. */
void advise_on_key(const struct run *run, struct key key, struct buf *advice);
/* After a key has found nothing, as one does that starts with the name of its stanza. */
void advise_on_miss(const struct query *query, struct key key, struct buf *advice);

#endif
