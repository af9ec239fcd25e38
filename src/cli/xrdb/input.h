/* The input of xrdb's -load, -merge and -override, and its way through a preprocessor. */
#ifndef RESQ_CLI_XRDB_INPUT_H
#define RESQ_CLI_XRDB_INPUT_H

#include "cli/xrdb/options.h"
#include "edit/property.h"

struct xrdb_input {
    const struct xrdb_options *options;
    const struct parse_options *parse; /* with the symbols of one screen before the user's own */
    struct reader *reader;
    struct buf *out; /* for what -E prints */
};

/* Adds the input's resources to `lines`. Reports its failure. */
bool xrdb_read_input(const struct xrdb_input *input, struct property_lines *lines);

/* Prints the symbols as words for a shell, with `separator` between them. */
void xrdb_print_symbols(const struct xrdb_input *input, char separator);

#endif
