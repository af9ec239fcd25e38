#include "explain/xrm.h"
#include "cli/dump.h"
#include "cli/format.h"
#include "cli/query.h"
#include "explain/xrm_near.h"
#include "lint/check.h"
#include "matcher/xrm_index.h"

/* Up to so many keys, testing each entry as it is read beats keeping and indexing them all. */
enum { FEW_KEYS = 16 };

struct xrm_state {
    struct xrm_query *few;
    size_t few_count; /* 0 if there are many */
    bool keeps_near_misses;
    bool is_prepared;
    struct xrm_index index;
    struct entry_list candidates;
};

static const char *xrm_query_for(const struct options *options, struct key key,
                                 struct xrm_query *query)
{
    const char *fault = xrm_read_query(query, key.name, key.class);

    if (has_option(options, OPTION_GUESS_CLASS) && key.class.len == 0)
        query->tolerance = XRM_ANY_CASE;
    return fault;
}

static bool begin(struct query *query)
{
    const struct options *options = query->run->options;
    struct xrm_state *state = query->state = mem_zeroed(1, sizeof *state);
    size_t count = options->keys.count;

    state->keeps_near_misses = has_option(options, OPTION_EXPLAIN) || query->gives_hints;
    state->few_count = count <= FEW_KEYS ? count : 0;
    state->few = mem_resize(NULL, state->few_count, sizeof *state->few);
    for (size_t i = 0; i < count; i++) {
        const char *fault = xrm_query_for(options, options->keys.items[i],
                                          &state->few[state->few_count > 0 ? i : 0]);
        if (fault != NULL)
            return diag_fail(&query->run->work.diag, "'%.*s': %s",
                             SHOWN(options->keys.items[i].name), fault);
    }
    return true;
}

static void end(struct query *query)
{
    struct xrm_state *state = query->state;

    free(state->few);
    VEC_FREE(&state->candidates);
    xrm_index_free(&state->index);
    free(state);
}

static bool wants(const void *context, const struct entry *entry)
{
    const struct xrm_state *state = context;
    struct xrm_placement placement;

    for (size_t i = 0; i < state->few_count; i++)
        if (state->keeps_near_misses ? xrm_is_near(&state->few[i], entry->name)
                                     : xrm_place(&state->few[i], entry->name, &placement))
            return true;
    return state->few_count == 0;
}

static void prepare(struct xrm_state *state, const struct db *db)
{
    if (state->few_count == 0)
        xrm_index_build(&state->index, db);
    for (size_t i = 0; i < db->entries.count && state->few_count > 0; i++)
        if (entry_is_live(&db->entries.items[i]))
            VEC_PUSH(&state->candidates, &db->entries.items[i]);
    state->is_prepared = true;
}

static const char *find(struct query *query, struct key key, struct answer *answer)
{
    struct xrm_state *state = query->state;
    struct xrm_query levels;
    const char *fault = xrm_query_for(query->run->options, key, &levels);

    if (fault != NULL)
        return fault;
    if (!state->is_prepared)
        prepare(state, &query->db);
    if (state->few_count == 0)
        xrm_index_search(&state->index, &levels, &state->candidates);

    const struct entry *winner = xrm_best(&levels, &state->candidates);
    answer->found = winner != NULL;
    if (winner != NULL)
        answer->entry = *winner;
    return NULL;
}

static void explain(struct query *query, struct key key, const struct answer *answer,
                    struct pen pen)
{
    struct xrm_query levels;

    xrm_query_for(query->run->options, key, &levels);
    xrm_explain(&query->db, &levels, key, answer, pen);
}

static void hint(struct query *query, struct key key, const struct answer *answer,
                 struct buf *advice)
{
    struct xrm_query levels;

    xrm_query_for(query->run->options, key, &levels);
    xrm_hint(&query->db, &levels, key, answer, advice);
}

static const struct query_rules query_rules = {
    .begin = begin, .end = end, .wants = wants, .find = find, .explain = explain, .hint = hint};

static void list(const struct db *db, struct listing *listing)
{
    xrm_list(db, false, listing);
}

static bool keeps(const struct run *run, const void *application, struct row row)
{
    return passes_pattern(run->options, OPTION_MATCH, row.entry->name, 0) &&
           (application == NULL || xrm_applies_below(application, row.entry->name));
}

static void list_for_dump(struct run *run, const struct db *db, struct listing *listing)
{
    const char *name = run->options->values[OPTION_APP],
               *class = run->options->values[OPTION_CLASS];
    struct xrm_query application;
    const char *fault = name != NULL ? xrm_read_query(&application, str_of(name),
                                                      str_of(class != NULL ? class : ""))
                                     : NULL;

    if (fault != NULL) {
        diag_fail(&run->work.diag, "--app '%s': %s", name, fault);
        return;
    }
    xrm_list(db, db->keeps_history, listing);
    filter_rows(run, listing, keeps, name != NULL ? &application : NULL);
}

const struct family xrm_family = {
    .title = "X resources",
    .features = FEATURE_CLASSES | FEATURE_MACROS | FEATURE_INCLUDES,
    .has_fragments = true,
    .parse = xrm_parse,
    .merging = &xrm_rules,
    .querying = &query_rules,
    .check = xrm_check,
    .list = list,
    .list_for_dump = list_for_dump,
    .write = xrm_write,
    .plan_edits = xrm_plan_edits,
};
