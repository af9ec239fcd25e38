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

struct fix_job {
    const char *path;
    const struct input_request *input; /* how the file is to be read */
    const struct lint_filter *filter;
    const struct table *unfixable; /* from unfixable_note() */

    /* Is handed the findings of a round that an error has stopped, while their sources last. */
    void (*on_failure)(const void *context, struct diag *diag);
    const void *context;
};

enum fix_outcome {
    FIX_CLEAN,
    FIX_FAULTY, /* there were warnings or errors, whether or not they are fixed now */
    FIX_FAILED, /* a round was stopped, so nothing is fixed */
};

/*
 * A fragment is fixed on its own, but a line of the file that includes it can speak against a fix.
 * So the includer is checked first, and a finding that has no fix there gets none in the fragment.
 */
void unfixable_note(struct table *unfixable, const struct input_request *includer,
                    const struct lint_filter *filter, struct workspace *parent);

/* Notices go to `work`, and so does a failure to read or write the file. */
enum fix_outcome lint_fix_in_place(const struct fix_job *job, struct workspace *work);

/* The same, but the file stays as it is, and the changes are added to `patch`. */
enum fix_outcome lint_fix_as_patch(const struct fix_job *job, struct workspace *work,
                                   struct buf *patch);

/* The same, but `text` is set to the fixed text if there is any change. */
enum fix_outcome lint_fix_as_text(const struct fix_job *job, struct workspace *work,
                                  struct buf *text);

/* print.c: findings as one line, as JSON, and for a person at a terminal. */

void lint_print(const struct run *run, const struct finding *finding);
void lint_print_rules(const struct run *run);

/* If an error has stopped the check, prints it, drops the other findings and returns true. */
bool lint_print_failure(const struct run *run, struct diag *diag);

#endif
