/* Advice on the text of an -e that is written as another format would have it. */
#ifndef RESQ_CLI_ADVICE_ENTRY_H
#define RESQ_CLI_ADVICE_ENTRY_H

#include "cli/run.h"

/* Adds one line, or nothing. The format of the run must be known. */
void advise_on_entry(const struct run *run, const char *text, struct buf *advice);

#endif
