/* The command line, checked as far as it can be without reading a file. */
#ifndef RESQ_CLI_OPTIONS_H
#define RESQ_CLI_OPTIONS_H

#include "cli/message.h"
#include "cli/option_table.h"
#include "lint/select.h"
#include "output/export.h"
#include "parser/parse.h"

struct options {
    struct diag *diag; /* for complaints about the command line */
    enum command command;

    /* The last argument of each option, or NULL if it was not given. */
    const char *values[OPTION_COUNT];
    /* All of its arguments, in their order. */
    struct cstr_list lists[OPTION_COUNT];

    struct cstr_list files;
    struct keys keys;
    struct parse_options parse;
    struct lint_filter lint;
    enum output_form form;
    struct console console;
    uint64_t argument_count;
};

static inline bool has_option(const struct options *options, enum option_id id)
{
    return options->values[id] != NULL;
}

static inline bool edits_file_and_server(const struct options *options)
{
    return has_option(options, OPTION_INTO) && has_option(options, OPTION_LOAD);
}

/* Reports what is wrong and returns false. Free the options either way. */
bool options_parse(struct options *options, struct diag *diag, int argc, char **argv);

/* These two are in option_checks.c. The first reports options that make no sense together. */
bool options_agree(const struct options *options);
/* Moves a query's name from `files` to `keys`, and adds the default input. Reports its failure. */
bool options_settle_operands(struct options *options);

void options_free(struct options *options);

#endif
