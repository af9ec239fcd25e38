/* lint --fix and --diff. */
#include "base/atomic.h"
#include "cli/input.h"
#include "cli/lint.h"
#include "edit/diff.h"

/* One mend can uncover or overlap another, so the file is checked again until none is left. */
enum { MOST_ROUNDS = 20 };

struct fixer {
    struct run *run;
    const char *path;
    struct buf original, bytes;
    bool has_findings;
};

static bool apply_fixes(struct fixer *fixer, struct run *check, const struct source *source)
{
    struct edits edits = {.source = source, .arena = &check->work.arena};
    struct buf mended = {0};

    for (size_t i = 0; i < check->work.diag.findings.count; i++) {
        const struct finding *finding = &check->work.diag.findings.items[i];

        fixer->has_findings |= finding->severity >= SEVERITY_WARNING;
        if (finding->fix.span.source == source)
            edits_replace(&edits, finding->fix.span, finding->fix.text);
    }
    bool changed = edits.list.count > 0 && edits_apply(&edits, &check->work.diag, &mended);
    if (changed)
        buf_set(&fixer->bytes, buf_str(&mended));
    buf_free(&mended);
    edits_free(&edits);
    return changed;
}

static enum status mend(struct fixer *fixer)
{
    bool changed = true, failed = false;

    for (int round = 0; round < MOST_ROUNDS && changed && !failed; round++) {
        struct run check;

        run_begin(&check, fixer->run->options, fixer->run->out, POLICY_LINT);
        const struct source *source =
            round == 0 ? reader_open(&check.work.reader, fixer->path)
                       : reader_open_draft(&check.work.reader, fixer->path, buf_str(&fixer->bytes));
        if (source != NULL && round == 0) {
            buf_set(&fixer->original, source->bytes);
            buf_set(&fixer->bytes, source->bytes);
        }
        input_add_source(&check, source);
        lint_inputs(&check);
        changed = !check.work.diag.stopped && apply_fixes(fixer, &check, source);
        failed = lint_report_failure(&check);
        run_end(&check);
    }
    if (failed)
        return STATUS_ERROR;
    return fixer->has_findings ? STATUS_NEGATIVE : STATUS_DONE;
}

static bool is_mended(const struct fixer *fixer)
{
    return !str_eq(buf_str(&fixer->original), buf_str(&fixer->bytes));
}

static enum status fix_in_place(struct fixer *fixer)
{
    enum status status = STATUS_ERROR;
    struct atomic_file file;
    struct run writing;

    run_begin(&writing, fixer->run->options, fixer->run->out, POLICY_NORMAL);
    if (atomic_lock(&file, fixer->path, &writing.work.diag) &&
        (file.target != NULL ||
         diag_fail(&writing.work.diag, "%s: only a regular file can be edited", fixer->path)))
        status = mend(fixer);
    if (status != STATUS_ERROR && is_mended(fixer))
        atomic_write(&file, buf_str(&fixer->bytes));
    atomic_release(&file);
    if (lint_report_failure(&writing))
        status = STATUS_ERROR;
    run_end(&writing);
    return status;
}

static enum status print_fixes(struct fixer *fixer)
{
    enum status status = mend(fixer);

    if (status != STATUS_ERROR)
        diff_write(&fixer->run->out->buf, fixer->path, buf_str(&fixer->original),
                   buf_str(&fixer->bytes));
    return status;
}

enum status lint_fix(struct run *run, const char *path)
{
    struct fixer fixer = {.run = run, .path = path};
    enum status status =
        has_option(run->options, OPTION_FIX) ? fix_in_place(&fixer) : print_fixes(&fixer);

    buf_free(&fixer.original);
    buf_free(&fixer.bytes);
    return status;
}
