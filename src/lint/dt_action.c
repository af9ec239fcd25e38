/* Checks of how the actions of a database work together. */
#include "matcher/dt_action.h"

#include "db/dt_spelling.h"
#include "db/dt_value.h"
#include "lint/dt.h"

/* The counts that earlier actions of a name accept, for one class, type and mode. */
struct coverage {
    uint64_t below, from; /* all that are less than the one, and all from the other on */
};

enum prospect { PROSPECT_UNKNOWN, PROSPECT_ENDS, PROSPECT_MAY_LOOP };

struct action_checker {
    struct reader *reader;
    struct diag *diag;
    const struct db *db;
    struct dt_actions actions;
    struct arena arena;
    struct table coverages;
    struct buf key;
    enum prospect *prospects; /* at the first action of each name */
};

/* One class, type and mode that an action accepts, and its counts. */
struct combination {
    struct str name, parts[3];
    uint64_t least, most;
};

static struct str key_of(struct action_checker *checker, const struct combination *one,
                         unsigned starred, bool with_count)
{
    buf_set(&checker->key, one->name);
    for (unsigned i = 0; i < COUNT_OF(one->parts); i++) {
        buf_putc(&checker->key, '\n');
        buf_add(&checker->key, (starred >> i & 1) != 0 ? STR("*") : one->parts[i]);
    }
    if (with_count)
        buf_add(&checker->key, TABLE_KEY(one->least));
    return buf_str(&checker->key);
}

static bool is_taken(struct action_checker *checker, struct combination one)
{
    if (one.least == 0 &&
        !(str_is(one.parts[0], "*") && str_is(one.parts[1], "*") && !str_is(one.parts[2], "!w")))
        one.least = 1;
    for (unsigned starred = 0; starred < 1U << COUNT_OF(one.parts) && one.least <= one.most;
         starred++) {
        const struct coverage *covered =
            table_get(&checker->coverages, key_of(checker, &one, starred, false));

        if (covered != NULL && (one.most < covered->below || one.least >= covered->from ||
                                covered->below >= covered->from))
            return true;
        if (one.least == one.most &&
            table_find(&checker->coverages, key_of(checker, &one, starred, true)) != NULL)
            return true;
    }
    return one.least > one.most;
}

static void take(struct action_checker *checker, const struct combination *one)
{
    bool is_exact = one->least > 0 && one->least == one->most;
    struct table_item *item =
        table_put(&checker->coverages, key_of(checker, one, 0, is_exact), &checker->arena, NULL);

    if (item->pointer == NULL)
        item->pointer =
            arena_copy(&checker->arena, &(struct coverage){0, UINT64_MAX}, sizeof(struct coverage));
    struct coverage *covered = item->pointer;
    if (one->most == UINT64_MAX)
        covered->from = one->least < covered->from ? one->least : covered->from;
    else if (one->least == 0 && one->most >= covered->below)
        covered->below = one->most + 1;
}

static void check_reachable(struct action_checker *checker, const struct dt_action *action)
{
    static const char *const classes[] = {"*", "FILE", "BUFFER"};
    struct combination one = {.name = action->record->name, .parts[2] = action->mode};
    bool is_reachable = false;

    dt_count_range(action->count, &one.least, &one.most);
    for (size_t i = 0; i < COUNT_OF(classes); i++) {
        one.parts[0] = str_of(classes[i]);
        for (struct str types = action->types;
             types.len > 0 && dt_list_accepts(action->classes, one.parts[0]);) {
            one.parts[1] = str_trim(str_cut(&types, ','));
            is_reachable |= !is_taken(checker, one);
            take(checker, &one);
        }
    }
    if (!is_reachable && action->types.len > 0)
        diag_report(checker->diag, DIAG_UNREACHABLE_ACTION, action->record->origin,
                    "this ACTION %.*s is never chosen: it accepts nothing that one tried before it "
                    "does not",
                    SHOWN(one.name));
}

/* Judged by names alone, which clears most maps without trying any arguments. */
static bool may_loop(struct action_checker *checker, struct str name, size_t depth)
{
    struct dt_action_range range = dt_actions_named(&checker->actions, name);

    if (range.begin == range.end)
        return false;
    enum prospect *prospect = &checker->prospects[range.begin - checker->actions.items];
    if (*prospect != PROSPECT_UNKNOWN || depth >= DT_MAX_MAPS)
        return *prospect != PROSPECT_ENDS;

    *prospect = PROSPECT_MAY_LOOP;
    for (; range.begin != range.end; range.begin++)
        if (range.begin->maps_to.len > 0 && may_loop(checker, range.begin->maps_to, depth + 1))
            return true;
    *prospect = PROSPECT_ENDS;
    return false;
}

static void report_loop(const struct action_checker *checker, const struct dt_choice *choice,
                        struct origin at)
{
    struct buf chain = {0};

    for (size_t i = 0; i < choice->step_count; i++) {
        buf_printf(&chain, "%s%.*s", i > 0 ? " -> " : "", SHOWN(choice->steps[i]->record->name));
        if ((i > 0 && choice->steps[i] == choice->steps[0]) || i == 8)
            break;
    }
    diag_report(checker->diag, DIAG_MAP_LOOP, at, "these maps never reach an action: %s",
                buf_cstr(&chain));
    buf_free(&chain);
}

static void check_map(struct action_checker *checker, const struct dt_action *map)
{
    struct origin at = entry_value_origin(dt_field(checker->db, map->record, STR("MAP_ACTION")));
    struct dt_action_range targets = dt_actions_named(&checker->actions, map->maps_to);
    struct str classes = map->classes, types = map->types;
    struct dt_arguments sample = {str_cut(&classes, ','), str_trim(str_cut(&types, ',')),
                                  !str_is(map->mode, "!w"), 0};
    uint64_t most;

    if (targets.begin == targets.end)
        diag_report(checker->diag, DIAG_MISSING_ACTION, at, "there is no ACTION %.*s",
                    SHOWN(map->maps_to));
    if (!may_loop(checker, map->maps_to, 1))
        return;
    dt_count_range(map->count, &sample.count, &most);
    sample.count += dt_refusing_field(map, &sample) != NULL;

    struct dt_choice choice = dt_choose_action(&checker->actions, map->record->name, &sample);
    if (choice.outcome == CHOICE_LOOP && choice.steps[0] == map)
        report_loop(checker, &choice, at);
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

void dt_check_actions(struct reader *reader, const struct db *db)
{
    struct action_checker checker = {.reader = reader, .diag = reader->diag, .db = db};

    dt_collect_actions(reader, db, &checker.actions);
    checker.prospects = mem_zeroed(checker.actions.count, sizeof *checker.prospects);
    for (size_t i = 0; i < checker.actions.count; i++) {
        const struct dt_action *action = &checker.actions.items[i];

        check_classes(&checker, action);
        check_types(&checker, action);
        check_reachable(&checker, action);
        if (action->maps_to.len > 0)
            check_map(&checker, action);
    }
    free(checker.prospects);
    VEC_FREE(&checker.actions);
    table_free(&checker.coverages);
    buf_free(&checker.key);
    arena_free(&checker.arena);
}
