/* Editing the lowest layer so that it gives the answers of all the layers. */
#ifndef RESQ_FORMAT_INTO_H
#define RESQ_FORMAT_INTO_H

#include "edit/into.h"
#include "input/layers.h"

/* Fills in a zeroed result, or reports a refusal. Free the result either way. */
bool format_edit_into(const struct layers *layers, bool cpp_safe, struct into_result *result);

#endif
