#include "explain/program.h"

#include "explain/near_miss.h"
#include "explain/xrm.h"

/*
 * The one query that near misses are measured against. urxvt has no class, but its second query
 * plays that part: a line that starts with URxvt has no fault there.
 */
static struct key key_for_near_misses(const struct xrm_lookup *lookup, struct xrm_query *query,
                                      struct arena *arena)
{
    struct key key = lookup->keys[0];

    if (lookup->count > 1 && str_count(lookup->keys[1].class, '.') == str_count(key.name, '.'))
        key.class = lookup->keys[1].class;

    xrm_read_query(query, key.name, key.class, arena);
    return key;
}

static void explain_queries(const struct xrm_lookup *lookup, struct pen pen)
{
    size_t count = lookup->ends_with_any_program ? lookup->count - 1 : lookup->count;
    const struct entry *general = lookup->ends_with_any_program ? lookup->winners[count] : NULL;

    explain_heading(pen, "It asks in turn");
    for (size_t i = 0; i < count; i++) {
        const struct entry *winner = lookup->winners[i];

        pen_printf(pen, INK_PLAIN, "  %.*s", SHOWN(lookup->keys[i].name));
        if (winner == NULL)
            pen_write(pen, INK_PLAIN, STR(" is not found"));
        else
            pen_printf(pen, INK_PLAIN, " finds %.*s (%s:%zu)", SHOWN(winner->name),
                       PLACE(winner->origin));
        pen_end_line(pen);
        if (winner != NULL && general != NULL && str_eq(winner->value, general->value))
            explain_reason(pen, "any program would get this value, so it is only the last resort");
    }
}

void program_explain(const struct db *db, const struct xrm_lookup *lookup,
                     const struct answer *answer, struct pen pen)
{
    struct key asked = lookup->keys[lookup->chosen];
    struct xrm_query query;
    struct key key = key_for_near_misses(lookup, &query, db->arena);

    xrm_explain_verdict((struct key){asked.name, asked.class}, answer, pen);
    if (lookup->count > 1)
        explain_queries(lookup, pen);
    xrm_explain_matches(db, &lookup->queries[lookup->chosen], pen);
    xrm_explain_near_misses(db, &query, key, answer, pen);
}

void program_hint(const struct db *db, const struct xrm_lookup *lookup, const struct answer *answer,
                  struct buf *advice)
{
    struct xrm_query query;
    struct key key = key_for_near_misses(lookup, &query, db->arena);

    xrm_hint(db, &query, key, answer, advice);
}

static void add_live_entries(struct entry_list *list, const struct db *db, bool above_server)
{
    for (size_t i = 0; i < db->entries.count; i++) {
        const struct entry *entry = &db->entries.items[i];

        if (entry_is_live(entry) && (entry_layer(entry) > LAYER_SERVER) == above_server)
            VEC_PUSH(list, entry);
    }
}

static bool has_line(const struct db *db, const struct entry *line)
{
    for (size_t i = 0; i < db->entries.count; i++) {
        const struct entry *entry = &db->entries.items[i];

        if (str_eq(entry->name, line->name) && str_eq(entry->value, line->value))
            return true;
    }
    return false;
}

const struct entry *program_missed_line(const struct db *db, const struct xrm_lookup *lookup,
                                        const struct db *other)
{
    const struct entry *answer = lookup->winners[lookup->chosen];
    struct entry_list candidates = {0};
    struct xrm_lookup again = *lookup;

    /* Strongest first, because of two entries with one name the first candidate wins. */
    add_live_entries(&candidates, db, true);
    for (size_t i = 0; i < other->entries.count; i++)
        if (entry_is_live(&other->entries.items[i]))
            VEC_PUSH(&candidates, &other->entries.items[i]);
    add_live_entries(&candidates, db, false);

    const struct entry *winner = xrm_lookup_answer(&again, NULL, &candidates);
    VEC_FREE(&candidates);
    if (winner == NULL || has_line(db, winner))
        return NULL;
    return answer == NULL || !str_eq(answer->value, winner->value) ? winner : NULL;
}
