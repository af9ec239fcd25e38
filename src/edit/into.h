/* Editing a file so that it gives the answers of all the layers. */
#ifndef RESQ_EDIT_INTO_H
#define RESQ_EDIT_INTO_H

#include "edit/editor.h"

struct into_result {
    struct buf bytes;                     /* what the target has to become */
    VEC(const struct scope *) new_scopes; /* the stanzas and records that it gains */
};

/* `target` is the lowest layer. Fills a zeroed result or reports a refusal. Free it either way. */
bool edit_into(const struct layers *layers, struct edit_target target, bool cpp_safe,
               struct into_result *result);

void into_result_free(struct into_result *result);

#endif
