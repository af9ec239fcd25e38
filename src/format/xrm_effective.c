#include "format/xrm_effective.h"

#include "matcher/xrm_lookup.h"
#include "program/lookup.h"

void xrm_list_outcomes(const struct db *db, const struct listing_filter *filter,
                       struct outcomes *outcomes)
{
    struct entry_list entries = {0};
    struct lookups lookups = {0};
    struct xrm_index index = {0};
    struct xrm_lookup lookup;

    for (size_t i = 0; i < db->entries.count; i++) {
        if (entry_is_live(&db->entries.items[i]))
            VEC_PUSH(&entries, &db->entries.items[i]);
    }
    lookup_list(filter->instance, &entries, db->arena, &lookups);
    xrm_index_build(&index, db);

    for (size_t i = 0; i < lookups.count; i++) {
        const struct lookup *resource = &lookups.items[i];
        const char *fault = xrm_lookup_init(&lookup, filter->instance, resource, db->arena);
        struct outcome outcome = {.key = lookup.keys[0], .type = resource->row->type};

        if (!passes_patterns(&filter->names, outcome.key.name))
            continue;
        /* Only a name that passes the limit of components can be at fault, and it has no answer. */
        if (fault == NULL)
            outcome.winner = xrm_lookup_answer(&lookup, &index, &entries);
        VEC_PUSH(outcomes, outcome);
    }
    xrm_index_free(&index);
    VEC_FREE(&lookups);
    VEC_FREE(&entries);
}
