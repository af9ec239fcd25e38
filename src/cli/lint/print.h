/* Findings as one line, as JSON, and for a person at a terminal. */
#ifndef RESQ_CLI_LINT_PRINT_H
#define RESQ_CLI_LINT_PRINT_H

#include "cli/run.h"

void lint_print(const struct run *run, const struct finding *finding);
void lint_print_rules(const struct run *run);

/* If an error has stopped the check, prints it, drops the other findings and returns true. */
bool lint_print_failure(const struct run *run, struct diag *diag);

#endif
