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
    bool with_overridden; /* or, among the look-ups of a program, those without a value */
    bool cpp_safe;
};

/* Whether an output file, which may be NULL, stands for standard output. */
static inline bool is_standard_output(const char *path)
{
    return path == NULL || str_in(str_of(path), "- /dev/stdout");
}

enum dump_action {
    DUMP_ENTRIES,
    DUMP_PALETTE,
    DUMP_AGAINST,
    DUMP_EFFECTIVE,
    DUMP_DESCRIBE,
    DUMP_LAYERS,
    DUMP_CATALOGUE
};

enum lint_action { LINT_REPORT, LINT_FIX, LINT_DIFF, LINT_LIST_RULES };

struct lint_request {
    enum lint_action action;
    struct lint_filter filter;
    struct cstr_list exclusions;
    const char *stdin_name;               /* NULL if none was given */
    VEC(struct program_request) programs; /* every -p; the input request has the last */
};

/* An option that was given, and that applies only to the formats with a feature. */
struct demand {
    const char *option;
    enum feature feature;
};

/* A file that was not given is NULL. */
struct request {
    struct console console;
    enum diag_policy policy;
    const char *charset;
    struct input_request input;
    struct output_request output;
    VEC(struct demand) demands;
    const char *output_file; /* of merge, or of a template */

    struct query_request query;
    const char *batch;      /* the file of keys */
    const char *paths_from; /* the file of paths to type */
    const char *template;

    const char *theme; /* of merge, which is among the input's files too */
    bool is_dry_run;

    enum dump_action dump_action;
    struct listing_filter dump;
    const char *against; /* the file to compare with */
    struct lint_request lint;
};

/* A request that reads as this one does, with its program and symbols, but names no input. */
struct input_request request_without_inputs(const struct input_request *request);

struct options;

/* The request borrows the lists of `options`, which must outlast it. */
void request_init(struct request *request, const struct options *options);
void request_free(struct request *request);

#endif
