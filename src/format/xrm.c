/* X resources: their parser, matcher, explanations, checks and writer, tied together. */
#include "explain/xrm.h"
#include "explain/xrm_near.h"
#include "format/format.h"
#include "lint/check.h"
#include "matcher/xrm_index.h"

/* Up to so many keys, testing each entry as it is read beats keeping and indexing them all. */
enum { FEW_KEYS = 16 };

struct xrm_state {
    VEC(struct xrm_query) few_keys; /* empty if the keys are many, or not known in advance */
    bool keeps_near_misses;
    struct xrm_index index;
    struct entry_list candidates;
};

static bool uses_index(const struct xrm_state *state)
{
    return state->few_keys.count == 0;
}

/* Returns what is wrong with the key, or NULL. */
static const char *read_key(const struct query *query, struct key key, struct xrm_query *levels)
{
    const char *fault = xrm_read_query(levels, key.name, key.class);

    if (query->request->guesses_class && key.class.len == 0)
        levels->tolerance = XRM_ANY_CASE;
    return fault;
}

static bool begin(struct query *query)
{
    const struct keys *keys = &query->request->keys;
    struct xrm_state *state = mem_zeroed(1, sizeof *state);

    query->state = state;
    state->keeps_near_misses = query->request->explains || query->request->gives_hints;
    for (size_t i = 0; i < keys->count; i++) {
        struct xrm_query levels;
        const char *fault = read_key(query, keys->items[i], &levels);

        if (fault != NULL)
            return diag_fail(query->reader->diag, "'%.*s': %s", SHOWN(keys->items[i].name), fault);
        if (keys->count <= FEW_KEYS)
            VEC_PUSH(&state->few_keys, levels);
    }
    return true;
}

static void end(struct query *query)
{
    struct xrm_state *state = query->state;

    VEC_FREE(&state->few_keys);
    VEC_FREE(&state->candidates);
    xrm_index_free(&state->index);
    free(state);
}

static bool wants(const void *context, const struct entry *entry)
{
    const struct xrm_state *state = context;
    struct xrm_placement placement;

    if (uses_index(state))
        return true;
    for (size_t i = 0; i < state->few_keys.count; i++) {
        const struct xrm_query *key = &state->few_keys.items[i];
        bool matters = state->keeps_near_misses ? xrm_is_near(key, entry->name)
                                                : xrm_place(key, entry->name, &placement);
        if (matters)
            return true;
    }
    return false;
}

static bool prepare(struct query *query)
{
    struct xrm_state *state = query->state;
    const struct db *db = &query->db;

    if (uses_index(state)) {
        xrm_index_build(&state->index, db);
        return true;
    }
    for (size_t i = 0; i < db->entries.count; i++)
        if (entry_is_live(&db->entries.items[i]))
            VEC_PUSH(&state->candidates, &db->entries.items[i]);
    return true;
}

static const char *find(struct query *query, struct key key, struct answer *answer)
{
    struct xrm_state *state = query->state;
    struct xrm_query levels;
    const char *fault = read_key(query, key, &levels);

    if (fault != NULL)
        return fault;
    if (uses_index(state))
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

    read_key(query, key, &levels);
    xrm_explain(&query->db, &levels, key, answer, pen);
}

static void hint(struct query *query, struct key key, const struct answer *answer,
                 struct buf *advice)
{
    struct xrm_query levels;

    read_key(query, key, &levels);
    xrm_hint(&query->db, &levels, key, answer, advice);
}

static const struct query_rules query_rules = {
    .begin = begin,
    .end = end,
    .wants = wants,
    .prepare = prepare,
    .find = find,
    .explain = explain,
    .hint = hint,
};

static void list(const struct db *db, struct listing *listing)
{
    xrm_list(db, false, listing);
}

static bool keeps(const struct listing_filter *filter, const void *program, struct row row)
{
    if (program != NULL && !xrm_applies_below(program, row.entry->name))
        return false;
    return passes_pattern(filter->names, row.entry->name, 0);
}

static void list_filtered(struct reader *reader, const struct db *db,
                          const struct listing_filter *filter, struct listing *listing)
{
    const char *name = filter->program_name;
    const char *class = filter->program_class != NULL ? filter->program_class : "";
    struct xrm_query program;

    if (name != NULL) {
        const char *fault = xrm_read_query(&program, str_of(name), str_of(class));
        if (fault != NULL) {
            diag_fail(reader->diag, "--app '%s': %s", name, fault);
            return;
        }
    }
    xrm_list(db, db->keeps_history, listing);
    filter_rows(listing, filter, keeps, name != NULL ? &program : NULL);
}

const struct family xrm_family = {
    .syntax = {.title = "X resources",
               .parse = xrm_parse,
               .merging = &xrm_rules,
               .has_fragments = true},
    .features = FEATURE_CLASSES | FEATURE_MACROS | FEATURE_INCLUDES,
    .querying = &query_rules,
    .check = xrm_check,
    .list = list,
    .list_filtered = list_filtered,
    .write = xrm_write,
    .editor = &xrm_editor,
};
