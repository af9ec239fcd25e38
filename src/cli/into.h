/* resq merge --into: edits that are tried out before they are made. */
#ifndef RESQ_CLI_INTO_H
#define RESQ_CLI_INTO_H

#include "cli/run.h"

/* Adds to `bytes` what the run's first input, its base, has to become. Reports a refusal. */
bool edit_base(struct run *run, struct buf *bytes);

#endif
