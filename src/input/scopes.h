/* What a request does to whole stanzas and records, once all layers are loaded. */
#ifndef RESQ_INPUT_SCOPES_H
#define RESQ_INPUT_SCOPES_H

#include "input/layers.h"

/* Keeps the scopes that are asked about, or checks and removes those that are to change. */
void apply_scope_request(const struct layers *layers, struct db *db);

#endif
