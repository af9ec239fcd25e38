/* One piece of work, with the memory, sources and diagnostics that belong to it. */
#ifndef RESQ_CLI_RUN_H
#define RESQ_CLI_RUN_H

#include "base/workspace.h"
#include "cli/options.h"
#include "cli/request.h"
#include "parser/detect.h"

enum status { STATUS_DONE, STATUS_NEGATIVE, STATUS_ERROR };

static inline enum status worse_status(enum status a, enum status b)
{
    return a > b ? a : b;
}

struct input {
    const struct source *source;
    const struct format *format;
    enum evidence evidence;
    struct str host;
    bool is_base;    /* what --into edits: it loses to every other input */
    size_t position; /* on the command line */
};

struct run {
    const struct options *options;
    const struct request *request;
    struct out *out;
    struct workspace work;
    VEC(struct input) inputs;
    const struct format *format; /* of the result; known once the inputs are gathered */
};

/* A run points into itself, so it must stay where it is. */
void run_begin(struct run *run, const struct options *options, struct out *out,
               enum diag_policy policy);
void run_end(struct run *run);

/* The subcommands. */
enum status run_query(struct run *run);
enum status run_merge(struct run *run);
enum status run_dump(struct run *run);
enum status run_lint(struct run *run);

#endif
