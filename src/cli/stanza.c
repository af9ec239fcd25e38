#include <fnmatch.h>

#include "cli/dump.h"
#include "cli/format.h"
#include "cli/query.h"
#include "explain/stanza.h"
#include "lint/check.h"
#include "matcher/stanza.h"

struct stanza_state {
    struct stanza_lookup lookup;
    struct stanza_index index;
    bool is_indexed;
    struct stanza_value value;
};

static bool begin(struct query *query)
{
    const char *type = query->run->options->values[OPTION_AS];
    struct stanza_state *state = query->state = mem_zeroed(1, sizeof *state);
    const char *fault = stanza_read_type(type != NULL ? type : "string", &state->lookup.type);

    state->lookup.db = &query->db;
    state->lookup.scope = query->run->options->parse.scope;
    state->value.terminator = query->terminator;
    return fault == NULL || diag_fail(&query->run->work.diag, "--as %s: %s", type, fault);
}

static void end(struct query *query)
{
    struct stanza_state *state = query->state;

    stanza_index_free(&state->index);
    VEC_FREE(&state->lookup.assignments);
    buf_free(&state->value.text);
    free(state);
}

static void warn_of_disagreement(struct diag *diag, const struct entry_list *assignments)
{
    const struct entry *one, *other;

    if (stanza_find_disagreement(assignments, &one, &other))
        diag_report(diag, DIAG_DOUBT, other->origin,
                    "stanzas disagree on %.*s: this value is taken, but %s:%zu has '%.*s'; choose "
                    "one with -s",
                    SHOWN(other->name), PLACE(one->origin), SHOWN(one->value));
}

static const char *find(struct query *query, struct key key, struct answer *answer)
{
    struct stanza_state *state = query->state;
    struct entry_list *assignments = &state->lookup.assignments;

    if (key.class.len > 0)
        return "variables have no class";
    if (!state->is_indexed)
        stanza_index_build(&state->index, &query->db);
    state->is_indexed = true;
    assignments->count = 0;
    stanza_find(&state->index, key.name, assignments);
    stanza_find(&state->index, stanza_alias(&state->lookup.type), assignments);
    if (assignments->count == 0)
        return NULL;

    if (query->run->options->parse.scope == NULL && stanza_type_replaces(&state->lookup.type) &&
        VEC_LAST(assignments)->origin.source->kind != SOURCE_ARGUMENT)
        warn_of_disagreement(&query->run->work.diag, assignments);
    stanza_convert(&query->run->work.diag, query->db.dialect, &state->lookup.type, assignments,
                   &state->value);
    answer->found = true;
    answer->is_list = state->value.is_list;
    answer->entry = *VEC_LAST(assignments);
    answer->entry.value = buf_str(&state->value.text);
    return NULL;
}

static void explain(struct query *query, struct key key, const struct answer *answer,
                    struct pen pen)
{
    const struct stanza_state *state = query->state;

    stanza_explain(&state->lookup, key, answer, pen);
}

static void hint(struct query *query, struct key key, const struct answer *answer,
                 struct buf *advice)
{
    const struct stanza_state *state = query->state;

    stanza_hint(&state->lookup, key, answer, advice);
}

static const struct query_rules query_rules = {
    .begin = begin, .end = end, .find = find, .explain = explain, .hint = hint, .converts = true};

static void list(const struct db *db, struct listing *listing)
{
    stanza_list(db, false, listing);
}

static bool keeps(const struct run *run, const void *context, struct row row)
{
    const char *pattern = run->options->parse.scope;
    struct buf scratch = {0};
    bool selected = pattern == NULL ||
                    (row.scope->name.len > 0 &&
                     stanza_selects(pattern, row.scope->name, run->format->dialect, &scratch));

    (void)context;
    if (selected && row.entry != NULL &&
        !passes_pattern(run->options, OPTION_MATCH, row.entry->name, FNM_CASEFOLD)) {
        scratch.len = 0;
        stanza_add_variable_key(&scratch, row.entry->name);
        selected = passes_pattern(run->options, OPTION_MATCH, buf_str(&scratch), FNM_CASEFOLD);
    }
    buf_free(&scratch);
    return selected;
}

static void list_for_dump(struct run *run, const struct db *db, struct listing *listing)
{
    stanza_list(db, db->keeps_history, listing);
    filter_rows(run, listing, keeps, NULL);
}

const struct family stanza_family = {
    .title = "stanzas",
    .features = FEATURE_SCOPES | FEATURE_INCLUDES,
    .parse = stanza_parse,
    .merging = &stanza_rules,
    .querying = &query_rules,
    .check = stanza_check,
    .list = list,
    .list_for_dump = list_for_dump,
    .write = stanza_write,
    .plan_edits = stanza_plan_edits,
};
