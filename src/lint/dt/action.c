/* Checks of the lists in ACTION records, and of where their maps lead. */
#include "db/dt/spelling.h"
#include "db/dt/value.h"
#include "lint/dt/dt.h"

enum { MOST_MAPS_SHOWN = 9 };

/* What is known of the maps that start from one name. */
enum loop_state { LOOP_UNKNOWN, LOOP_IMPOSSIBLE, LOOP_POSSIBLE };

struct action_checker {
    struct reader *reader;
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

static void check_classes(const struct action_checker *checker, const struct dt_action *action)
{
    const struct entry *field = dt_field(checker->db, action->record, STR("ARG_CLASS"));

    if (str_has(action->classes, ','))
        diag_report(checker->diag, DIAG_CDE_DEFECT, field->origin,
                    "in CDE a list of classes never matches");
}

/* The indentation of a continued list is no blank to CDE, which drops it. */
static void check_types(const struct action_checker *checker, const struct dt_action *action)
{
    if (!str_has(action->types, ','))
        return;

    const struct entry *field = dt_field(checker->db, action->record, STR("ARG_TYPE"));
    struct entry joined = dt_joined_as_library(checker->reader->arena, field);
    if (str_has_any(dt_value(checker->reader, &joined), " \t*"))
        diag_report(checker->diag, DIAG_CDE_DEFECT, field->origin,
                    "in a list of types CDE takes blanks and * as part of a name");
}

void dt_check_actions(struct reader *reader, const struct db *db, const struct dt_actions *actions)
{
    struct action_checker checker = {
        .reader = reader, .diag = reader->diag, .db = db, .actions = actions};

    checker.loop_states = mem_zeroed(actions->count, sizeof *checker.loop_states);
    for (size_t i = 0; i < actions->count; i++) {
        const struct dt_action *action = &actions->items[i];

        check_classes(&checker, action);
        check_types(&checker, action);
        if (action->maps_to.len > 0)
            check_map(&checker, action);
    }
    free(checker.loop_states);
}
