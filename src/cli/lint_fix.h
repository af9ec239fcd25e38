/* lint --fix and --diff. */
#ifndef RESQ_CLI_LINT_FIX_H
#define RESQ_CLI_LINT_FIX_H

#include "cli/run.h"

/*
 * Applies, or prints as a patch, the fixes of one file. The status is that of its findings.
 * `unfixable` is described in format/unfixable.h.
 */
enum status lint_fix(struct run *run, const char *path, const struct table *unfixable);

#endif
