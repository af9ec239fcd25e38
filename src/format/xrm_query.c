/*
 * A query usually has one key, or a few. Then each entry is tested as it is parsed, and only those
 * that can matter are kept. With many keys, or keys that arrive one by one, all entries are kept
 * and indexed. Both ways choose the winner with the same ranking.
 */
#include "format/xrm_query.h"

#include "explain/near_miss.h"
#include "explain/program.h"
#include "explain/second_opinion.h"
#include "explain/xrm.h"
#include "format/xrm_bypassed.h"
#include "program/lookup.h"

/* Up to so many keys, testing each entry as it is read beats keeping and indexing them all. */
enum { FEW_KEYS = 16 };

struct xrm_state {
    VEC(struct xrm_query) few_keys; /* empty if the keys are many, or not known in advance */
    bool keeps_near_misses;
    struct xrm_index index;
    struct entry_list candidates;
    struct catalogue catalogue; /* for second opinions */
    struct bypassed_files bypassed;

    /* The key that was read last. */
    struct xrm_lookup lookup;
    struct lookup resource; /* if the program has supplied its path */
    struct arena paths;
};

static bool uses_index(const struct xrm_state *state)
{
    return state->few_keys.count == 0;
}

/* With a class, a key is a full path even for a program. */
static bool is_programs_key(const struct query *query, struct key key)
{
    return query->request->instance != NULL && key.class.len == 0;
}

/* Sets the state's `lookup`. Returns what is wrong with the key, or NULL. */
static const char *read_key(const struct query *query, struct key key)
{
    struct xrm_state *state = query->state;
    const struct instance *instance = query->request->instance;
    const char *fault = xrm_lookup_init_key(&state->lookup, key, &state->paths);

    if (query->request->guesses_class && key.class.len == 0)
        state->lookup.queries[0].tolerance = XRM_ANY_CASE;
    if (fault != NULL || !is_programs_key(query, key))
        return fault;
    state->resource = lookup_find(instance, key.name, &state->paths);
    return xrm_lookup_init(&state->lookup, instance, &state->resource, &state->paths);
}

static void want_queries(struct xrm_state *state, const struct xrm_lookup *lookup)
{
    for (size_t i = 0; i < lookup->count; i++)
        VEC_PUSH(&state->few_keys, lookup->queries[i]);
}

/* Only a guessed class needs one, and only if somebody is going to read it. */
static bool has_second_opinion(const struct query *query, struct key key,
                               struct second_opinion *opinion)
{
    struct xrm_state *state = query->state;

    if (!query->request->guesses_class || key.class.len > 0 || !state->keeps_near_misses)
        return false;
    return second_opinion_init(opinion, &state->catalogue, key.name, &state->paths);
}

static void want_key(const struct query *query, struct key key)
{
    struct xrm_state *state = query->state;
    struct second_opinion opinion;

    want_queries(state, &state->lookup);
    if (has_second_opinion(query, key, &opinion))
        want_queries(state, &opinion.lookup);
}

static bool begin(struct query *query)
{
    const struct keys *keys = &query->request->keys;
    struct xrm_state *state = mem_zeroed(1, sizeof *state);

    query->state = state;
    state->keeps_near_misses = query->request->explains || query->request->gives_hints;
    for (size_t i = 0; i < keys->count; i++) {
        const char *fault = read_key(query, keys->items[i]);

        if (fault != NULL)
            return diag_fail(query->reader->diag, "'%.*s': %s", SHOWN(keys->items[i].name), fault);
        if (keys->count <= FEW_KEYS)
            want_key(query, keys->items[i]);
    }
    return true;
}

static void end(struct query *query)
{
    struct xrm_state *state = query->state;

    VEC_FREE(&state->few_keys);
    VEC_FREE(&state->candidates);
    xrm_index_free(&state->index);
    catalogue_free(&state->catalogue);
    arena_free(&state->paths);
    bypassed_files_free(&state->bypassed);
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

static const struct entry *answer_lookup(struct xrm_state *state, struct xrm_lookup *lookup)
{
    return xrm_lookup_answer(lookup, uses_index(state) ? &state->index : NULL, &state->candidates);
}

static void warn_of_unread(const struct query *query, struct key key)
{
    struct xrm_state *state = query->state;
    const struct instance *instance = query->request->instance;
    struct str title = instance->program->title;
    struct str nearest = lookup_nearest(instance, &state->resource, &state->paths);

    if (nearest.len == 0)
        diag_report(query->reader->diag, DIAG_DOUBT, NOWHERE, "%.*s no longer reads any resources",
                    SHOWN(title));
    else
        diag_report(query->reader->diag, DIAG_DOUBT, NOWHERE,
                    "%.*s does not read '%.*s'; the nearest of its resources is %.*s", SHOWN(title),
                    SHOWN(key.name), SHOWN(nearest));
}

static const char *find(struct query *query, struct key key, struct answer *answer)
{
    struct xrm_state *state = query->state;

    /* The few keys lie there too. Without them, a batch need not keep the paths of its past. */
    if (uses_index(state))
        arena_clear(&state->paths);

    const char *fault = read_key(query, key);
    if (fault != NULL)
        return fault;
    if (is_programs_key(query, key) &&
        lookup_is_ruled_out(query->request->instance, &state->resource))
        warn_of_unread(query, key);

    const struct entry *winner = answer_lookup(state, &state->lookup);
    answer->found = winner != NULL;
    if (winner != NULL)
        answer->entry = *winner;
    return NULL;
}

static void add_second_opinion(const struct query *query, struct key key, struct buf *out)
{
    struct xrm_state *state = query->state;
    struct second_opinion opinion;

    if (has_second_opinion(query, key, &opinion)) {
        answer_lookup(state, &opinion.lookup);
        second_opinion_tell(&opinion, state->lookup.winners[0], out);
    }
}

/* This and hint() follow find() for the same key. */
static void explain(struct query *query, struct key key, const struct answer *answer,
                    struct pen pen)
{
    struct xrm_state *state = query->state;
    struct buf opinion = {0};

    if (is_programs_key(query, key))
        program_explain(&query->db, &state->lookup, answer, pen);
    else
        xrm_explain(&query->db, &state->lookup.queries[0], key, answer, pen);
    explain_bypassed(&state->bypassed, query, &state->lookup, pen);

    add_second_opinion(query, key, &opinion);
    if (opinion.len > 0) {
        explain_heading(pen, "The class was guessed");
        pen_printf(pen, INK_PLAIN, "  %s", buf_cstr(&opinion));
        pen_end_line(pen);
    }
    buf_free(&opinion);
}

static void hint(struct query *query, struct key key, const struct answer *answer,
                 struct buf *advice)
{
    struct xrm_state *state = query->state;

    add_second_opinion(query, key, advice);
    if (!answer->found)
        hint_at_bypassed(&state->bypassed, query, &state->lookup, advice);
    if (advice->len > 0)
        return;
    if (is_programs_key(query, key))
        program_hint(&query->db, &state->lookup, answer, advice);
    else
        xrm_hint(&query->db, &state->lookup.queries[0], key, answer, advice);
}

const struct query_rules xrm_query_rules = {
    .begin = begin,
    .end = end,
    .wants = wants,
    .prepare = prepare,
    .find = find,
    .explain = explain,
    .hint = hint,
};
