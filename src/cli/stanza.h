/* Stanza files on the command line. */
#ifndef RESQ_CLI_STANZA_H
#define RESQ_CLI_STANZA_H

#include "cli/query.h"
#include "matcher/stanza.h"
#include "matcher/stanza_convert.h"

struct stanza_state {
    struct stanza_type type;
    struct stanza_index index;
    bool is_indexed;
    struct entry_list assignments; /* behind the last answer */
    struct stanza_value value;
};

void stanza_explain(struct query *query, struct key key, const struct answer *answer,
                    struct pen pen);
void stanza_hint(struct query *query, struct key key, const struct answer *answer,
                 struct buf *advice);

#endif
