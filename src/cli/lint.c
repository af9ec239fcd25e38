/*
 * resq lint. The inputs are split into units, and each is checked in a workspace of its own, so one
 * that cannot be read does not stop the others. --fix and --diff come first. The check that follows
 * them reports what is left, and sets the status.
 */
#include "cli/lint/check.h"
#include "cli/lint/fix.h"
#include "cli/lint/print.h"
#include "cli/units.h"
#include "session/session.h"

struct linter {
    struct run *run;
    struct table checked; /* files that have been read as part of another */
    struct table shown;   /* findings, since found files may share an include */
    bool prints_patch;    /* instead of the findings */
    enum status status;
};

static void note_status(struct linter *linter, enum status status)
{
    linter->status = worse_status(linter->status, status);
}

static bool is_first_showing(struct linter *linter, const struct finding *finding)
{
    const uint64_t key[] = {finding->at.source->id.device, finding->at.source->id.inode,
                            finding->at.start, finding->id};
    bool added;

    table_put(&linter->shown, TABLE_KEY(key), &linter->run->work.arena, &added);
    return added;
}

static void show_finding(struct linter *linter, const struct unit *unit,
                         const struct finding *finding)
{
    /* What has no place is about the run, not about a file. */
    if (finding->at.source == NULL) {
        say_finding(&linter->run->request->console, finding);
        return;
    }
    if (unit->was_found && !is_first_showing(linter, finding))
        return;
    if (!linter->prints_patch)
        lint_print(linter->run, finding);
    if (finding->severity >= SEVERITY_WARNING)
        note_status(linter, STATUS_NEGATIVE);
}

static void check_unit(struct linter *linter, const struct unit *unit)
{
    struct run *run = linter->run;
    struct workspace work;
    struct layers layers;

    workspace_init_child(&work, &run->work, POLICY_LINT);
    layers_init(&layers, &unit->request, &work);
    if (session_gather(&layers))
        lint_check(&layers, &run->request->lint.filter);

    if (lint_print_failure(run, &work.diag))
        note_status(linter, STATUS_ERROR);
    for (size_t i = 0; i < work.diag.findings.count; i++)
        show_finding(linter, unit, &work.diag.findings.items[i]);
    note_fragments(&layers, &linter->checked, &run->work.arena);

    session_free(&layers);
    workspace_free(&work);
}

/* A fragment is checked within the file that includes it, where its macros are known. */
static void check_units(struct linter *linter, const struct units *units)
{
    for (size_t i = 0; i < units->count; i++)
        if (!units->items[i].is_fragment)
            check_unit(linter, &units->items[i]);

    /* Files that include each other have no outermost one. */
    for (size_t i = 0; i < units->count; i++)
        if (units->items[i].is_fragment && !unit_is_among(&units->items[i], &linter->checked))
            check_unit(linter, &units->items[i]);
}

static void print_failure(const void *run, struct diag *diag)
{
    lint_print_failure(run, diag);
}

/* Applies, or prints as a patch, the fixes of one file. The status is that of its findings. */
static enum status fix_file(struct run *run, const char *path, const struct table *unfixable)
{
    static const enum status statuses[] = {
        [FIX_CLEAN] = STATUS_DONE, [FIX_FAULTY] = STATUS_NEGATIVE, [FIX_FAILED] = STATUS_ERROR};
    const struct request *request = run->request;
    const struct fix_job job = {.path = path,
                                .input = &request->input,
                                .filter = &request->lint.filter,
                                .unfixable = unfixable,
                                .on_failure = print_failure,
                                .context = run};
    struct workspace work;
    enum fix_outcome outcome;

    workspace_init_child(&work, &run->work, POLICY_NORMAL);
    if (request->lint.action == LINT_FIX)
        outcome = lint_fix_in_place(&job, &work);
    else
        outcome = lint_fix_as_patch(&job, &work, &run->out->buf);
    if (lint_print_failure(run, &work.diag))
        outcome = FIX_FAILED;
    say_findings(&request->console, &work.diag);
    workspace_free(&work);
    return statuses[outcome];
}

static enum status fix_unit(struct run *run, const struct unit *unit, const struct table *unfixable)
{
    const struct cstr_list *files = &unit->request.files;
    enum status status = STATUS_DONE;

    for (size_t i = 0; i < files->count; i++)
        status = worse_status(status, fix_file(run, files->items[i], unfixable));
    return status;
}

/*
 * A unit that fails is taken off the list, so that its error is not told twice. So is a pipe after
 * --diff, which has used it up and has its status.
 */
static void fix_units(struct linter *linter, struct units *units)
{
    struct run *run = linter->run;
    struct table unfixable = {0};
    size_t kept = 0;

    for (size_t i = 0; i < units->count; i++)
        if (units->items[i].has_fragments)
            unfixable_note(&unfixable, &units->items[i].request, &run->request->lint.filter,
                           &run->work);
    for (size_t i = 0; i < units->count; i++) {
        const struct unit *unit = &units->items[i];
        enum status status = fix_unit(run, unit, &unfixable);
        bool is_used_up = linter->prints_patch && !unit_can_be_read_twice(unit);

        if (status == STATUS_ERROR || is_used_up)
            note_status(linter, status);
        else
            units->items[kept++] = *unit;
    }
    units->count = kept;
    table_free(&unfixable);
}

/* A directory that cannot be listed sets the status, and the other units are still checked. */
static void collect_units(struct linter *linter, struct workspace *search, struct units *units)
{
    const struct request *request = linter->run->request;

    if (!units_collect(&request->input, &request->lint.exclusions, search, units))
        note_status(linter, STATUS_ERROR);
    say_findings(&request->console, &search->diag);
}

enum status run_lint(struct run *run)
{
    enum lint_action action = run->request->lint.action;
    struct linter linter = {.run = run, .prints_patch = action == LINT_DIFF};
    struct workspace search;
    struct units units = {0};

    if (action == LINT_LIST_RULES) {
        lint_print_rules(run);
        return STATUS_DONE;
    }

    workspace_init_child(&search, &run->work, POLICY_LINT);
    collect_units(&linter, &search, &units);
    if (action != LINT_REPORT)
        fix_units(&linter, &units);
    check_units(&linter, &units);
    if (linter.prints_patch && linter.status == STATUS_NEGATIVE && run->out->buf.len == 0)
        say(&run->request->console, "hint",
            "no finding has one right mend, or those that do are outside the named files; run "
            "lint without --diff to see them");

    VEC_FREE(&units);
    workspace_free(&search);
    table_free(&linter.checked);
    table_free(&linter.shown);
    return linter.status;
}
