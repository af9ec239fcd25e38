/* resq in the place of xrdb: it stores, prints and exits as xrdb does. See resq-xrdb(1). */
#ifndef RESQ_CLI_XRDB_XRDB_H
#define RESQ_CLI_XRDB_XRDB_H

#include "edit/property.h"
#include "parser/parse.h"

/* Takes the words after the command's name, with a NULL after the last. Returns the exit status. */
int xrdb_main(char **arguments);

/* options.c: the command line. */

enum xrdb_operation {
    XRDB_LOAD,
    XRDB_MERGE,
    XRDB_OVERRIDE,
    XRDB_QUERY,
    XRDB_GET,
    XRDB_SYMBOLS,
    XRDB_REMOVE,
    XRDB_EDIT,
    XRDB_HELP,
    XRDB_VERSION,
};

enum xrdb_scope { XRDB_ALL, XRDB_GLOBAL, XRDB_SCREEN, XRDB_SCREENS };

enum xrdb_preprocessor { XRDB_BUILT_IN_CPP, XRDB_NO_CPP, XRDB_CPP_COMMAND };

struct xrdb_options {
    enum xrdb_operation operation;
    enum xrdb_scope scope;
    const char *display;  /* NULL for $DISPLAY */
    const char *input;    /* "-" is standard input */
    const char *argument; /* the name to get, or the file to edit */
    const char *backup_suffix;

    enum xrdb_preprocessor preprocessor;
    const char *cpp_command;
    struct parse_options parse; /* -D, -U and -I */
    bool undefines_system;      /* -undef */
    bool shows_preprocessing;   /* -E */

    bool is_dry_run, is_quiet, retains;
};

/* Reports what is wrong and returns false. The lists of `parse` need freeing either way. */
bool xrdb_parse_options(struct xrdb_options *options, struct diag *diag, char **arguments);

void xrdb_add_usage(struct buf *out);

/* input.c: the input of -load, -merge and -override, and its way through a preprocessor. */

struct xrdb_input {
    const struct xrdb_options *options;
    const struct parse_options *parse; /* with the symbols of one screen before the user's own */
    struct reader *reader;
    struct buf *out;              /* for what -E prints */
    struct property_lines *lines; /* that get the resources */
};

/* Reports its failure. */
bool xrdb_read_input(struct xrdb_input *input);

/* Prints the symbols as words for a shell, with `separator` between them. */
void xrdb_print_symbols(const struct xrdb_input *input, char separator);

#endif
