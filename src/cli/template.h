/* query --template: a text in which each {{NAME}} is replaced by its answer. */
#ifndef RESQ_CLI_TEMPLATE_H
#define RESQ_CLI_TEMPLATE_H

#include "cli/run.h"

/* Prints or writes the whole result, or nothing. The query must be ready to answer. */
enum status fill_template(struct run *run, struct query *query);

#endif
