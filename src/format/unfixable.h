/*
 * A fragment is fixed on its own, but a line of the file that includes it can speak against a fix.
 * So the includer is checked first, and a finding that has no fix there gets none in the fragment.
 */
#ifndef RESQ_FORMAT_UNFIXABLE_H
#define RESQ_FORMAT_UNFIXABLE_H

#include "base/reader.h"
#include "base/table.h"
#include "input/request.h"
#include "lint/select.h"

/* Checks `includer`, and notes the findings in its fragments that have no fix. */
void unfixable_note(struct table *unfixable, const struct input_request *includer,
                    const struct lint_filter *filter, struct workspace *parent);
/* Takes the fix away from each finding in `file` that has been noted. */
void unfixable_withdraw(const struct table *unfixable, struct file_id file,
                        struct findings *findings);

#endif
