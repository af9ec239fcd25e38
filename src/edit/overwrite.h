/* Writing a merge to a file, which may be one of its inputs. `path` is NULL if there is no file. */
#ifndef RESQ_EDIT_OVERWRITE_H
#define RESQ_EDIT_OVERWRITE_H

#include "db/listing.h"
#include "input/layers.h"

/* Whether it may be written. Reports a refusal, or the comments and such that an input loses. */
bool overwrite_is_safe(const struct layers *layers, const char *path,
                       const struct listing *listing);

/* Whether xrdb may load the file, so that its values have to be safe from cpp. */
bool overwrite_is_for_xrdb(const struct layers *layers, const char *path);

#endif
