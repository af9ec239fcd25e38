/*
 * When the dialect of the inputs is only a guess, the others that they could be in are its rivals.
 * Reading the inputs again in each of them shows whether the guess matters to an answer or an edit.
 */
#ifndef RESQ_INPUT_RIVAL_H
#define RESQ_INPUT_RIVAL_H

#include "input/layers.h"

/* No more dialects than this are ever plausible at once. */
enum { MOST_RIVALS = 3 };

/* The inputs of a run in another dialect. All their faults in it are kept in `work`. */
struct rival {
    const struct format *format;
    struct workspace work;
    struct db db;
};

/* These must stay where they are. */
struct rivals {
    struct rival items[MOST_RIVALS];
    size_t count;
};

/* A write must be right even for the less likely rivals, which are not worth a warning. */
enum rival_purpose { RIVALS_FOR_READING, RIVALS_FOR_WRITING };

/* Finds the rivals of settled layers, of which most runs have none, and loads each. */
void rivals_load(struct rivals *rivals, const struct layers *layers, enum rival_purpose purpose,
                 bool keeps_history);

/* The diagnostic for saying that a rival reads the layers another way. */
enum diag_id rivals_warning(const struct layers *layers);

void rivals_free(struct rivals *rivals);

#endif
