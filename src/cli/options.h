/* The command line, checked as far as it can be without reading a file. */
#ifndef RESQ_CLI_OPTIONS_H
#define RESQ_CLI_OPTIONS_H

#include "cli/message.h"
#include "cli/option_table.h"
#include "format/format.h"
#include "lint/select.h"
#include "output/export.h"
#include "parser/parse.h"

enum command { COMMAND_QUERY, COMMAND_MERGE, COMMAND_DUMP, COMMAND_LINT, COMMAND_NONE };

#define OPTION_ENUMERATOR(id, ...) OPTION_##id,

enum option_id { OPTION_TABLE(OPTION_ENUMERATOR) OPTION_COUNT };

/* The texts are arrays, because every run would have to relocate a table of pointers. */
struct option_info {
    char name[16];
    unsigned char release;
    char letter;
    char argument[14]; /* empty if it takes none */
    unsigned commands; /* a bit for each */
    enum feature feature;
    char help[56];
};

struct options {
    struct diag *diag; /* for complaints about the command line */
    enum command command;

    /* The last argument of each option, or NULL if it was not given. */
    const char *values[OPTION_COUNT];

    struct cstr_list files, entries, removals, removed_scopes, exclusions;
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

static inline bool removes_something(const struct options *options)
{
    return has_option(options, OPTION_REMOVE) || has_option(options, OPTION_REMOVE_SCOPE);
}

/* Whether a .dt record is to be chosen by matching, rather than named. */
static inline bool chooses_record(const struct options *options)
{
    return has_option(options, OPTION_TYPE_OF) || has_option(options, OPTION_PATHS_FROM) ||
           has_option(options, OPTION_ACTION);
}

const struct option_info *option_info(enum option_id id);

/*
 * The option that a long name or its abbreviation means, or OPTION_COUNT. Of the options that start
 * alike, the oldest counts, so that a new one never takes an abbreviation away from a script.
 */
enum option_id option_starting_with(struct str start);

bool command_takes(enum command command, enum option_id id);
const char *command_name(enum command command);

/* Reports what is wrong and returns false. Free the options either way. */
bool options_parse(struct options *options, struct diag *diag, int argc, char **argv);

/* Reports options that make no sense together, and returns false. */
bool options_agree(const struct options *options);
/* Moves a query's name from `files` to `keys`, and adds the default input. Reports its failure. */
bool options_settle_operands(struct options *options);

void options_free(struct options *options);

#endif
