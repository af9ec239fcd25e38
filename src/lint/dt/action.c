/* Checks of ACTION records: their lists, where their maps lead, and whether they can be chosen. */
#include "matcher/dt/action.h"
#include "lint/dt/dt.h"

enum { MOST_MAPS_SHOWN = 9 };

/* What is known of the maps that start from one name. */
enum loop_state { LOOP_UNKNOWN, LOOP_IMPOSSIBLE, LOOP_POSSIBLE };

struct action_checker {
    struct diag *diag;
    const struct db *db;
    const struct dt_actions *actions;
    enum loop_state *loop_states; /* at the index of the first action of each name */
};

/* Judged by names alone, which clears most maps without trying any arguments. */
static bool may_loop(struct action_checker *checker, struct str name, size_t depth)
{
    struct dt_action_range range = dt_actions_named(checker->actions, name);

    if (range.begin == range.end)
        return false;

    enum loop_state *state = &checker->loop_states[range.begin - checker->actions->items];
    if (*state != LOOP_UNKNOWN)
        return *state == LOOP_POSSIBLE;
    if (depth >= DT_MAX_MAPS)
        return true;

    /* If the search below comes back to this name, it has found a loop. */
    *state = LOOP_POSSIBLE;
    for (const struct dt_action *action = range.begin; action != range.end; action++)
        if (action->maps_to.len > 0 && may_loop(checker, action->maps_to, depth + 1))
            return true;
    *state = LOOP_IMPOSSIBLE;
    return false;
}

static void report_loop(struct diag *diag, const struct dt_choice *choice, struct origin at)
{
    struct buf chain = {0};

    buf_printf(&chain, "%.*s", SHOWN(choice->steps[0]->record->name));
    for (size_t i = 1; i < choice->step_count && i < MOST_MAPS_SHOWN; i++) {
        buf_printf(&chain, " -> %.*s", SHOWN(choice->steps[i]->record->name));
        if (choice->steps[i] == choice->steps[0])
            break;
    }
    diag_report(diag, DIAG_MAP_LOOP, at, "these maps never reach an action: %s", buf_cstr(&chain));
    buf_free(&chain);
}

/* Arguments that the action accepts, if it accepts any. */
static struct dt_arguments sample_arguments(const struct dt_action *action)
{
    struct str classes = action->classes;
    struct str types = action->types;
    struct dt_arguments sample = {.class = str_cut(&classes, ','),
                                  .type = str_trim(str_cut(&types, ',')),
                                  .writable = !str_is(action->mode, "!w"),
                                  .count = dt_accepted_counts(action).least};

    /* With a count of 0, there is no argument to have that class and type. */
    if (dt_refusing_field(action, &sample) != NULL)
        sample.count++;
    return sample;
}

static void check_map(struct action_checker *checker, const struct dt_action *map)
{
    struct origin at = entry_value_origin(dt_field(checker->db, map->record, STR("MAP_ACTION")));
    struct dt_action_range targets = dt_actions_named(checker->actions, map->maps_to);

    if (targets.begin == targets.end)
        diag_report(checker->diag, DIAG_MISSING_ACTION, at, "there is no ACTION %.*s",
                    SHOWN(map->maps_to));
    if (!may_loop(checker, map->maps_to, 1))
        return;

    struct dt_arguments sample = sample_arguments(map);
    struct dt_choice choice = dt_choose_action(checker->actions, map->record->name, &sample);
    if (choice.outcome == CHOICE_LOOP && choice.steps[0] == map)
        report_loop(checker->diag, &choice, at);
}

static void check_lists(struct reader *reader, const struct db *db, const struct dt_action *action)
{
    if (str_has(action->classes, ','))
        diag_report(reader->diag, DIAG_CDE_DEFECT,
                    dt_field(db, action->record, STR("ARG_CLASS"))->origin,
                    "in CDE a list of classes never matches");
    if (!str_has(action->types, ','))
        return;

    /* The indentation of a continued list is no blank to CDE, which drops it. */
    const struct entry *field = dt_field(db, action->record, STR("ARG_TYPE"));
    struct entry joined = dt_joined_as_library(reader->arena, field);
    if (str_has_any(dt_value(reader, &joined), " \t*"))
        diag_report(reader->diag, DIAG_CDE_DEFECT, field->origin,
                    "in a list of types CDE takes blanks and * as part of a name");
}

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

/*
 * The actions are visited in the order in which CDE tries them. Each accepts some combinations of a
 * class, a type and a mode, for some counts of arguments, and a table remembers what has been taken
 * so far. An action is unreachable if every one of its combinations is taken already, either as it
 * is or with "*" for some of its parts. So each costs a few look-ups, however many came before it.
 */
static void check_reachable(struct diag *diag, const struct dt_actions *actions)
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

void dt_check_actions(struct reader *reader, const struct db *db)
{
    struct dt_actions actions = {0};
    struct action_checker checker = {.diag = reader->diag, .db = db, .actions = &actions};

    dt_collect_actions(reader, db, &actions);
    checker.loop_states = mem_zeroed(actions.count, sizeof *checker.loop_states);
    for (size_t i = 0; i < actions.count; i++) {
        const struct dt_action *action = &actions.items[i];

        check_lists(reader, db, action);
        if (action->maps_to.len > 0)
            check_map(&checker, action);
    }
    check_reachable(reader->diag, &actions);
    free(checker.loop_states);
    VEC_FREE(&actions);
}
