/* xrdb's command line. */
#ifndef RESQ_CLI_XRDB_OPTIONS_H
#define RESQ_CLI_XRDB_OPTIONS_H

#include "parser/parse.h"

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

/* Reports what is wrong and returns false. Free the options either way. */
bool xrdb_parse_options(struct xrdb_options *options, struct diag *diag, char **arguments);
void xrdb_free_options(struct xrdb_options *options);

void xrdb_add_usage(struct buf *out);

#endif
