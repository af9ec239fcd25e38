/* resq merge. */
#include "base/atomic.h"
#include "cli/print.h"
#include "cli/run.h"
#include "edit/diff.h"
#include "edit/into.h"
#include "input/gather.h"
#include "input/load.h"

/* `file` is begun only once there is something to write. Without one, this writes to `out`. */
static bool write_merged(struct run *run, struct atomic_file *file, struct out *out)
{
    struct diag *diag = &run->work.diag;
    struct listing listing = {0};

    if (!run_gather(run))
        return false;

    const struct format *format = run->layers.format;
    struct db db = layers_new_db(&run->layers, false);
    if (layers_load(&run->layers, &db, NULL)) {
        family_of(format)->list(&db, &listing);
        if (file == NULL || atomic_begin(file))
            print_listing(out, &listing, LISTING_TO_RELOAD, format, &run->request->output, diag);
    }
    VEC_FREE(&listing);
    db_free(&db);
    return !diag->failed;
}

static void preview_output(struct run *run, const char *path)
{
    const struct source *old = open_replaced_file(&run->work.reader, path);
    struct out merged = {.fd = OUT_MEMORY};

    if (old != NULL && write_merged(run, NULL, &merged))
        diff_write(&run->out->buf, path, old->bytes, buf_str(&merged.buf));
    buf_free(&merged.buf);
}

/* Without a file to write, prints the change. */
static void merge_into(struct run *run, struct atomic_file *file)
{
    struct buf bytes = {0};

    if (!run_gather(run))
        return;

    const struct layer *base = &run->layers.items[0];
    struct db wanted = layers_new_db(&run->layers, false);
    struct into_request request = {.target = format_edit_target(&run->layers, base),
                                   .wanted = &wanted,
                                   .removals = &run->request->input.removals,
                                   .cpp_safe = run->request->output.cpp_safe};

    if (layers_load(&run->layers, &wanted, NULL) && edit_into(&run->work, &request, &bytes) &&
        !str_eq(base->source->bytes, buf_str(&bytes))) {
        if (file != NULL)
            atomic_write(file, buf_str(&bytes));
        else
            diff_write(&run->out->buf, base->source->path, base->source->bytes, buf_str(&bytes));
    }
    db_free(&wanted);
    buf_free(&bytes);
}

static void replace_file(struct run *run, const char *path)
{
    struct atomic_file file;

    /* Waiting for a pipe with the lock held would stall other writers, perhaps the pipe's own. */
    if (!layers_drain_pipes(&run->layers))
        return;
    if (atomic_lock(&file, path, &run->work.diag)) {
        if (run->request->input.base != NULL)
            merge_into(run, &file);
        else if (write_merged(run, &file, &file.out))
            atomic_commit(&file);
    }
    atomic_release(&file);
}

enum status run_merge(struct run *run)
{
    const char *base = run->request->input.base;
    const char *output_file = run->request->merge.output_file;
    bool is_dry_run = run->request->merge.is_dry_run;

    if (base != NULL && is_dry_run)
        merge_into(run, NULL);
    else if (base != NULL)
        replace_file(run, base);
    else if (output_file == NULL || str_in(str_of(output_file), "- /dev/stdout"))
        write_merged(run, NULL, run->out);
    else if (is_dry_run)
        preview_output(run, output_file);
    else
        replace_file(run, output_file);
    return STATUS_DONE;
}
