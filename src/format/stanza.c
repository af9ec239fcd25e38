/*
 * Stanza files: their parser, matcher, explanations, checks and writer, tied together.
 *
 * By the time of a question, the database holds only the stanzas that were chosen. The answer is
 * made of their assignments to the variable, converted to the type that was asked for. If the
 * dialect is a guess, the question is also put to its alternatives, and a different answer is
 * warned of.
 */
#include "format/format.h"

#include "explain/stanza.h"
#include "input/alternatives.h"
#include "lint/check.h"
#include "matcher/stanza.h"

struct stanza_state {
    struct stanza_lookup lookup;
    struct stanza_index index;
    struct stanza_value value;

    bool has_alternatives_loaded;
    struct alternatives alternatives;
    struct stanza_index alternative_indexes[MOST_ALTERNATIVES];
};

static bool begin(struct query *query)
{
    struct stanza_state *state = mem_zeroed(1, sizeof *state);

    query->state = state;
    state->lookup.db = &query->db;
    state->lookup.scope = query->request->scope;
    state->value.terminator = query->request->terminator;
    return true;
}

static const char *take_type(struct query *query)
{
    struct stanza_state *state = query->state;

    return stanza_read_type(query->type != NULL ? query->type : "string", &state->lookup.type);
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

    for (size_t i = 0; i < state->alternatives.count; i++)
        stanza_index_free(&state->alternative_indexes[i]);
    alternatives_free(&state->alternatives);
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
    /* Whoever types a value means it to win. */
    if (source_is_typed(VEC_LAST(assignments)->origin.source))
        return;
    if (!stanza_find_disagreement(assignments, &one, &other))
        return;

    bool are_namesakes = str_eq(stanza_name_key(one->scope), stanza_name_key(other->scope));
    enum repeated_label repeated = stanza_dialect(query->db.dialect)->repeated_label;
    if (are_namesakes && repeated == REPEATED_LABEL_CONTINUES)
        return;
    if (are_namesakes || query->request->scope == NULL)
        diag_report(query->reader->diag, DIAG_DOUBT, other->origin,
                    "stanzas disagree on %.*s: this value is taken, but %s:%zu has '%.*s'; choose "
                    "one with %s",
                    SHOWN(other->name), PLACE(one->origin), SHOWN(one->value),
                    are_namesakes ? "--nth" : "-s");
    else
        diag_report(query->reader->diag, diag_mild_warning(query->reader->diag), other->origin,
                    "stanzas disagree on %.*s: the value of %.*s is taken, but %.*s has '%.*s'",
                    SHOWN(other->name), SHOWN(other->scope->name), SHOWN(one->scope->name),
                    SHOWN(one->value));
}

static void find_assignments(struct stanza_index *index, const struct stanza_type *type,
                             struct str name, struct entry_list *assignments)
{
    assignments->count = 0;
    stanza_find(index, name, assignments);
    stanza_find(index, stanza_alias(type), assignments);
}

/*
 * Whether the answer is one plain line, of a stanza and a variable spelt just as they were asked
 * for, in a file that conflib and AIX divide alike. The usual query then needs no second reading.
 */
static bool is_beyond_dispute(const struct query *query, struct key key)
{
    const struct stanza_state *state = query->state;
    const struct entry_list *assignments = &state->lookup.assignments;
    const struct query_request *request = query->request;

    if (request->scope == NULL || query->type != NULL || query->layers->count != 1)
        return false;
    if (query->db.dialect != STANZA_CONFLIB || query->db.stanzas_met != 1 ||
        assignments->count != 1)
        return false;

    const struct entry *entry = assignments->items[0];
    if (!str_eq(entry->name, key.name) || !str_is(entry->scope->name, request->scope))
        return false;
    return !str_starts(entry->value, "\"") && entry->scope->is_in_plain_file;
}

/* Blanks in a value do not make it look like another dialect's list, but commas and lines do. */
static unsigned dialect_to_convert(const struct query *query, const struct alternative *alternative,
                                   const struct entry_list *assignments)
{
    const struct stanza_state *state = query->state;

    if (!state->lookup.type.is_list)
        return alternative->format->dialect;
    for (size_t i = 0; i < assignments->count; i++)
        if (str_has_any(assignments->items[i]->value, ",\n"))
            return alternative->format->dialect;
    return query->db.dialect;
}

