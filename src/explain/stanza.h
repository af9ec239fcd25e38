/* Why a variable of a stanza has the value that it has, or none. */
#ifndef RESQ_EXPLAIN_STANZA_H
#define RESQ_EXPLAIN_STANZA_H

#include "explain/layout.h"
#include "matcher/stanza_convert.h"

/* What was asked of the stanzas that were read, and what was found. */
struct stanza_lookup {
    const struct db *db;
    const char *scope; /* the pattern that chose the stanzas, or NULL for the whole file */
    size_t nth;        /* which of their namesakes, or 0 */
    struct stanza_type type;
    struct entry_list assignments; /* behind the last answer */
};

void stanza_explain(const struct stanza_lookup *lookup, struct key key, const struct answer *answer,
                    struct pen pen);

/* One line of advice on a miss, or nothing. */
void stanza_hint(const struct stanza_lookup *lookup, struct key key, const struct answer *answer,
                 struct buf *advice);

#endif
