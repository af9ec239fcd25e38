/* Splits a request into the units that lint checks, each on its own. */
#ifndef RESQ_CLI_UNITS_H
#define RESQ_CLI_UNITS_H

#include "input/layers.h"

/* What is checked as one database: a file, the .dt files of a directory, and so on. */
struct unit {
    struct input_request request;
    bool was_found;      /* in a directory, not named by the user */
    bool is_never_fixed; /* an INI file that was found so */
    bool is_fragment;    /* a file that another unit includes */
    bool has_fragments;  /* it includes files, which may be units too */
};

struct units {
    VEC_FIELDS(struct unit);
};

/*
 * Searches the request's directories, and leaves out what matches one of the `exclusions`. What
 * cannot be listed is reported and makes the result false, but the other units are still added.
 * `work` must have POLICY_LINT.
 */
bool units_collect(const struct input_request *request, const struct cstr_list *exclusions,
                   struct workspace *work, struct units *units);

/* False for standard input or a pipe, which reading uses up. */
bool unit_can_be_read_twice(const struct unit *unit);

/* Adds to `files` each file that the loaded layers include, if it is a mere fragment of them. */
void note_fragments(const struct layers *layers, struct table *files, struct arena *arena);

/* Whether the unit is one file, and note_fragments() has added that to `files`. */
bool unit_is_among(const struct unit *unit, const struct table *files);

#endif
