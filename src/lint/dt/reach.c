/*
 * Finds the actions that can never be chosen.
 *
 * The actions are visited in the order in which CDE tries them. Each accepts some combinations of a
 * class, a type and a mode, for some counts of arguments, and a table remembers what has been taken
 * so far. An action is unreachable if every one of its combinations is taken already, either as it
 * is or with "*" for some of its parts. So each costs a few look-ups, however many came before it.
 */
#include "lint/dt/dt.h"

enum part { PART_CLASS, PART_TYPE, PART_MODE, PART_COUNT };

/* A set of parts has one bit for each. */
enum { NO_PARTS = 0, ALL_PARTS = (1 << PART_COUNT) - 1 };

struct combination {
    struct str name;
    struct str parts[PART_COUNT];
    struct dt_counts counts;
};

/* The ranges of counts that are taken for one combination. Single counts have keys of their own. */
struct coverage {
    uint64_t below; /* all that are less than this */
    uint64_t from;  /* and all from this on */
};

struct taken {
    struct arena arena;
    struct table ranges; /* each item points to a struct coverage */
    struct table single_counts;
    struct buf key;
};

static struct str range_key(struct taken *taken, const struct combination *one, unsigned starred)
{
    buf_set(&taken->key, one->name);
    for (unsigned part = 0; part < PART_COUNT; part++) {
        bool is_starred = (starred & (1U << part)) != 0;

        buf_putc(&taken->key, '\n');
        buf_add(&taken->key, is_starred ? STR("*") : one->parts[part]);
    }
    return buf_str(&taken->key);
}

static struct str single_count_key(struct taken *taken, const struct combination *one,
                                   unsigned starred)
{
    range_key(taken, one, starred);
    buf_add(&taken->key, TABLE_KEY(one->counts.least));
    return buf_str(&taken->key);
}

static bool covers(const struct coverage *coverage, struct dt_counts counts)
{
    bool covers_all = coverage->below >= coverage->from;

    return covers_all || counts.most < coverage->below || counts.least >= coverage->from;
}

static bool is_taken_under(struct taken *taken, const struct combination *one, unsigned starred)
{
    const struct coverage *coverage = table_get(&taken->ranges, range_key(taken, one, starred));

    if (coverage != NULL && covers(coverage, one->counts))
        return true;
    if (one->counts.least != one->counts.most)
        return false;
    return table_find(&taken->single_counts, single_count_key(taken, one, starred)) != NULL;
}

static bool accepts_no_arguments(const struct combination *one)
{
    return str_is(one->parts[PART_CLASS], "*") && str_is(one->parts[PART_TYPE], "*") &&
           !str_is(one->parts[PART_MODE], "!w");
}

static bool is_reachable(struct taken *taken, struct combination one)
{
    if (one.counts.least == 0 && !accepts_no_arguments(&one))
        one.counts.least = 1;
    if (one.counts.least > one.counts.most)
        return false;
    for (unsigned starred = NO_PARTS; starred <= ALL_PARTS; starred++)
        if (is_taken_under(taken, &one, starred))
            return false;
    return true;
}

static struct coverage *coverage_of(struct taken *taken, const struct combination *one)
{
    const struct coverage nothing = {.below = 0, .from = UINT64_MAX};
    struct table_item *item =
        table_put(&taken->ranges, range_key(taken, one, NO_PARTS), &taken->arena, NULL);

    if (item->pointer == NULL)
        item->pointer = arena_copy(&taken->arena, &nothing, sizeof nothing);
    return item->pointer;
}

static void take(struct taken *taken, const struct combination *one)
{
    struct dt_counts counts = one->counts;

    if (counts.most == UINT64_MAX) {
        struct coverage *coverage = coverage_of(taken, one);
        if (counts.least < coverage->from)
            coverage->from = counts.least;
    } else if (counts.least == 0) {
        struct coverage *coverage = coverage_of(taken, one);
        if (counts.most >= coverage->below)
            coverage->below = counts.most + 1;
    } else if (counts.least == counts.most) {
        table_put(&taken->single_counts, single_count_key(taken, one, NO_PARTS), &taken->arena,
                  NULL);
    }
}

/* Takes all that the action accepts, and returns whether any of it was still free. */
static bool take_action(struct taken *taken, const struct dt_action *action)
{
    static const char *const classes[] = {"*", "FILE", "BUFFER"};
    struct combination one = {.name = action->record->name,
                              .parts[PART_MODE] = action->mode,
                              .counts = dt_accepted_counts(action)};
    bool any_was_free = false;

    for (size_t i = 0; i < COUNT_OF(classes); i++) {
        struct str types = action->types;

        one.parts[PART_CLASS] = str_of(classes[i]);
        if (!dt_list_accepts(action->classes, one.parts[PART_CLASS]))
            continue;
        while (types.len > 0) {
            one.parts[PART_TYPE] = str_trim(str_cut(&types, ','));
            if (is_reachable(taken, one))
                any_was_free = true;
            take(taken, &one);
        }
    }
    return any_was_free;
}

void dt_check_reachable(struct diag *diag, const struct dt_actions *actions)
{
    struct taken taken = {0};

    for (size_t i = 0; i < actions->count; i++) {
        const struct dt_action *action = &actions->items[i];

        /* A variable that is not set here may well name a type on the desktop. */
        if (action->types.len == 0)
            continue;
        if (!take_action(&taken, action))
            diag_report(diag, DIAG_UNREACHABLE_ACTION, action->record->origin,
                        "this ACTION %.*s is never chosen: it accepts nothing that one tried "
                        "before it does not",
                        SHOWN(action->record->name));
    }
    table_free(&taken.ranges);
    table_free(&taken.single_counts);
    buf_free(&taken.key);
    arena_free(&taken.arena);
}
