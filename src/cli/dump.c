/* resq dump. */
#include "cli/print.h"
#include "cli/run.h"
#include "format/guess.h"
#include "input/load.h"

enum status run_dump(struct run *run)
{
    const struct request *request = run->request;
    struct listing listing = {0};

    if (!run_gather(run))
        return STATUS_ERROR;

    const struct format *format = run->layers.format;
    struct listing_filter filter = request->dump;
    filter.instance = run_instance(run);
    struct db db = layers_new_db(&run->layers, request->output.with_overridden);
    if (layers_load(&run->layers, &db, NULL)) {
        family_of(format)->list_filtered(&run->work.reader, &db, &filter, &listing);
        guess_check_dump(&run->layers, &listing, &filter, db.keeps_history);
        print_listing(run->out, &listing, LISTING_TO_SHOW, format, &request->output,
                      &run->work.diag);
    }
    VEC_FREE(&listing);
    db_free(&db);
    return STATUS_DONE;
}
