/* What must hold before the result of a run takes the place of one of its inputs. */
#ifndef RESQ_INPUT_OVERWRITE_H
#define RESQ_INPUT_OVERWRITE_H

#include "input/layers.h"

/* The source that was loaded from the file at `path`, by whatever name, or NULL. */
const struct source *layers_source_at(const struct layers *layers, const char *path);

/* Reports a line of the source that was not understood, and so would be lost with it. */
bool layers_can_replace(const struct layers *layers, const struct source *source);

#endif
