/* Editing a file so that it gives the answers of a database. */
#ifndef RESQ_EDIT_INTO_H
#define RESQ_EDIT_INTO_H

#include "base/reader.h"
#include "edit/editor.h"

struct into_request {
    struct edit_target target;
    const struct db *wanted;   /* the target merged with what is to go into it */
    struct table *intended;    /* the names to set or remove, if the editor normalizes */
    struct rival_goals rivals; /* if its format is a guess */
    bool cpp_safe;
};

struct into_result {
    struct buf bytes;                     /* what the target has to become */
    VEC(const struct scope *) new_scopes; /* the stanzas and records that it gains */
};

/*
 * Fills in a zeroed result, or reports a refusal. Under a focus nothing is refused for good, so
 * nothing is reported. Free the result either way.
 */
bool edit_into(struct workspace *work, const struct into_request *request,
               struct into_result *result);

void into_result_free(struct into_result *result);

#endif
