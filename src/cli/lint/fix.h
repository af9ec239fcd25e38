/* Fixing a file: checking it and applying the fixes, until none is left that passes. */
#ifndef RESQ_CLI_LINT_FIX_H
#define RESQ_CLI_LINT_FIX_H

#include "base/reader.h"
#include "base/table.h"
#include "input/request.h"
#include "lint/select.h"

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

#endif
