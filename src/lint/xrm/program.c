/*
 * Finds the lines that a program could read, but never gets to, because a line in another of its
 * layers answers each look-up first. The usual loser is a theme's "*color1", and the winner is
 * "*VT100*color1" in the class file.
 *
 * Every look-up of the program is put to the whole database. Lines with one name match alike, so
 * the outcome is kept for each name, and then read off for each line that the user has named.
 */
#include <assert.h>

#include "db/xrm.h"
#include "lint/check.h"
#include "lint/xrm/readers.h"
#include "lint/xrm/rename.h"
#include "matcher/asking.h"
#include "program/lookup.h"

/* How the look-ups went that one name fits. */
struct outcome {
    unsigned winning_layers; /* a bit for each layer that has won one of them */

    /* One of them and its winner, and one whose winner has another value, if there is such. */
    struct {
        const struct lookup *lookup;
        const struct entry *winner;
    } examples[2];
};

struct contest {
    const struct instance *instance;
    struct xrm_index index;
    struct entry_list candidates;
    struct table outcomes; /* by name */
    struct arena arena;
};

static unsigned layer_bit(const struct entry *entry)
{
    return 1U << entry_layer(entry);
}

static void note_winner(struct contest *contest, struct str name, const struct lookup *lookup,
                        const struct entry *winner)
{
    struct table_item *item = table_put(&contest->outcomes, name, NULL, NULL);

    if (item->pointer == NULL) {
        struct outcome first = {.examples = {{lookup, winner}}};

        item->pointer = arena_copy(&contest->arena, &first, sizeof first);
    }

    struct outcome *outcome = item->pointer;
    outcome->winning_layers |= layer_bit(winner);
    if (outcome->examples[1].winner == NULL &&
        !str_eq(outcome->examples[0].winner->value, winner->value)) {
        outcome->examples[1].lookup = lookup;
        outcome->examples[1].winner = winner;
    }
}

static void put_lookup(struct contest *contest, const struct lookup *lookup)
{
    struct questions questions = questions_for(contest->instance, lookup, &contest->arena);
    struct asking asking;
    struct xrm_placement placement;

    /* A name that the user has chosen may have more levels than a question can. */
    if (asking_init(&asking, questions, &contest->arena) != NULL)
        return;

    const struct entry *winner = asking_answer(&asking, &contest->index, &contest->candidates);
    for (size_t i = 0; winner != NULL && i < asking.questions.count; i++) {
        xrm_index_search(&contest->index, &asking.queries[i], &contest->candidates);
        for (size_t k = 0; k < contest->candidates.count; k++) {
            struct str name = contest->candidates.items[k]->name;

            if (xrm_place(&asking.queries[i], name, &placement))
                note_winner(contest, name, lookup, winner);
        }
    }
}

/* The main widget's go first, since they make the better examples than a menu's. */
static void put_lookups(struct contest *contest, const struct lookups *lookups)
{
    const struct program *program = contest->instance->program;

    for (size_t i = 0; i < lookups->count; i++)
        if (program_is_main_row(program, lookups->items[i].row))
            put_lookup(contest, &lookups->items[i]);
    for (size_t i = 0; i < lookups->count; i++)
        if (!program_is_main_row(program, lookups->items[i].row))
            put_lookup(contest, &lookups->items[i]);
}

/* Whether the name passes over the program's level, where any line that spells it wins. */
static bool skips_program(const struct instance *instance, struct str name)
{
    struct xrm_component first = xrm_cut_component(&name);

    return first.loose && !str_is(first.text, "?") && !str_eq(first.text, instance->name) &&
           !str_eq(first.text, instance->class);
}

static void add_remedy(struct buf *out, const struct instance *instance, const struct entry *entry,
                       const struct lookup *lookup, const struct entry *winner)
{
    if (skips_program(instance, entry->name) && skips_program(instance, winner->name)) {
        buf_printf(out, "write %.*s%.*s", SHOWN(instance->class), SHOWN(entry->name));
        return;
    }

    /* Nothing is more specific than the full path, so only a stronger layer can beat that. */
    if (entry_layer(winner) > entry_layer(entry))
        buf_puts(out, "change that line");
    else
        buf_printf(out, "write %.*s.%.*s", SHOWN(instance->name), SHOWN(lookup->name));
}

static void check_line(struct diag *diag, const struct contest *contest, const struct entry *entry)
{
    const struct outcome *outcome = table_get(&contest->outcomes, entry->name);

    /* A line that gives way to one of its own layer does so by its author's choice. */
    if (outcome == NULL || (outcome->winning_layers & layer_bit(entry)) != 0)
        return;

    /* Losing to the same value costs nothing. */
    size_t example = str_eq(outcome->examples[0].winner->value, entry->value) ? 1 : 0;
    const struct entry *winner = outcome->examples[example].winner;
    if (winner == NULL)
        return;

    const struct lookup *lookup = outcome->examples[example].lookup;
    struct buf remedy = {0};
    add_remedy(&remedy, contest->instance, entry, lookup, winner);
    diag_report(diag, DIAG_NEVER_WINS, written_name(entry),
                "%.*s never wins: %.*s takes %.*s from %.*s at %s:%zu, in the layer %s; %s",
                SHOWN(entry->name), SHOWN(contest->instance->name), SHOWN(lookup->name),
                SHOWN(winner->name), PLACE(winner->origin), layer_name(entry_layer(winner)),
                buf_cstr(&remedy));
    buf_free(&remedy);
}

void xrm_check_program(struct diag *diag, const struct db *db, const struct instance *instance)
{
    struct contest contest = {.instance = instance};
    struct entry_list live = {0};
    struct lookups lookups = {0};

    assert(db->keeps_history);
    /* What a program outside the catalogue looks up is not known. */
    if (instance->program == NULL)
        return;

    for (size_t i = 0; i < db->entries.count; i++)
        if (entry_is_live(&db->entries.items[i]))
            VEC_PUSH(&live, &db->entries.items[i]);
    lookup_list(instance, &live, &contest.arena, &lookups);
    xrm_index_build(&contest.index, db);
    put_lookups(&contest, &lookups);
    for (size_t i = 0; i < db->entries.count; i++)
        if (layer_is_named(entry_layer(&db->entries.items[i])))
            check_line(diag, &contest, &db->entries.items[i]);

    VEC_FREE(&live);
    VEC_FREE(&lookups);
    xrm_index_free(&contest.index);
    VEC_FREE(&contest.candidates);
    table_free(&contest.outcomes);
    arena_free(&contest.arena);
}
