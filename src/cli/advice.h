/* Advice after a slip that shows only once the format of the input is known. */
#ifndef RESQ_CLI_ADVICE_H
#define RESQ_CLI_ADVICE_H

#include "cli/run.h"

/* After a key has found nothing, as one does that starts with the name of its stanza. */
void advise_on_miss(const struct query *query, struct key key, struct buf *advice);

/* At the end of a run, if its findings come from a slip. */
void advise_on_run(const struct run *run, struct buf *advice);

#endif
