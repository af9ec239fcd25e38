#include "explain/program.h"

#include "explain/xrm.h"
#include "explain/xrm_near.h"

/*
 * The one query that near misses are measured against. urxvt has no class, but its second question
 * plays that part: a line that starts with URxvt has no fault there.
 */
static struct key key_for_near_misses(const struct asking *asking, struct xrm_query *query,
                                      struct arena *arena)
{
    const struct question *questions = asking->questions.items;
    struct key key = {questions[0].name, questions[asking->questions.count > 1 ? 1 : 0].class};

    xrm_read_query(query, key.name, key.class, arena);
    return key;
}

static void explain_questions(const struct asking *asking, struct pen pen)
{
    size_t last = asking->questions.count - 1;
    const struct entry *general = asking->winners[last];

    explain_heading(pen, "It asks in turn");
    for (size_t i = 0; i < last; i++) {
        const struct entry *winner = asking->winners[i];

        pen_printf(pen, INK_PLAIN, "  %.*s", SHOWN(asking->questions.items[i].name));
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

void program_explain(const struct db *db, const struct asking *asking, const struct answer *answer,
                     struct pen pen)
{
    struct question asked = asking->questions.items[asking->chosen];
    struct xrm_query query;
    struct key key = key_for_near_misses(asking, &query, db->arena);

    xrm_explain_verdict((struct key){asked.name, asked.class}, answer, pen);
    if (asking->questions.count > 1)
        explain_questions(asking, pen);
    xrm_explain_matches(db, &asking->queries[asking->chosen], pen);
    xrm_explain_near_misses(db, &query, key, answer, pen);
}

void program_hint(const struct db *db, const struct asking *asking, const struct answer *answer,
                  struct buf *advice)
{
    struct xrm_query query;
    struct key key = key_for_near_misses(asking, &query, db->arena);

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

const struct entry *program_missed_line(const struct db *db, const struct asking *asking,
                                        const struct db *other)
{
    const struct entry *answer = asking->winners[asking->chosen];
    struct entry_list candidates = {0};
    struct asking again = *asking;

    /* Strongest first, because of two entries with one name the first candidate wins. */
    add_live_entries(&candidates, db, true);
    for (size_t i = 0; i < other->entries.count; i++)
        if (entry_is_live(&other->entries.items[i]))
            VEC_PUSH(&candidates, &other->entries.items[i]);
    add_live_entries(&candidates, db, false);

    const struct entry *winner = asking_answer(&again, NULL, &candidates);
    VEC_FREE(&candidates);
    if (winner == NULL || has_line(db, winner))
        return NULL;
    return answer == NULL || !str_eq(answer->value, winner->value) ? winner : NULL;
}
