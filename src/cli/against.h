/* dump --against: what differs in meaning between the inputs and a file. */
#ifndef RESQ_CLI_AGAINST_H
#define RESQ_CLI_AGAINST_H

#include "cli/run.h"

/* The layers must have been gathered. `has_entries` says whether either side lists any. */
enum status dump_against(struct run *run, bool *has_entries);

#endif
