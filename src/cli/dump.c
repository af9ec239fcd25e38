/* resq dump. */
#include "cli/dump.h"

#include <fnmatch.h>

#include "cli/input.h"
#include "cli/load.h"

void write_listing(struct run *run, struct out *out, const struct listing *listing)
{
    const struct options *options = run->options;
    struct write_style style = {
        .diag = &run->work.diag,
        .dialect = run->format->dialect,
        .to_reload = options->command == COMMAND_MERGE,
        .with_origin = has_option(options, OPTION_ORIGIN),
        .cpp_safe = has_option(options, OPTION_CPP_SAFE),
    };

    if (run->work.diag.failed)
        return;
    if (options->form == OUTPUT_TEXT)
        run->format->family->write(out, listing, &style);
    else
        export_listing(out, listing, options->form, &style, options->values[OPTION_PREFIX]);
}

bool passes_pattern(const struct options *options, enum option_id id, struct str text,
                    int fnmatch_flags)
{
    struct buf copy = {0};
    bool passes = !has_option(options, id) ||
                  fnmatch(options->values[id], buf_set(&copy, text), fnmatch_flags) == 0;

    buf_free(&copy);
    return passes;
}

void filter_rows(struct run *run, struct listing *listing,
                 bool (*keeps)(const struct run *, const void *context, struct row),
                 const void *context)
{
    bool drops_empty_scopes = has_option(run->options, OPTION_MATCH);
    size_t kept = 0;

    for (size_t i = 0; i < listing->count; i++) {
        struct row row = listing->items[i];

        if (!keeps(run, context, row))
            continue;
        if (drops_empty_scopes && row.entry == NULL && kept > 0 &&
            listing->items[kept - 1].entry == NULL)
            kept--;
        listing->items[kept++] = row;
    }
    listing->count =
        kept - (drops_empty_scopes && kept > 0 && listing->items[kept - 1].entry == NULL);
}

enum status run_dump(struct run *run)
{
    struct listing listing = {0};

    if (!input_gather(run))
        return STATUS_ERROR;

    struct db db = load_begin(run, has_option(run->options, OPTION_ALL));
    if (load_all(run, &db, NULL)) {
        run->format->family->list_for_dump(run, &db, &listing);
        write_listing(run, run->out, &listing);
    }
    VEC_FREE(&listing);
    db_free(&db);
    return STATUS_DONE;
}
