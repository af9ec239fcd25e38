/*
 * The catalogue's files, as embed.awk builds them into the binary. They are plain text and offsets,
 * with no pointer for the loader to relocate, so a run that never reads them pays nothing.
 */
#ifndef RESQ_PROGRAM_EMBEDDED_H
#define RESQ_PROGRAM_EMBEDDED_H

#include <stddef.h>

extern const size_t embedded_program_count;

/* Lines of key, tab and value. An empty line stands between two programs. */
extern const char embedded_headers[];

/* The rows of all programs. Those of program i run from start i to start i + 1. */
extern const char embedded_rows[];
extern const size_t embedded_row_starts[];

/* The rows of xt-widgets.tsv, and the first column of open.tsv. */
extern const char embedded_widgets[];
extern const char embedded_open_names[];

#endif
