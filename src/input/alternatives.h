/*
 * When the dialect of the inputs is only a guess, the others that they could be in are its
 * alternatives. Reading the inputs again in each of them shows whether the guess matters to an
 * answer or an edit.
 */
#ifndef RESQ_INPUT_ALTERNATIVES_H
#define RESQ_INPUT_ALTERNATIVES_H

#include "input/layers.h"
#include "matcher/filter.h"

/* No more dialects than this are ever plausible at once. */
enum { MOST_ALTERNATIVES = 3 };

/* The inputs of a run in another dialect. All their faults in it are kept in `work`. */
struct alternative {
    const struct format *format;
    struct workspace work;
    struct db db;
};

/* These must stay where they are. */
struct alternatives {
    struct alternative items[MOST_ALTERNATIVES];
    size_t count;
};

/* A write must be right even for the less likely alternatives, which are not worth a warning. */
enum alternative_purpose { ALTERNATIVES_FOR_READING, ALTERNATIVES_FOR_WRITING };

/* Finds the alternatives of settled layers, of which most runs have none, and loads each. */
void alternatives_load(struct alternatives *alternatives, const struct layers *layers,
                       enum alternative_purpose purpose, bool keeps_history);

/* The diagnostic for saying that an alternative reads the layers another way. */
enum diag_id alternatives_warning(const struct layers *layers);

void alternatives_free(struct alternatives *alternatives);

/* Warns if an alternative dialect would list other rows, or other values. */
void alternatives_check_dump(const struct layers *layers, const struct listing *listing,
                             const struct listing_filter *filter, bool with_overridden);

/*
 * Warns if the merged text would not mean to an alternative what the inputs mean to it. If the text
 * is to replace one of the inputs, that is an error.
 */
void alternatives_check_merge(const struct layers *layers, const struct listing *listing,
                              bool replaces_input);

#endif
