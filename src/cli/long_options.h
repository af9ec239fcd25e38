/* getopt_long(), which POSIX does not promise and libbsd does not supply. */
#ifndef RESQ_CLI_LONG_OPTIONS_H
#define RESQ_CLI_LONG_OPTIONS_H

#include <unistd.h>

#ifdef HAVE_GETOPT_LONG

#include <getopt.h>

#else

enum { no_argument, required_argument };

struct option {
    const char *name;
    int has_arg;
    int *flag;
    int val;
};

/*
 * The stand-in does only what resq asks of the real one: `letters` must start with "-:", and every
 * `flag`, like `index`, must be NULL.
 */
#define getopt_long next_long_option
int next_long_option(int argc, char *const *argv, const char *letters, const struct option *names,
                     const int *index);

#endif

#endif
