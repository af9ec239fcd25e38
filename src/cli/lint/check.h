/* Running the checks of a format on the layers of a run. */
#ifndef RESQ_CLI_LINT_CHECK_H
#define RESQ_CLI_LINT_CHECK_H

#include "cli/run.h"

/* Loads and checks settled layers under POLICY_LINT. Only findings that pass the filter stay. */
void lint_check(const struct layers *layers, const struct lint_filter *filter);

/*
 * Prints the warnings that lint has for the lines of -e, which are about to be written or loaded.
 * The run's layers must have been gathered. Its findings and its status stay as they are.
 */
void lint_warn_of_entries(struct run *run);

#endif
