/* Whether a file that nobody named is surely one of resq's. */
#ifndef RESQ_INPUT_RECOGNIZE_H
#define RESQ_INPUT_RECOGNIZE_H

#include "base/source.h"

/*
 * The name of the file's format, or an empty string if the file may be another program's.
 * `charset` is that of files without a byte-order mark, or NULL.
 */
struct str recognize_file(struct arena *arena, const char *path, const char *charset);

/* Whether a file's name or first line shows that it is another program's. */
bool recognize_foreign(const struct source *source);

#endif
