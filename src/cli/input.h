/* From the command line to a list of sources, each with its format. */
#ifndef RESQ_CLI_INPUT_H
#define RESQ_CLI_INPUT_H

#include "cli/run.h"

/* Each of these reports its failure. `source` may be NULL after one that was reported already. */
bool input_add_source(struct run *run, const struct source *source);
bool input_add_directory(struct run *run, const char *path);
bool input_add_search_path(struct run *run);
bool input_add_entries(struct run *run);

/* Settles the run's format, which all inputs must share the family of. */
bool input_settle(struct run *run);

/* Adds all that the command line names, settles the format, and checks the options against it. */
bool input_gather(struct run *run);

#endif
