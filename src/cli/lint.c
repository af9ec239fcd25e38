/* resq lint. */
#include "cli/lint.h"

#include "base/path.h"
#include "cli/input.h"
#include "cli/load.h"
#include "cli/message.h"
#include "input/search.h"
#include "parser/dt_search_path.h"

struct linter {
    struct run *run;
    struct table included; /* files that a found file includes */
    struct table checked;  /* files that have been read as part of another */
    struct table shown;    /* findings, since found files may share an include */
    bool prints_patch;     /* instead of the findings */
    enum status status;
};

void lint_inputs(struct run *run)
{
    if (run->work.diag.stopped || !input_settle(run))
        return;

    struct db db = load_begin(run, true);
    if (load_all(run, &db, NULL) && run->inputs.count > 0) {
        struct parse_job job = load_job(run, &VEC_LAST(&run->inputs));
        family_of(run->format)->check(&job, &db);
    }
    if (!run->work.diag.stopped)
        lint_select(&run->work.diag, &db, &run->options->lint);
    db_free(&db);
}

bool lint_report_failure(struct run *run)
{
    if (!run->work.diag.stopped)
        return false;
    diag_keep_last(&run->work.diag);
    out_flush(run->out);
    say_findings(&run->options->console, &run->work.diag);
    return true;
}

static void note_status(struct linter *linter, enum status status)
{
    linter->status = status > linter->status ? status : linter->status;
}

static void add_search_path(struct run *check)
{
    if (input_add_search_path(check) && check->inputs.count > 0 && dt_search_path_is_disputed())
        diag_report(
            &check->work.diag, DIAG_CDE_DIFFERS, source_start(check->inputs.items[0].source),
            "LANG is unset, so %%L in the search path is empty by the manual, and C in CDE");
}

static void add_unit(struct run *check, const struct lint_unit *unit)
{
    for (size_t i = 0; i < unit->path_count && !check->work.diag.stopped; i++)
        input_add_source(check, reader_open(&check->work.reader, unit->paths[i]));
    if (unit->kind == UNIT_SEARCH_PATH)
        add_search_path(check);
    if (unit->kind == UNIT_ARGUMENTS)
        input_add_entries(check);
}

static void note_includes(struct linter *linter, const struct run *check, struct table *files)
{
    for (size_t i = 0; i < check->work.reader.sources.count && check->format != NULL &&
                       check->format->syntax->has_fragments;
         i++) {
        const struct source *source = reader_source(&check->work.reader, i);
        if (source->included_at.source != NULL)
            table_put(files, TABLE_KEY(source->id), &linter->run->work.arena, NULL);
    }
}

static bool is_news(struct linter *linter, const struct finding *finding)
{
    const uint64_t key[] = {finding->at.source->id.device, finding->at.source->id.inode,
                            finding->at.start, finding->id};
    bool added;

    table_put(&linter->shown, TABLE_KEY(key), &linter->run->work.arena, &added);
    return added;
}

static void check_unit(struct linter *linter, const struct lint_unit *unit)
{
    struct run check;

    run_begin(&check, linter->run->options, linter->run->out, POLICY_LINT);
    add_unit(&check, unit);
    lint_inputs(&check);
    if (lint_report_failure(&check))
        note_status(linter, STATUS_ERROR);
    for (size_t i = 0; i < check.work.diag.findings.count; i++) {
        const struct finding *finding = &check.work.diag.findings.items[i];

        if (finding->at.source == NULL) {
            say_finding(&check.options->console, finding);
        } else if (!unit->was_found || is_news(linter, finding)) {
            if (!linter->prints_patch)
                lint_print(&check, finding);
            note_status(linter,
                        finding->severity >= SEVERITY_WARNING ? STATUS_NEGATIVE : STATUS_DONE);
        }
    }
    if (unit->was_found)
        note_includes(linter, &check, &linter->checked);
    run_end(&check);
}

