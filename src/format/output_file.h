/* Writing a merge to a file, which may be one of its inputs. */
#ifndef RESQ_FORMAT_OUTPUT_FILE_H
#define RESQ_FORMAT_OUTPUT_FILE_H

#include "input/layers.h"
#include "matcher/filter.h"

/* `path` is NULL if the result goes to no file. */

/* Whether the listing may be written. Over an input, it must lose nothing. Reports a refusal. */
bool output_file_accepts(const struct layers *layers, const char *path,
                         const struct listing *listing);
/* Whether xrdb may load the file, so that its values have to be safe from cpp. */
bool output_file_is_for_xrdb(const struct layers *layers, const char *path);

#endif
