/*
 * A file is fixed in rounds, in memory. Each round checks the text as it stands and applies the
 * fixes of one rule. Only the last text is written, or compared with the first for a patch.
 */
#include "edit/fix.h"
#include "base/atomic.h"
#include "cli/lint/check.h"
#include "edit/diff.h"
#include "session/session.h"

/* Fixes move a file's lines and change their values, so a finding is known by its line's name. */
static struct str key_of(struct file_id file, const struct finding *finding, struct buf *key)
{
    struct str line = origin_text(origin_lines(finding->at));

    buf_set(key, TABLE_KEY(file));
    buf_puts(key, diag_info(finding->id)->rule);
    buf_add(key, str_cut(&line, ':'));
    return buf_str(key);
}

void unfixable_note(struct table *unfixable, const struct input_request *includer, struct run *run)
{
    struct workspace work;
    struct layers layers;
    struct buf key = {0};

    workspace_init_child(&work, &run->work, POLICY_LINT);
    layers_init(&layers, includer, &work);
    if (session_gather(&layers))
        lint_check(&layers, &run->request->lint.filter);
    for (size_t i = 0; i < work.diag.findings.count; i++) {
        const struct finding *finding = &work.diag.findings.items[i];
        const struct source *source = finding->at.source;
        bool is_in_fragment = source != NULL && source->included_at.source != NULL;

        if (is_in_fragment && finding->fix.span.source == NULL)
            table_put(unfixable, key_of(source->id, finding, &key), &run->work.arena, NULL);
    }
    buf_free(&key);
    session_free(&layers);
    workspace_free(&work);
}

/* Takes the fix away from each finding in `file` that has been noted. */
static void unfixable_withdraw(const struct table *unfixable, struct file_id file,
                               struct findings *findings)
{
    struct buf key = {0};

    for (size_t i = 0; i < findings->count && unfixable->count > 0; i++) {
        struct finding *finding = &findings->items[i];

        if (finding->fix.span.source != NULL &&
            table_find(unfixable, key_of(file, finding, &key)) != NULL)
            finding->fix = (struct edit){0};
    }
    buf_free(&key);
}

/* Fixes can uncover other faults, but never for long. */
enum { MOST_ROUNDS = 64 };

struct fixer {
    const struct run *run;
    const struct table *unfixable;
    struct workspace *work; /* outlasts the rounds, each of which has its own */
    const struct source *original;
    struct buf bytes;
    enum status status; /* after an error, nothing is fixed */
};

static bool has_fix(const struct findings *findings)
{
    for (size_t i = 0; i < findings->count; i++)
        if (findings->items[i].fix.span.source != NULL)
            return true;
    return false;
}

/* Naming a file is no proof of its format: the name may come from a shell pattern. */
static bool may_fix(struct fixer *fixer, const struct source *source,
                    const struct findings *findings)
{
    struct verdict verdict = verdict_on(source, EXTENT_WHOLE);
    bool is_doubtful = verdict.doubt >= DOUBT_SERIOUS;

    /* A few faulty lines can pass for another kind of text, and lint is asked about just those. */
    if (verdict.needs_warning && (verdict.is_recognized || has_fix(findings))) {
        fixer->status = STATUS_ERROR;
        return verdict_allows_write(&fixer->work->diag, source, DOUBT_SLIGHT);
    }
    for (size_t i = 0; i < findings->count; i++)
        if (findings->items[i].id == DIAG_UNKNOWN_FORMAT)
            is_doubtful = true;
    if (is_doubtful && has_fix(findings))
        diag_report(&fixer->work->diag, DIAG_NOTICE, NOWHERE,
                    "%s is not fixed, since it may be another program's; name its format with -F",
                    source->path);
    return !is_doubtful;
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
    if (layer->evidence != EVIDENCE_DECLARED && !may_fix(fixer, layer->source, request.findings))
        return false;
    return edit_fix(work, &request, &fixer->bytes, &fixer->work->diag);
}

/* Checks the text as it stands, and applies what fixes it can. False if the text stays. */
static bool fix_once(struct fixer *fixer)
{
    const struct request *request = fixer->run->request;
    struct workspace work;
    struct layers layers;
    bool changed = false;

    workspace_init_child(&work, fixer->work, POLICY_LINT);
    layers_init(&layers, &request->input, &work);

    const struct source *draft =
        reader_open_draft(&work.reader, fixer->original->path, buf_str(&fixer->bytes));
    if (layers_add(&layers, draft, LAYER_FILE) && layers_settle(&layers))
        lint_check(&layers, &request->lint.filter);
    if (!work.diag.stopped && layers.count > 0)
        changed = apply_fixes(fixer, &layers);
    if (lint_print_failure(fixer->run, &work.diag))
        fixer->status = STATUS_ERROR;

    layers_free(&layers);
    workspace_free(&work);
    return changed && fixer->status != STATUS_ERROR;
}

/* Whether there is a fixed text to write or print. */
static bool fix_text(struct fixer *fixer, const char *path)
{
    fixer->original = reader_open(&fixer->work->reader, path);
    if (fixer->original == NULL)
        return false;

    buf_set(&fixer->bytes, fixer->original->bytes);
    for (int round = 0; round < MOST_ROUNDS; round++)
        if (!fix_once(fixer))
            break;
    return fixer->status != STATUS_ERROR && !str_eq(fixer->original->bytes, buf_str(&fixer->bytes));
}

static void fix_in_place(struct fixer *fixer, const char *path)
{
    struct diag *diag = &fixer->work->diag;
    struct atomic_file file;

    if (atomic_lock(&file, path, diag)) {
        if (file.target == NULL)
            diag_fail(diag, "%s: only a regular file can be edited", path);
        else if (fix_text(fixer, path) && atomic_write(&file, buf_str(&fixer->bytes)))
            diag_report(diag, DIAG_NOTICE, NOWHERE, "fixed %s", path);
    }
    atomic_release(&file);
}

enum status lint_fix(const struct run *run, struct workspace *work, const char *path,
                     const struct table *unfixable, struct buf *draft)
{
    struct fixer fixer = {.run = run, .unfixable = unfixable, .work = work, .status = STATUS_DONE};

    if (run->request->lint.action == LINT_DIFF) {
        if (fix_text(&fixer, path))
            diff_write(&run->out->buf, path, fixer.original->bytes, buf_str(&fixer.bytes));
    } else if (draft == NULL) {
        fix_in_place(&fixer, path);
    } else if (fix_text(&fixer, path)) {
        buf_set(draft, buf_str(&fixer.bytes));
    }
    buf_free(&fixer.bytes);
    return fixer.status;
}