static void report_alternative(const struct query *query, struct key key,
                               const struct alternative *alternative, struct origin at,
                               const struct stanza_value *value)
{
    const struct stanza_state *state = query->state;
    struct buf outcome = {0};

    if (value == NULL)
        buf_puts(&outcome, "no value");
    else if (state->lookup.type.is_list)
        buf_puts(&outcome, "another list");
    else
        buf_printf(&outcome, "the value '%.*s'", SHOWN(buf_str(&value->text)));
    diag_report(query->reader->diag, alternatives_warning(query->layers), at,
                "the format %s is a guess; with -F %s, %.*s has %s", query->layers->format->name,
                alternative->format->name, SHOWN(key.name), buf_cstr(&outcome));
    buf_free(&outcome);
}

/* Warns and returns false if the alternative gives another answer. */
static bool alternative_agrees(const struct query *query, size_t index, struct key key,
                               const struct answer *answer)
{
    struct stanza_state *state = query->state;
    struct alternative *alternative = &state->alternatives.items[index];
    struct stanza_value value = {.terminator = state->value.terminator};
    struct entry_list assignments = {0};
    bool agrees = !answer->found;

    find_assignments(&state->alternative_indexes[index], &state->lookup.type, key.name,
                     &assignments);
    if (assignments.count > 0) {
        stanza_convert(&alternative->work.diag,
                       dialect_to_convert(query, alternative, &assignments), &state->lookup.type,
                       &assignments, &value);
        agrees = answer->found && str_eq(buf_str(&value.text), answer->entry.value);
        if (!agrees)
            report_alternative(query, key, alternative, VEC_LAST(&assignments)->origin, &value);
    } else if (!agrees) {
        report_alternative(query, key, alternative, answer->entry.origin, NULL);
    }
    VEC_FREE(&assignments);
    buf_free(&value.text);
    return agrees;
}

static void ask_alternatives(const struct query *query, struct key key, const struct answer *answer)
{
    struct stanza_state *state = query->state;

    if (!state->has_alternatives_loaded) {
        if (is_beyond_dispute(query, key))
            return;
        state->has_alternatives_loaded = true;
        alternatives_load(&state->alternatives, query->layers, ALTERNATIVES_FOR_READING, false);
        for (size_t i = 0; i < state->alternatives.count; i++)
            stanza_index_build(&state->alternative_indexes[i], &state->alternatives.items[i].db);
    }
    for (size_t i = 0; i < state->alternatives.count; i++)
        if (!alternative_agrees(query, i, key, answer))
            return;
}

/* Plain INI stands for readers that differ on this, so only -F can settle it. */
static void warn_of_comment(const struct query *query, const struct entry *entry)
{
    const struct stanza_state *state = query->state;
    bool may_be_ini = query->db.dialect == STANZA_INI;
    struct str comment = stanza_false_comment(stanza_dialect(STANZA_INI), entry);

    for (size_t i = 0; i < state->alternatives.count; i++)
        if (state->alternatives.items[i].format->dialect == STANZA_INI)
            may_be_ini = true;
    if (comment.len == 0 || !may_be_ini || query->layers->request->forced_format != NULL)
        return;
    diag_report(query->reader->diag, diag_mild_warning(query->reader->diag),
                origin_of(entry->origin.source, comment),
                "this text is taken as part of the value, but some programs strip it as a comment");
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
        answer->is_list = state->lookup.type.is_list;
        answer->entry = *VEC_LAST(assignments);
        answer->entry.value = buf_str(&state->value.text);
    }
    ask_alternatives(query, key, answer);
    if (answer->found)
        warn_of_comment(query, VEC_LAST(assignments));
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

static const struct query_rules querying = {
    .begin = begin,
    .end = end,
    .prepare = prepare,
    .find = find,
    .explain = explain,
    .hint = hint,
    .take_type = take_type,
};

static void list(const struct db *db, struct listing *listing)
{
    stanza_list(db, false, listing);
}

static void list_filtered(struct reader *reader, const struct db *db,
                          const struct listing_filter *filter, struct listing *listing)
{
    (void)reader;
    stanza_list_filtered(db, filter, listing);
}

const struct family stanza_family = {
    .features = FEATURE_SCOPES | FEATURE_NAMESAKES | FEATURE_INCLUDES,
    .separator = " = ",
    .querying = &querying,
    .check = stanza_check,
    .list = list,
    .list_filtered = list_filtered,
    .write = stanza_write,
    .editor = &stanza_editor,
};
