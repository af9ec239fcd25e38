/* resq dump. */
#include "cli/input.h"
#include "cli/load.h"
#include "cli/print.h"

enum status run_dump(struct run *run)
{
    const struct request *request = run->request;
    struct listing listing = {0};

    if (!input_gather(run))
        return STATUS_ERROR;

    const struct format *format = run->format;
    struct db db = format_new_db(format, &run->work.arena, request->output.with_overridden);
    if (load_all(run, &db, NULL)) {
        family_of(format)->list_filtered(&run->work.reader, &db, &request->dump, &listing);
        print_listing(run->out, &listing, LISTING_TO_SHOW, format, &request->output,
                      &run->work.diag);
    }
    VEC_FREE(&listing);
    db_free(&db);
    return STATUS_DONE;
}
