/* Keeping a guessed dialect from deciding, unnoticed, what dump or merge gives. */
#ifndef RESQ_FORMAT_GUESS_H
#define RESQ_FORMAT_GUESS_H

#include "edit/into.h"
#include "input/layers.h"
#include "matcher/filter.h"

/* Warns if a rival dialect would list other rows, or other values. */
void guess_check_dump(const struct layers *layers, const struct listing *listing,
                      const struct listing_filter *filter, bool with_overridden);

/*
 * Warns if the merged text would not mean to a rival what the inputs mean to it. If the text is to
 * replace one of the inputs, that is an error.
 */
void guess_check_merge(const struct layers *layers, const struct listing *listing,
                       bool replaces_input);

/* edit_into(), with the demand that the edit be right in every rival too. */
bool guess_edit_into(const struct layers *layers, struct into_request request,
                     struct into_result *result);

#endif
