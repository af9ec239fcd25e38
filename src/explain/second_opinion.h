/*
 * A guessed class can find a line that the real program ignores, or miss one that it reads. Where
 * the catalogue has the program, the same entries are asked again as that program asks.
 */
#ifndef RESQ_EXPLAIN_SECOND_OPINION_H
#define RESQ_EXPLAIN_SECOND_OPINION_H

#include "matcher/xrm_lookup.h"

struct second_opinion {
    struct instance instance;
    struct str command;  /* as it was typed */
    struct str resource; /* the rest of the name */
    bool is_unread;      /* the program has no such resource */
    struct xrm_lookup lookup;
};

/* False if the catalogue has nothing to say of this full name. */
bool second_opinion_init(struct second_opinion *opinion, struct catalogue *catalogue,
                         struct str name, struct arena *arena);

/* Once its `lookup` has been answered: adds one sentence, unless it agrees with `guessed`. */
void second_opinion_tell(const struct second_opinion *opinion, const struct entry *guessed,
                         struct buf *out);

#endif
