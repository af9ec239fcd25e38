/*
 * resq merge. The result goes to standard output, to a file, into an existing file as an edit, or
 * to the X server. The last two can go together. For the last three, a dry run prints a diff.
 *
 * A file is locked before the inputs are read, since it may be one of them. Two runs that change it
 * at once then both take effect.
 */
#include <unistd.h>

#include "base/atomic.h"
#include "cli/lint/check.h"
#include "edit/diff.h"
#include "edit/into.h"
#include "edit/overwrite.h"
#include "input/gather.h"
#include "input/load.h"
#include "session/session.h"
#include "session/store.h"
#include "session/theme.h"

/* `file` is begun only once there is something to write. Without one, this writes to `out`. */
static bool write_merged(struct run *run, struct atomic_file *file, struct out *out)
{
    const char *path = run->request->output_file;
    struct listing listing = {0};

    if (!run_gather(run))
        return false;

    struct db db = layers_new_db(&run->layers, false);
    struct write_style style = {.to_reload = true,
                                .cpp_safe = overwrite_is_for_xrdb(&run->layers, path) ||
                                            run->request->output.cpp_safe};

    if (layers_load(&run->layers, &db, NULL) &&
        theme_apply(&run->layers, run->request->theme, &db)) {
        family_of(run->layers.format)->list(&db, &listing);
        bool is_accepted = overwrite_is_safe(&run->layers, path, &listing);
        if (is_accepted && (file == NULL || atomic_begin(file)))
            run_write_listing(run, out, &listing, style);
    }
    VEC_FREE(&listing);
    db_free(&db);
    return !run->work.diag.failed;
}

static void preview_output(struct run *run, const char *path)
{
    const struct source *old = open_replaced_file(&run->work.reader, path);
    struct out merged = {.fd = OUT_MEMORY};

    if (old != NULL && write_merged(run, NULL, &merged))
        diff_write(&run->out->buf, path, old->bytes, buf_str(&merged.buf));
    buf_free(&merged.buf);
}

/* The files are preprocessed once for each screen. `theme` and `filter` may be NULL. */
static bool read_for_store(struct layers *layers, const char *theme,
                           const struct entry_filter *filter, struct store *store)
{
    bool good = true;

    for (size_t i = first_input_property(store->range); i < store->range.end && good; i++) {
        struct db db = layers_new_db(layers, true);

        reader_reset_counts(&layers->work->reader);
        good = session_choose_screen(layers, screen_of_property(layers->display, i)) &&
               layers_load(layers, &db, filter) && theme_apply(layers, theme, &db);
        if (good)
            store_take_database(store, i, &db);
        db_free(&db);
    }
    return good;
}

static void preview_store(struct run *run, struct store *store)
{
    const struct property *old = display_read(store->display);

    if (old == NULL)
        return;

    struct property *new = arena_copy(store->arena, old, store->range.end * sizeof *old);
    struct buf name = {0};

    store_apply(store, new);
    for (size_t i = 0; i < store->range.end; i++) {
        buf_set(&name, str_of(i == PROPERTY_OF_SERVER ? SERVER_SOURCE : SCREEN_SOURCE));
        if (i != PROPERTY_OF_SERVER)
            buf_printf(&name, ".%zu", screen_of_property(store->display, i));
        diff_write(&run->out->buf, buf_cstr(&name), old[i].text, new[i].text);
    }
    buf_free(&name);
}

static struct store new_store(struct run *run, enum store_mode mode)
{
    struct display *display = run->layers.display;

    return store_new(display, &run->work.arena, mode, all_properties(display));
}

static void finish_store(struct run *run, struct store *store)
{
    if (run->request->is_dry_run)
        preview_store(run, store);
    else
        store_commit(store);
}

static void load_into_server(struct run *run)
{
    if (!run_gather(run))
        return;

    bool keeps_server = run->request->input.session.reads_server;
    struct store store = new_store(run, keeps_server ? STORE_EDIT : STORE_REPLACE);

    if (read_for_store(&run->layers, run->request->theme, NULL, &store)) {
        lint_warn_of_entries(run);
        finish_store(run, &store);
    }
    store_free(&store);
}

