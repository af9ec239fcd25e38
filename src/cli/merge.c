/* resq merge. */
#include <errno.h>
#include <sys/stat.h>

#include "base/atomic.h"
#include "cli/input.h"
#include "cli/into.h"
#include "cli/load.h"
#include "cli/print.h"
#include "edit/diff.h"

static bool has_use_for_scope(struct run *run)
{
    const struct options *options = run->options;

    return options->parse.scope == NULL || options->entries.count + options->removals.count > 0 ||
           diag_fail(&run->work.diag,
                     "in resq merge, -s says where -e and --remove apply; to print one stanza "
                     "or record, use resq dump -s");
}

/* `file` is begun only once there is something to write. Without one, this writes to `out`. */
static bool write_merged(struct run *run, struct atomic_file *file, struct out *out)
{
    struct listing listing = {0};

    if (!input_gather(run))
        return false;

    struct db db = load_begin(run, false);
    if (load_all(run, &db, NULL)) {
        family_of(run->format)->list(&db, &listing);
        if (file == NULL || atomic_begin(file))
            print_listing(file != NULL ? &file->out : out, &listing, LISTING_TO_RELOAD, run->format,
                          &run->request->output, &run->work.diag);
    }
    VEC_FREE(&listing);
    db_free(&db);
    return !run->work.diag.failed && (file == NULL || atomic_commit(file));
}

/* A file that does not exist yet is empty. */
static const struct source *open_target(struct run *run, const char *path)
{
    struct stat status;

    if (stat(path, &status) != 0 && errno == ENOENT)
        return reader_open_draft(&run->work.reader, path, STR(""));
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode)) {
        diag_fail(&run->work.diag, "%s: only a regular file can be edited or compared", path);
        return NULL;
    }
    return reader_open(&run->work.reader, path);
}

static void preview_output(struct run *run, const char *path)
{
    const struct source *old = open_target(run, path);
    struct out merged = {.fd = OUT_MEMORY};

    if (old != NULL && write_merged(run, NULL, &merged))
        diff_write(&run->out->buf, path, old->bytes, buf_str(&merged.buf));
    buf_free(&merged.buf);
}

/* Without a file to write, prints the change. */
static void merge_into(struct run *run, const char *path, struct atomic_file *file)
{
    const struct source *old = open_target(run, path);
    struct buf bytes = {0};

    if (!input_add_source(run, old))
        return;
    run->inputs.items[0].is_base = true;
    if (input_gather(run) && edit_base(run, &bytes) && !str_eq(old->bytes, buf_str(&bytes))) {
        if (file != NULL)
            atomic_write(file, buf_str(&bytes));
        else
            diff_write(&run->out->buf, path, old->bytes, buf_str(&bytes));
    }
    buf_free(&bytes);
}

/* Waiting for a pipe with the lock held would stall other writers, perhaps the pipe's own. */
static bool drain_pipes(struct run *run)
{
    for (size_t i = 0; i < run->options->files.count; i++) {
        const char *path = run->options->files.items[i];
        struct stat status;

        bool is_pipe =
            strcmp(path, "-") == 0 || (stat(path, &status) == 0 && S_ISFIFO(status.st_mode));
        if (is_pipe && reader_open(&run->work.reader, path) == NULL)
            return false;
    }
    return true;
}

static void replace_file(struct run *run, const char *path)
{
    struct atomic_file file;

    if (!drain_pipes(run))
        return;
    if (atomic_lock(&file, path, &run->work.diag)) {
        if (has_option(run->options, OPTION_INTO))
            merge_into(run, path, &file);
        else
            write_merged(run, &file, NULL);
    }
    atomic_release(&file);
}

enum status run_merge(struct run *run)
{
    const char *into = run->options->values[OPTION_INTO];
    const char *path = into != NULL ? into : run->options->values[OPTION_OUTPUT_FILE];

    if (!has_use_for_scope(run))
        return STATUS_ERROR;
    if (path == NULL || str_in(str_of(path), "- /dev/stdout"))
        write_merged(run, NULL, run->out);
    else if (!has_option(run->options, OPTION_DRY_RUN))
        replace_file(run, path);
    else if (into != NULL)
        merge_into(run, path, NULL);
    else
        preview_output(run, path);
    return STATUS_DONE;
}
