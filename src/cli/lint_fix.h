/* lint --fix and --diff. */
#ifndef RESQ_CLI_LINT_FIX_H
#define RESQ_CLI_LINT_FIX_H

#include "cli/run.h"

/*
 * A fragment is fixed on its own, but a line of the file that includes it can speak against a fix.
 * This checks such a file, and adds the findings of its fragments that have no fix to `unfixable`.
 */
void lint_note_unfixable(struct run *run, const struct input_request *includer,
                         struct table *unfixable);

/* Applies, or prints as a patch, the fixes of one file. The status is that of its findings. */
enum status lint_fix(struct run *run, const char *path, const struct table *unfixable);

#endif
