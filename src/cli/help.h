/* The text of --help, which is made from the table of options. */
#ifndef RESQ_CLI_HELP_H
#define RESQ_CLI_HELP_H

#include "cli/options.h"

/* The help of a subcommand, or with COMMAND_NONE of the program. */
void add_help(struct buf *out, enum command command);

#endif
