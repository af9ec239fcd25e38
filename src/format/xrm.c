/* X resources: their parser, matcher, explanations, checks and writer, tied together. */
#include "format/format.h"

#include "explain/xrm/xrm.h"
#include "lint/check.h"
#include "program/lookup.h"

/*
 * A query usually has one key, or a few. Then each entry is tested as it is parsed, and only those
 * that can matter are kept. With many keys, or keys that arrive one by one, all entries are kept
 * and indexed. Both ways choose the winner with the same ranking.
 */
enum { FEW_KEYS = 16 };

struct xrm_state {
    struct xrm_queries few_queries; /* empty if the keys are many, or not known in advance */
    bool keeps_near_misses;
    struct xrm_index index;
    struct xrm_inquiry inquiry;
};

static bool uses_index(const struct xrm_state *state)
{
    return state->few_queries.count == 0;
}

/* Returns what is wrong with the key, or NULL. */
static const char *read_key(struct xrm_inquiry *inquiry, struct key key)
{
    const char *fault = xrm_lookup_init_key(&inquiry->lookup, key, &inquiry->paths);

    inquiry->key = key;
    if (inquiry->guesses_class && key.class.len == 0)
        inquiry->lookup.queries[0].tolerance = XRM_ANY_CASE;
    if (fault != NULL || !is_programs_key(inquiry))
        return fault;
    inquiry->resource = lookup_find(inquiry->instance, key.name, &inquiry->paths);
    return xrm_lookup_init(&inquiry->lookup, inquiry->instance, &inquiry->resource,
                           &inquiry->paths);
}

static void want_last_key(struct xrm_state *state)
{
    xrm_lookup_add_queries(&state->inquiry.lookup, &state->few_queries);
    add_rival_queries(&state->inquiry, &state->few_queries);
    if (state->keeps_near_misses)
        xrm_add_hint_queries(&state->inquiry, &state->few_queries);
}

static bool begin(struct query *query)
{
    const struct query_request *request = query->request;
    const struct keys *keys = &request->keys;
    struct xrm_state *state = mem_zeroed(1, sizeof *state);

    query->state = state;
    state->keeps_near_misses = request->explains || request->gives_hints;
    state->inquiry.instance = request->instance;
    state->inquiry.guesses_class = request->guesses_class;
    /* An old version of that library may find a line that another one has replaced. */
    if (request->instance != NULL && instance_reader(request->instance) == PROGRAM_READER_XCB)
        query->db.keeps_history = true;
    for (size_t i = 0; i < keys->count; i++) {
        const char *fault = read_key(&state->inquiry, keys->items[i]);

        if (fault != NULL)
            return diag_fail(query->reader->diag, "'%.*s': %s", SHOWN(keys->items[i].name), fault);
        if (keys->count <= FEW_KEYS)
            want_last_key(state);
    }
    return true;
}

static void end(struct query *query)
{
    struct xrm_state *state = query->state;

    VEC_FREE(&state->few_queries);
    xrm_index_free(&state->index);
    xrm_inquiry_free(&state->inquiry);
    free(state);
}

static bool wants(const void *context, const struct entry *entry)
{
    const struct xrm_state *state = context;
    struct xrm_placement placement;

    if (uses_index(state))
        return true;
    for (size_t i = 0; i < state->few_queries.count; i++) {
        const struct xrm_query *key = &state->few_queries.items[i];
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

    state->inquiry.layers = query->layers;
    state->inquiry.db = db;
    if (uses_index(state)) {
        xrm_index_build(&state->index, db);
        state->inquiry.index = &state->index;
        return true;
    }
    for (size_t i = 0; i < db->entries.count; i++)
        if (entry_is_live(&db->entries.items[i]))
            VEC_PUSH(&state->inquiry.candidates, &db->entries.items[i]);
    return true;
}

static const char *find(struct query *query, struct key key, struct answer *answer)
{
    struct xrm_state *state = query->state;
    struct xrm_inquiry *inquiry = &state->inquiry;

    /* A batch frees each key's path before the next. A run with few keys still needs them. */
    if (uses_index(state))
        arena_clear(&inquiry->paths);

    const char *fault = read_key(inquiry, key);
    if (fault != NULL)
        return fault;

    const struct entry *winner = inquiry_answer(inquiry, &inquiry->lookup);
    answer->found = winner != NULL;
    if (winner != NULL)
        answer->entry = *winner;
    if (is_programs_key(inquiry))
        warn_of_unknown_resource(inquiry);
    if (inquiry->instance != NULL && !query->request->explains)
        tell_what_may_differ(inquiry, NULL);
    return NULL;
}

/* This and hint() follow find() for the same key. */
static void explain(struct query *query, struct key key, const struct answer *answer,
                    struct pen pen)
{
    struct xrm_state *state = query->state;

    (void)key;
    xrm_explain(&state->inquiry, answer, pen);
}

static void hint(struct query *query, struct key key, const struct answer *answer,
                 struct buf *advice)
{
    struct xrm_state *state = query->state;

    (void)key;
    xrm_hint(&state->inquiry, answer, advice);
}

static const struct query_rules querying = {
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

static bool can_apply(const struct xrm_lookup *program, struct str name)
{
    for (size_t i = 0; i < program->count; i++) {
        if (xrm_applies_below(&program->queries[i], name))
            return true;
    }
    return false;
}

static bool keeps(const struct listing_filter *filter, const void *program, struct row row)
{
    if (program != NULL && !can_apply(program, row.entry->name))
        return false;
    return passes_patterns(&filter->names, row.entry->name);
}

/* The first level of all that the filter's program asks. There is none without a program. */
static const char *read_first_level(struct xrm_lookup *program, const struct listing_filter *filter,
                                    struct arena *arena)
{
    const char *class = filter->program_class != NULL ? filter->program_class : "";

    program->count = 0;
    if (filter->instance != NULL)
        return xrm_lookup_init(program, filter->instance, &(struct lookup){0}, arena);
    if (filter->program_name != NULL)
        return xrm_lookup_init_key(
            program, (struct key){str_of(filter->program_name), str_of(class)}, arena);
    return NULL;
}

static void list_filtered(struct reader *reader, const struct db *db,
                          const struct listing_filter *filter, struct listing *listing)
{
    struct xrm_lookup program;
    const char *fault = read_first_level(&program, filter, reader->arena);

    if (fault != NULL) {
        diag_fail(reader->diag, "--app '%.*s': %s", SHOWN(program.keys[0].name), fault);
        return;
    }
    xrm_list(db, db->keeps_history, listing);
    filter_rows(listing, filter, keeps, program.count > 0 ? &program : NULL);
}

const struct family xrm_family = {
    .features = FEATURE_CLASSES | FEATURE_MACROS | FEATURE_INCLUDES,
    .separator = ": ",
    .querying = &querying,
    .check = xrm_check,
    .list = list,
    .list_filtered = list_filtered,
    .write = xrm_write,
    .editor = &xrm_editor,
};
