/* The parts of resq lint. */
#ifndef RESQ_CLI_LINT_H
#define RESQ_CLI_LINT_H

#include "cli/run.h"

/* What is checked as one database. */
struct lint_unit {
    enum { UNIT_FILE, UNIT_DIRECTORY, UNIT_SEARCH_PATH, UNIT_ARGUMENTS } kind;

    const char *const *paths; /* the one file, or the .dt files of the directory */
    size_t path_count;
    bool was_found; /* in a directory, not named by the user */
};

struct lint_units {
    VEC_FIELDS(struct lint_unit);
};

/* Adds the resource files in and below a directory. Reports what cannot be read, and goes on. */
bool lint_find_units(struct run *run, const char *directory, struct lint_units *units);

/* Checks the inputs of a run under POLICY_LINT, and leaves it the findings that are to be shown. */
void lint_inputs(struct run *run);

/* Applies, or with --diff prints, the mends of one file. The status is that of its findings. */
enum status lint_fix(struct run *run, const char *path);

void lint_print(struct run *run, const struct finding *finding);
void lint_print_rules(struct run *run);

/* Prints the error that stopped a run, if one did. Its findings are then incomplete, and go. */
bool lint_report_failure(struct run *run);

#endif