static void survey_includes(struct linter *linter, const struct lint_unit *unit)
{
    struct run survey;

    run_begin(&survey, linter->run->options, linter->run->out, POLICY_KEEP_GOING);
    add_unit(&survey, unit);
    if (!survey.work.diag.stopped && input_settle(&survey) &&
        survey.format->syntax->has_fragments) {
        struct db db = load_begin(&survey, false);
        load_all(&survey, &db, NULL);
        db_free(&db);
    }
    note_includes(linter, &survey, &linter->included);
    run_end(&survey);
}

static bool is_among(const struct table *files, const struct lint_unit *unit)
{
    struct file_id id;

    return unit->was_found && unit->kind == UNIT_FILE && file_id_of(unit->paths[0], &id) &&
           table_find(files, TABLE_KEY(id)) != NULL;
}

/* A found file that another includes is checked there, where its macros are known. */
static void check_units(struct linter *linter, const struct lint_units *units)
{
    for (size_t i = 0; i < units->count; i++)
        if (units->items[i].was_found && units->items[i].kind == UNIT_FILE)
            survey_includes(linter, &units->items[i]);
    for (size_t i = 0; i < units->count; i++)
        if (!is_among(&linter->included, &units->items[i]))
            check_unit(linter, &units->items[i]);
    /* Files that include each other have no outermost one. */
    for (size_t i = 0; i < units->count; i++)
        if (is_among(&linter->included, &units->items[i]) &&
            !is_among(&linter->checked, &units->items[i]))
            check_unit(linter, &units->items[i]);
}

static enum status fix_unit(struct run *run, const struct lint_unit *unit)
{
    enum status worst = STATUS_DONE;

    for (size_t i = 0; i < unit->path_count; i++) {
        enum status status = lint_fix(run, unit->paths[i]);
        worst = status > worst ? status : worst;
    }
    return worst;
}

/*
 * A unit that fails is taken off the list, so that its error is not told twice. So is a named file
 * after --diff, which has shown its status and may have been a pipe.
 */
static void fix_units(struct linter *linter, struct lint_units *units)
{
    size_t kept = 0;

    for (size_t i = 0; i < units->count; i++) {
        const struct lint_unit *unit = &units->items[i];
        enum status status = fix_unit(linter->run, unit);

        if (status == STATUS_ERROR ||
            (linter->prints_patch && unit->kind == UNIT_FILE && !unit->was_found))
            note_status(linter, status);
        else
            units->items[kept++] = *unit;
    }
    units->count = kept;
}

static void collect_units(struct linter *linter, struct lint_units *units)
{
    const struct options *options = linter->run->options;

    for (size_t i = 0; i < options->files.count; i++) {
        const char *path = options->files.items[i];

        if (strcmp(path, "-") != 0 && search_excludes(&options->exclusions, path))
            continue;
        if (strcmp(path, "-") == 0 || !path_is_directory(path))
            VEC_PUSH(units, (struct lint_unit){UNIT_FILE, &options->files.items[i], 1, false});
        else if (!lint_find_units(linter->run, path, units))
            note_status(linter, STATUS_ERROR);
    }
    if (has_option(options, OPTION_SEARCH_PATH))
        VEC_PUSH(units, (struct lint_unit){.kind = UNIT_SEARCH_PATH});
    if (options->entries.count > 0)
        VEC_PUSH(units, (struct lint_unit){.kind = UNIT_ARGUMENTS});
}

enum status run_lint(struct run *run)
{
    struct linter linter = {.run = run, .prints_patch = has_option(run->options, OPTION_DIFF)};
    struct lint_units units = {0};

    if (has_option(run->options, OPTION_LIST_RULES)) {
        lint_print_rules(run);
        return STATUS_DONE;
    }
    collect_units(&linter, &units);
    if (has_option(run->options, OPTION_FIX) || linter.prints_patch)
        fix_units(&linter, &units);
    check_units(&linter, &units);
    if (linter.prints_patch && linter.status == STATUS_NEGATIVE && run->out->buf.len == 0 &&
        !has_option(run->options, OPTION_QUIET))
        say(&run->options->console, "hint",
            "no finding has one right mend, or those that do are in included files; run lint "
            "without --diff to see them");

    VEC_FREE(&units);
    table_free(&linter.included);
    table_free(&linter.checked);
    table_free(&linter.shown);
    return linter.status;
}
