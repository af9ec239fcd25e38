/* resq dump. */
#include "cli/dump_program.h"
#include "cli/print.h"
#include "cli/run.h"
#include "format/guess.h"
#include "input/load.h"

static void dump_entries(struct run *run)
{
    const struct request *request = run->request;
    struct listing listing = {0};
    const struct format *format = run->layers.format;
    struct listing_filter filter = request->dump;
    struct db db = layers_new_db(&run->layers, request->output.with_overridden);

    filter.instance = run_instance(run);
    if (layers_load(&run->layers, &db, NULL)) {
        family_of(format)->list_filtered(&run->work.reader, &db, &filter, &listing);
        guess_check_dump(&run->layers, &listing, &filter, db.keeps_history);
        print_listing(run->out, &listing, showing_for(&request->console, run->out), format,
                      &request->output, &run->work.diag);
    }
    VEC_FREE(&listing);
    db_free(&db);
}

enum status run_dump(struct run *run)
{
    enum dump_action action = run->request->dump_action;

    if (action == DUMP_CATALOGUE) {
        dump_catalogue(run);
        return STATUS_DONE;
    }
    if (!run_gather(run))
        return STATUS_ERROR;
    if (action == DUMP_EFFECTIVE)
        dump_effective(run);
    else if (action == DUMP_DESCRIBE)
        dump_describe(run);
    else if (action == DUMP_LAYERS)
        dump_layers(run);
    else
        dump_entries(run);
    return STATUS_DONE;
}
