/* Running the checks of a format on the layers of a run. */
#ifndef RESQ_CLI_LINT_CHECK_H
#define RESQ_CLI_LINT_CHECK_H

#include "cli/run.h"

/* Loads and checks settled layers under POLICY_LINT. Only findings that pass the filter stay. */
void lint_check(const struct layers *layers, const struct lint_filter *filter);

#endif
