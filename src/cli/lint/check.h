/* The steps of lint: checking the layers of a run, fixing a file, and printing the findings. */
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

/* fix.c: checking a file and applying the fixes, until none is left that passes. */

/*
 * A fragment is fixed on its own, but a line of the file that includes it can speak against a fix.
 * So the includer is checked first, and a finding that has no fix there gets none in the fragment.
 */
void unfixable_note(struct table *unfixable, const struct input_request *includer, struct run *run);

/*
 * Fixes the file, or under --diff prints a patch. If a `draft` stands in for the file, that gets
 * the fixed text. Notices go to `work`, and so does a failure to read or write. The status is that
 * of the findings, whether or not they are fixed now.
 */
enum status lint_fix(const struct run *run, struct workspace *work, const char *path,
                     const struct table *unfixable, struct buf *draft);

/* print.c: findings as one line, as JSON, and for a person at a terminal. */

void lint_print(const struct run *run, const struct finding *finding);
void lint_print_rules(const struct run *run);

/* If an error has stopped the check, prints it, drops the other findings and returns true. */
bool lint_print_failure(const struct run *run, struct diag *diag);

#endif
