/*
 * The layers are merged into the database that the file should give, and edit/ looks for the edits
 * that lead there. Where the editor allows it, a first attempt keeps only the names that change
 * (see edit/focus.h). If that fails, a second attempt keeps everything, and its verdict is final.
 */
#include "format/into.h"

#include <assert.h>

#include "base/hash.h"
#include "format/format.h"
#include "format/guess.h"
#include "input/load.h"

/* The names that the layers above the base set, and those that the request removes. */
static void collect_intended(const struct layers *layers, const struct editor *editor,
                             struct table *names)
{
    const struct cstr_list *removals = &layers->request->removals;
    struct workspace *work = layers->work;
    struct diag_mark start = diag_mark(&work->diag);
    struct layers upper = layers_part(layers, 1, layers->count);
    struct db changes = layers_new_db(layers, false);
    struct buf scratch = {0};

    /* They are loaded again with the base, which is when their faults are told. */
    layers_load(&upper, &changes, NULL);
    diag_rewind(&work->diag, start);

    for (size_t i = 0; i < changes.entries.count; i++)
        table_put(names, changes.entries.items[i].name, NULL, NULL);
    for (size_t i = 0; i < removals->count; i++)
        table_put(names, editor->normalize(str_trim(str_of(removals->items[i])), &scratch),
                  &work->arena, NULL);
    buf_free(&scratch);
    db_free(&changes);
}

static bool is_intended(const void *names, const struct entry *entry)
{
    return table_find(names, entry->name) != NULL;
}

/* Which names a pattern removes is known only once the file is loaded. */
static void collect_removed(const struct db *wanted, struct table *names)
{
    for (size_t i = 0; i < wanted->entries.count; i++)
        if ((wanted->entries.items[i].flags & ENTRY_REMOVED) != 0)
            table_put(names, wanted->entries.items[i].name, NULL, NULL);
}

static bool load_and_edit(const struct layers *layers, struct into_request request,
                          struct into_result *result)
{
    struct db wanted = layers_new_db(layers, false);
    struct entry_filter filter = {is_intended, request.intended};

    request.wanted = &wanted;
    reader_reset_counts(&layers->work->reader);
    bool done = layers_load(layers, &wanted, request.target.focus != NULL ? &filter : NULL);
    if (done && layers->request->removal_patterns.count > 0)
        collect_removed(&wanted, request.intended);
    done = done && guess_edit_into(layers, request, result);
    db_free(&wanted);
    return done;
}

/* Most edits pass this way, at a small part of the cost. One that does not leaves no trace. */
static bool edit_with_focus(const struct layers *layers, struct into_request request,
                            struct into_result *result)
{
    struct focus focus = {.names = request.intended, .seed = hash_seed()};
    struct diag_mark start = diag_mark(&layers->work->diag);

    request.target.focus = &focus;
    if (load_and_edit(layers, request, result))
        return true;
    diag_rewind(&layers->work->diag, start);
    return false;
}

bool format_edit_into(const struct layers *layers, bool cpp_safe, struct into_result *result)
{
    const struct layer *base = &layers->items[0];
    struct table intended = {0};
    struct into_request request = {
        .target = format_edit_target(layers, base), .intended = &intended, .cpp_safe = cpp_safe};
    bool done = false;

    assert(base->label == LAYER_BASE);
    if (request.target.editor->normalize != NULL)
        collect_intended(layers, request.target.editor, &intended);
    if (request.target.editor->normalize != NULL && layers->request->removal_patterns.count == 0) {
        if (intended.count == 0)
            diag_report(&layers->work->diag, DIAG_NOTICE, NOWHERE,
                        "the inputs set no value, so %s stays as it is", base->source->path);
        done = edit_with_focus(layers, request, result);
    }
    if (!done)
        done = load_and_edit(layers, request, result);
    table_free(&intended);
    return done;
}
