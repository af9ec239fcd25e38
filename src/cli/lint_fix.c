#include "cli/lint_fix.h"

#include "base/atomic.h"
#include "cli/lint_print.h"
#include "edit/diff.h"

/* One fix can uncover or overlap another, so the file is checked again until none is left. */
enum { MOST_ROUNDS = 20 };

struct fixer {
    struct run *run;
    const struct source *original;
    struct buf bytes;
    enum status status;
};

static bool apply_fixes(struct fixer *fixer, const struct layers *layers)
{
    struct workspace *work = layers->work;
    struct edits edits = edits_of(layers->items[0].source, &work->arena);
    struct buf fixed = {0};

    for (size_t i = 0; i < work->diag.findings.count; i++) {
        const struct finding *finding = &work->diag.findings.items[i];

        if (finding->severity >= SEVERITY_WARNING)
            fixer->status = STATUS_NEGATIVE;
        if (finding->fix.span.source == edits.source)
            edits_replace(&edits, finding->fix.span, finding->fix.text);
    }
    bool changed = edits.list.count > 0 && edits_apply(&edits, &work->diag, &fixed);
    if (changed)
        buf_set(&fixer->bytes, buf_str(&fixed));
    buf_free(&fixed);
    edits_free(&edits);
    return changed;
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
        else if (fix_text(fixer, &work->reader, path))
            atomic_write(&file, buf_str(&fixer->bytes));
    }
    atomic_release(&file);
}

enum status lint_fix(struct run *run, const char *path)
{
    struct fixer fixer = {.run = run, .status = STATUS_DONE};
    struct workspace work;

    workspace_init_child(&work, &run->work, POLICY_NORMAL);
    if (run->request->lint.action == LINT_FIX)
        fix_in_place(&fixer, &work, path);
    else if (fix_text(&fixer, &work.reader, path))
        diff_write(&run->out->buf, path, fixer.original->bytes, buf_str(&fixer.bytes));
    if (lint_print_failure(run, &work.diag))
        fixer.status = STATUS_ERROR;

    buf_free(&fixer.bytes);
    workspace_free(&work);
    return fixer.status;
}
