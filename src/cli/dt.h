/* .dt databases on the command line. */
#ifndef RESQ_CLI_DT_H
#define RESQ_CLI_DT_H

#include "cli/query.h"
#include "matcher/dt_field.h"
#include "matcher/dt_type.h"

struct dt_state {
    struct dt_fields fields;
    struct dt_typer typer;
    struct str working_directory;

    /* What was typed, for --type-of or the current line of --paths-from. */
    struct arena subject_arena;
    struct dt_subject subject;
    struct dt_trial trial;
    struct scope undefined_type; /* stands in for a type without a DATA_ATTRIBUTES record */

    struct dt_arguments arguments;
    struct dt_choice choice;
};

extern const struct query_rules dt_query_rules;

void dt_explain(struct query *query, struct key key, const struct answer *answer, struct pen pen);
void dt_hint(struct query *query, struct key key, const struct answer *answer, struct buf *advice);

#endif