/* A slip in the name of a file or a stanza would otherwise go unnoticed. */
static void tell_of_new_scopes(struct diag *diag, const char *path,
                               const struct into_result *result)
{
    enum { MOST_NAMED = 10 };

    size_t count = result->new_scopes.count;

    for (size_t i = 0; i < count && i < MOST_NAMED; i++) {
        const struct scope *scope = result->new_scopes.items[i];

        diag_report(diag, DIAG_NOTICE, NOWHERE, "created the %s %.*s in %s",
                    scope->kind == SCOPE_STANZA ? "stanza" : "record", SHOWN(scope->name), path);
    }
    if (count > MOST_NAMED)
        diag_report(diag, DIAG_NOTICE, NOWHERE, "created %zu more in %s", count - MOST_NAMED, path);
}

/* Without a file to write, prints the change. */
static void carry_out(struct run *run, struct atomic_file *file, const struct into_result *result)
{
    const struct source *old = run->layers.items[0].source;
    struct str bytes = buf_str(&result->bytes);
    bool is_new = access(old->path, F_OK) != 0;

    if (str_eq(old->bytes, bytes))
        return;
    if (file == NULL) {
        diff_write(&run->out->buf, old->path, old->bytes, bytes);
        return;
    }
    if (!atomic_write(file, bytes))
        return;
    if (is_new)
        diag_report(&run->work.diag, DIAG_NOTICE, NOWHERE, "created the file %s", old->path);
    tell_of_new_scopes(&run->work.diag, old->path, result);
}

static bool is_server_or_changed(const void *names, const struct entry *entry)
{
    return entry->origin.source->kind == SOURCE_SUPPLIED || table_find(names, entry->name) != NULL;
}

/*
 * The server gets the changed lines as the file now spells them. In any other spelling, they could
 * hide what a later xrdb -merge of that file loads.
 */
static bool read_edit_for_store(struct run *run, struct str edited, struct store *store)
{
    struct diag_mark start = diag_mark(&run->work.diag);
    struct layers inputs = layers_part(&run->layers, 1, run->layers.count);
    struct db changes = layers_new_db(&inputs, false);
    struct table names = {0};
    struct layers load;

    layers_load(&inputs, &changes, NULL);
    for (size_t i = 0; i < changes.entries.count; i++)
        table_put(&names, changes.entries.items[i].name, NULL, NULL);

    bool good =
        session_gather_edited(&load, &run->layers, edited) &&
        read_for_store(&load, NULL, &(struct entry_filter){is_server_or_changed, &names}, store);

    /* The edit has given its warnings about the same text. */
    if (good)
        diag_rewind(&run->work.diag, start);
    layers_free(&load);
    table_free(&names);
    db_free(&changes);
    return good;
}

/* All that can be checked is checked before the file changes. */
static void carry_out_and_load(struct run *run, struct atomic_file *file,
                               const struct into_result *result)
{
    struct store store = new_store(run, STORE_EDIT);

    if (read_edit_for_store(run, buf_str(&result->bytes), &store))
        carry_out(run, file, result);
    if (!run->work.diag.failed)
        finish_store(run, &store);
    store_free(&store);
}

static void merge_into(struct run *run, struct atomic_file *file)
{
    struct into_result result = {0};

    if (run_gather(run) &&
        edit_into(&run->layers, format_edit_target(&run->layers, &run->layers.items[0]),
                  run->request->output.cpp_safe, &result)) {
        lint_warn_of_entries(run);
        if (run->request->input.session.loads_server)
            carry_out_and_load(run, file, &result);
        else
            carry_out(run, file, &result);
    }
    into_result_free(&result);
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
    const char *output_file = run->request->output_file;
    bool is_dry_run = run->request->is_dry_run;

    if (base != NULL && is_dry_run)
        merge_into(run, NULL);
    else if (base != NULL)
        replace_file(run, base);
    else if (run->request->input.session.loads_server)
        load_into_server(run);
    else if (is_standard_output(output_file))
        write_merged(run, NULL, run->out);
    else if (is_dry_run)
        preview_output(run, output_file);
    else
        replace_file(run, output_file);
    return STATUS_DONE;
}
