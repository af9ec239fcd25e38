/* What is to be read, and how. */
#ifndef RESQ_INPUT_REQUEST_H
#define RESQ_INPUT_REQUEST_H

#include "parser/syntax.h"

enum preference { PREFER_AS_FORMAT, PREFER_FIRST, PREFER_LAST };

/* What is wanted of a graphical session. */
struct session_request {
    const char *display;  /* NULL for $DISPLAY */
    bool uses_display;    /* for the symbols of the files, if for nothing else */
    bool assumes_display; /* the files get a login's symbols if there is no display */
    bool reads_server;
    bool reads_login;
    bool loads_server; /* with the result */
};

/* The program whose database is to be built. The name is empty if there is none. */
struct program_request {
    struct str name;
    struct str class; /* may be empty */
};

/* What was not given is NULL. */
struct input_request {
    const char *base;       /* the file that is to be edited */
    struct cstr_list files; /* "-" is standard input */
    bool search_path;       /* CDE's */
    struct session_request session;
    struct program_request program;
    struct cstr_list entries; /* text, which is read like a file */
    struct cstr_list removals;
    struct cstr_list removal_patterns; /* shell patterns for the names to leave out */
    struct cstr_list removed_scopes;
    bool changes_scope; /* the scope in `parse` is where to make changes, not what to read */
    enum preference preference; /* among the files */
    struct parse_options parse;

    const struct format *forced_format;
    bool prefers_xrdb; /* for resource files that neither declare a format nor are given one */
    const struct format *implied_format; /* by the rest of the request, if the inputs say nothing */
};

#endif
