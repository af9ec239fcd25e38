/*
 * A file is fixed in rounds, in memory. Each round checks the text as it stands and applies the
 * fixes of one rule. Only the last text is written, or compared with the first for a patch.
 */
#include "cli/lint_fix.h"

#include "base/atomic.h"
#include "cli/lint_print.h"
#include "edit/diff.h"
#include "edit/fix.h"
#include "format/unfixable.h"
#include "input/recognize.h"

/* Fixes can uncover other faults, but never for long. */
enum { MOST_ROUNDS = 64 };

struct fixer {
    struct run *run;
    const struct source *original;
    const struct table *unfixable;
    struct buf bytes;
    struct diag *notices;
    enum status status;
};

/* Naming a file is no proof of its format: the name may come from a shell pattern. */
static bool may_be_foreign(const struct layer *layer, const struct findings *findings)
{
    if (layer->evidence == EVIDENCE_DECLARED)
        return false;
    for (size_t i = 0; i < findings->count; i++)
        if (findings->items[i].id == DIAG_UNKNOWN_FORMAT)
            return true;
    return recognize_foreign(layer->source);
}

static bool has_fix(const struct findings *findings)
{
    for (size_t i = 0; i < findings->count; i++)
        if (findings->items[i].fix.span.source != NULL)
            return true;
    return false;
}

static bool apply_fixes(struct fixer *fixer, const struct layers *layers)
{
    const struct layer *layer = &layers->items[0];
    struct workspace *work = layers->work;
    struct fix_request request = {.target = format_edit_target(layers, layer),
                                  .findings = &work->diag.findings,
                                  .is_dialect_guessed = layer->evidence < EVIDENCE_NAME};

    for (size_t i = 0; i < request.findings->count; i++)
        if (request.findings->items[i].severity >= SEVERITY_WARNING)
            fixer->status = STATUS_NEGATIVE;
    unfixable_withdraw(fixer->unfixable, fixer->original->id, &work->diag.findings);
    if (has_fix(request.findings) && may_be_foreign(layer, request.findings)) {
        diag_report(fixer->notices, DIAG_NOTICE, NOWHERE,
                    "%s is not fixed, since it may be another program's; name its format with -F",
                    layer->source->path);
        return false;
    }
    return edit_fix(work, &request, &fixer->bytes, fixer->notices);
}

/* Checks the text as it stands, and applies what fixes it can. False if the text stays. */
static bool fix_once(struct fixer *fixer)
{
    const struct request *request = fixer->run->request;
    struct workspace work;
    struct layers layers;
    bool changed = false;

    workspace_init_child(&work, &fixer->run->work, POLICY_LINT);
    layers_init(&layers, &request->input, &work);

    const struct source *draft =
        reader_open_draft(&work.reader, fixer->original->path, buf_str(&fixer->bytes));
    if (layers_add(&layers, draft, LAYER_FILE) && layers_settle(&layers))
        format_check(&layers, &request->lint.filter);
    if (!work.diag.stopped && layers.count > 0)
        changed = apply_fixes(fixer, &layers);
    if (lint_print_failure(fixer->run, &work.diag))
        fixer->status = STATUS_ERROR;

    layers_free(&layers);
    workspace_free(&work);
    return changed && fixer->status != STATUS_ERROR;
}

/* Whether there is a fixed text to write or print. */
static bool fix_text(struct fixer *fixer, struct reader *reader, const char *path)
{
    fixer->original = reader_open(reader, path);
    if (fixer->original == NULL)
        return false;

    buf_set(&fixer->bytes, fixer->original->bytes);
    for (int round = 0; round < MOST_ROUNDS; round++)
        if (!fix_once(fixer))
            break;
    return fixer->status != STATUS_ERROR && !str_eq(fixer->original->bytes, buf_str(&fixer->bytes));
}

static void fix_in_place(struct fixer *fixer, struct workspace *work, const char *path)
{
    struct atomic_file file;

    if (atomic_lock(&file, path, &work->diag)) {
        if (file.target == NULL)
            diag_fail(&work->diag, "%s: only a regular file can be edited", path);
        else if (fix_text(fixer, &work->reader, path) &&
                 atomic_write(&file, buf_str(&fixer->bytes)))
            diag_report(&work->diag, DIAG_NOTICE, NOWHERE, "fixed %s", path);
    }
    atomic_release(&file);
}

enum status lint_fix(struct run *run, const char *path, const struct table *unfixable)
{
    struct workspace work;
    struct fixer fixer = {
        .run = run, .unfixable = unfixable, .notices = &work.diag, .status = STATUS_DONE};

    workspace_init_child(&work, &run->work, POLICY_NORMAL);
    if (run->request->lint.action == LINT_FIX)
        fix_in_place(&fixer, &work, path);
    else if (fix_text(&fixer, &work.reader, path))
        diff_write(&run->out->buf, path, fixer.original->bytes, buf_str(&fixer.bytes));
    if (lint_print_failure(run, &work.diag))
        fixer.status = STATUS_ERROR;
    say_findings(&run->request->console, &work.diag);

    buf_free(&fixer.bytes);
    workspace_free(&work);
    return fixer.status;
}
