/* Stanza files: their parser, matcher, explanations, checks and writer, tied together. */
#include <fnmatch.h>

#include "explain/stanza.h"
#include "format/format.h"
#include "lint/check.h"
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
    assignments->count = 0;
    stanza_find(&state->index, key.name, assignments);
    stanza_find(&state->index, stanza_alias(&state->lookup.type), assignments);
    if (assignments->count == 0)
        return NULL;

    if (query->request->scope == NULL && stanza_type_replaces(&state->lookup.type) &&
        VEC_LAST(assignments)->origin.source->kind != SOURCE_ARGUMENT)
        warn_of_disagreement(query->reader->diag, assignments);
    stanza_convert(query->reader->diag, query->db.dialect, &state->lookup.type, assignments,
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
    .begin = begin,
    .end = end,
    .prepare = prepare,
    .find = find,
    .explain = explain,
    .hint = hint,
    .converts = true,
};

static void list(const struct db *db, struct listing *listing)
{
    stanza_list(db, false, listing);
}

/* A variable answers to its own spelling, and to the one that all its spellings share. */
static bool matches_variable(const char *pattern, struct str name, struct buf *scratch)
{
    if (passes_pattern(pattern, name, FNM_CASEFOLD))
        return true;
    scratch->len = 0;
    stanza_add_variable_key(scratch, name);
    return passes_pattern(pattern, buf_str(scratch), FNM_CASEFOLD);
}

static bool keeps(const struct listing_filter *filter, const void *context, struct row row)
{
    const struct db *db = context;
    struct str label = row.scope->name;
    struct buf scratch = {0};
    bool passes = true;

    if (filter->scope != NULL)
        passes = label.len > 0 && stanza_selects(filter->scope, label, db->dialect, &scratch);
    if (passes && row.entry != NULL)
        passes = matches_variable(filter->names, row.entry->name, &scratch);
    buf_free(&scratch);
    return passes;
}

static void list_filtered(struct reader *reader, const struct db *db,
                          const struct listing_filter *filter, struct listing *listing)
{
    (void)reader;
    stanza_list(db, db->keeps_history, listing);
    filter_rows(listing, filter, keeps, db);
}

const struct family stanza_family = {
    .syntax = {.title = "stanzas", .parse = stanza_parse, .merging = &stanza_rules},
    .features = FEATURE_SCOPES | FEATURE_INCLUDES,
    .querying = &query_rules,
    .check = stanza_check,
    .list = list,
    .list_filtered = list_filtered,
    .write = stanza_write,
    .editor = &stanza_editor,
};
