/* What a catalogued program gets for each of its look-ups. */
#ifndef RESQ_FORMAT_XRM_EFFECTIVE_H
#define RESQ_FORMAT_XRM_EFFECTIVE_H

#include "matcher/filter.h"
#include "matcher/xrm_lookup.h"

struct outcome {
    struct key key; /* the first that the program asks */
    struct str type;
    const struct entry *winner; /* NULL if it gets no value */
};

struct outcomes {
    VEC_FIELDS(struct outcome);
};

/* Adds the look-ups of the filter's instance whose full names pass the filter, sorted by name. */
void xrm_list_outcomes(const struct db *db, const struct listing_filter *filter,
                       struct outcomes *outcomes);

#endif
