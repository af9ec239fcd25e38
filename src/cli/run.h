/* One run of a subcommand. */
#ifndef RESQ_CLI_RUN_H
#define RESQ_CLI_RUN_H

#include "cli/request.h"

enum status { STATUS_DONE, STATUS_NEGATIVE, STATUS_ERROR };

static inline enum status worse_status(enum status a, enum status b)
{
    return a > b ? a : b;
}

/* It points into itself, so it must stay where it is. */
struct run {
    const struct request *request;
    struct out *out;
    struct workspace work;
    struct layers layers;
};

void run_begin(struct run *run, const struct request *request, struct out *out);

/* Gathers the layers, and checks that the request suits their format. Reports its failure. */
bool run_gather(struct run *run);

/* The program whose layers have been gathered, or NULL. */
const struct instance *run_instance(const struct run *run);

/* Writes rows in the request's form, unless the run has failed. It completes `style` itself. */
void run_write_listing(struct run *run, struct out *out, const struct listing *listing,
                       struct write_style style);

/* The same to the run's output, for a person or a script instead of for reloading. */
void run_show_listing(struct run *run, const struct listing *listing);

void run_end(struct run *run);

/* The subcommands. A failure that is reported to the run overrides the status. */
enum status run_query(struct run *run);
enum status run_merge(struct run *run);
enum status run_dump(struct run *run);
enum status run_lint(struct run *run);

/* advice.c: after a key has found nothing, and at the end of a run. */
void advise_on_miss(const struct query *query, struct key key, struct buf *advice);
void advise_on_run(const struct run *run, struct buf *advice);

/* template.c: prints or writes the whole result, or nothing. The query must be ready to answer. */
enum status fill_template(struct run *run, struct query *query);

/* against.c: needs gathered layers. `has_entries` says whether either side lists any. */
enum status dump_against(struct run *run, bool *has_entries);

#endif
