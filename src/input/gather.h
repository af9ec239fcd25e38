/* From a request to the layers that it names. */
#ifndef RESQ_INPUT_GATHER_H
#define RESQ_INPUT_GATHER_H

#include "input/layers.h"

/* Adds the files and text that the request names, and settles the layers. Reports its failure. */
bool layers_gather(struct layers *layers);

/* Reads the request's pipes to their ends now, and keeps the text for layers_gather(). */
bool layers_drain_pipes(struct layers *layers);

/* Opens a file that is about to be replaced. One that does not exist yet is empty. */
const struct source *open_replaced_file(struct reader *reader, const char *path);

/* Puts the macros of a file, as "xrdb -symbols" prints them, below those that `options` has. */
bool read_symbols_file(struct reader *reader, const char *path, struct parse_options *options);

#endif
