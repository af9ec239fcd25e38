/* What the command line asks for, in the terms of the folders that do the work. */
#ifndef RESQ_CLI_REQUEST_H
#define RESQ_CLI_REQUEST_H

#include "cli/message.h"
#include "format/format.h"
#include "lint/select.h"
#include "output/export.h"

/* How results are printed. */
struct output_request {
    enum output_form form;
    const char *prefix; /* of shell variables; NULL for the usual one */
    bool ends_with_nul;
    bool has_many_answers; /* so that each must be one line */
    bool with_origin;
    bool with_overridden;
    bool cpp_safe;
};

struct request {
    struct console console;
    struct output_request output;

    struct query_request query;
    const char *batch;      /* the file of keys, or NULL */
    const char *paths_from; /* the file of paths to type, or NULL */

    struct listing_filter dump;
};

struct options;

/* The request borrows the lists of `options`, which must outlast it. */
struct request request_of(const struct options *options);

#endif
