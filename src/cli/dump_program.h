/* The forms of resq dump that describe a program instead of listing entries. */
#ifndef RESQ_CLI_DUMP_PROGRAM_H
#define RESQ_CLI_DUMP_PROGRAM_H

#include "cli/run.h"

/* These need the layers of a program to have been gathered. */
void dump_effective(struct run *run);
void dump_describe(struct run *run);
void dump_layers(struct run *run);

/* This needs no input. */
void dump_catalogue(struct run *run);

#endif
