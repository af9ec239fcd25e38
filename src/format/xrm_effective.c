#include "format/xrm_effective.h"

#include "matcher/asking.h"
#include "program/lookup.h"

void xrm_list_outcomes(const struct db *db, const struct listing_filter *filter,
                       struct outcomes *outcomes)
{
    struct entry_list entries = {0};
    struct lookups lookups = {0};
    struct xrm_index index = {0};
    struct asking asking;

    for (size_t i = 0; i < db->entries.count; i++) {
        if (entry_is_live(&db->entries.items[i]))
            VEC_PUSH(&entries, &db->entries.items[i]);
    }
    lookup_list(filter->instance, &entries, db->arena, &lookups);
    xrm_index_build(&index, db);

    for (size_t i = 0; i < lookups.count; i++) {
        const struct lookup *lookup = &lookups.items[i];
        struct questions questions = questions_for(filter->instance, lookup, db->arena);
        struct outcome outcome = {.question = questions.items[0], .type = lookup->row->type};

        if (!passes_patterns(&filter->names, outcome.question.name))
            continue;
        /* Only a name that passes the limit of components can be at fault, and it has no answer. */
        if (asking_init(&asking, questions, db->arena) == NULL)
            outcome.winner = asking_answer(&asking, &index, &entries);
        VEC_PUSH(outcomes, outcome);
    }
    xrm_index_free(&index);
    VEC_FREE(&lookups);
    VEC_FREE(&entries);
}
