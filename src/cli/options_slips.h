/* Complaints about a wrong word of the command line. Each refuse_ function returns false. */
#ifndef RESQ_CLI_OPTIONS_SLIPS_H
#define RESQ_CLI_OPTIONS_SLIPS_H

#include "cli/options.h"

bool refuse_command(const struct options *options, const char *word);

/* If `word` has only one dash, `letter` is the one in it that is no option. */
bool refuse_option(const struct options *options, const char *word, char letter);

/* The option's argument is not among the space-separated `choices`. */
bool refuse_choice(const struct options *options, enum option_id id, const char *choices);

bool refuse_format(const struct options *options, const char *word);

/*
 * Refuses a long option that has only one dash, as those of xrdb do. getopt would take it apart
 * into letters, and -override would write a file named "verride".
 */
bool check_one_dash_word(const struct options *options, const char *word);

#endif
