/*
 * By the time of a question, the database holds only the stanzas that were chosen. The answer is
 * made of their assignments to the variable, converted to the type that was asked for.
 */
#include "format/stanza_query.h"

#include "explain/stanza.h"
#include "matcher/stanza.h"

struct stanza_state {
    struct stanza_lookup lookup;
    struct stanza_index index;
    struct stanza_value value;
};

static bool begin(struct query *query)
{
    const char *type = query->request->type;
    struct stanza_state *state = query->state = mem_zeroed(1, sizeof *state);
    const char *fault = stanza_read_type(type != NULL ? type : "string", &state->lookup.type);

    state->lookup.db = &query->db;
    state->lookup.scope = query->request->scope;
    state->value.terminator = query->request->terminator;
    if (fault != NULL)
        return diag_fail(query->reader->diag, "--as %s: %s", type, fault);
    return true;
}

static bool prepare(struct query *query)
{
    struct stanza_state *state = query->state;

    state->lookup.nth = query->layers->request->parse.nth;
    stanza_index_build(&state->index, &query->db);
    return true;
}

static void end(struct query *query)
{
    struct stanza_state *state = query->state;

    stanza_index_free(&state->index);
    VEC_FREE(&state->lookup.assignments);
    buf_free(&state->value.text);
    free(state);
}

/* Warns if the value is that of the last stanza only because the request did not say which. */
static void warn_of_disagreement(const struct query *query)
{
    const struct stanza_state *state = query->state;
    const struct entry_list *assignments = &state->lookup.assignments;
    const struct entry *one, *other;

    if (!stanza_type_replaces(&state->lookup.type))
        return;
    if (VEC_LAST(assignments)->origin.source->kind == SOURCE_ARGUMENT)
        return;
    if (!stanza_find_disagreement(assignments, &one, &other))
        return;

    bool are_namesakes = str_eq(stanza_name_key(one->scope), stanza_name_key(other->scope));
    bool are_one = stanza_dialect(query->db.dialect)->repeated_label == REPEATED_LABEL_CONTINUES;
    if (are_namesakes ? are_one : query->request->scope != NULL)
        return;
    diag_report(query->reader->diag, DIAG_DOUBT, other->origin,
                "stanzas disagree on %.*s: this value is taken, but %s:%zu has '%.*s'; choose one "
                "with %s",
                SHOWN(other->name), PLACE(one->origin), SHOWN(one->value),
                are_namesakes ? "--nth" : "-s");
}

static void find_assignments(struct stanza_index *index, const struct stanza_type *type,
                             struct str name, struct entry_list *assignments)
{
    assignments->count = 0;
    stanza_find(index, name, assignments);
    stanza_find(index, stanza_alias(type), assignments);
}

static const char *find(struct query *query, struct key key, struct answer *answer)
{
    struct stanza_state *state = query->state;
    struct entry_list *assignments = &state->lookup.assignments;

    if (key.class.len > 0)
        return "variables have no class";
    find_assignments(&state->index, &state->lookup.type, key.name, assignments);
    if (assignments->count > 0) {
        warn_of_disagreement(query);
        stanza_convert(query->reader->diag, query->db.dialect, &state->lookup.type, assignments,
                       &state->value);
        answer->found = true;
        answer->is_list = state->value.is_list;
        answer->entry = *VEC_LAST(assignments);
        answer->entry.value = buf_str(&state->value.text);
    }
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

const struct query_rules stanza_query_rules = {
    .begin = begin,
    .end = end,
    .prepare = prepare,
    .find = find,
    .explain = explain,
    .hint = hint,
    .converts = true,
};
