/*
 * Several actions may share a name, and differ in the arguments that they accept. They are tried
 * from the most particular to the most general, and the first that accepts the arguments is chosen.
 * If that one is a map, the search starts again under the name that it maps to.
 */
#include "matcher/dt/action.h"

static struct str value_or(struct reader *reader, const struct db *db, const struct scope *record,
                           const char *name, const char *fallback)
{
    const struct entry *field = dt_field(db, record, str_of(name));

    return field != NULL ? dt_value(reader, field) : str_of(fallback);
}

/* The forms of ARG_COUNT, in the order in which they are tried. */
enum count_form { COUNT_EXACTLY, COUNT_BELOW, COUNT_ABOVE, COUNT_ANY };

static enum count_form form_of(struct str count)
{
    char first = str_at(count, 0);

    if (is_digit(first))
        return COUNT_EXACTLY;
    if (first == '<')
        return COUNT_BELOW;
    return first == '>' ? COUNT_ABOVE : COUNT_ANY;
}

/* Anything comes before "*". Which class, type or mode a record names makes no difference. */
static int compare_generality(struct str a, struct str b)
{
    return ORDER(str_is(a, "*"), str_is(b, "*"));
}

static int compare_actions(const void *left, const void *right)
{
    const struct dt_action *a = left, *b = right;
    int order = str_compare(a->record->name, b->record->name);

    if (order == 0)
        order = compare_generality(a->classes, b->classes);
    if (order == 0)
        order = compare_generality(a->types, b->types);
    if (order == 0)
        order = compare_generality(a->mode, b->mode);
    if (order == 0)
        order = ORDER(form_of(a->count), form_of(b->count));
    if (order == 0)
        order = ORDER(a->record->order, b->record->order);
    return order;
}

void dt_collect_actions(struct reader *reader, const struct db *db, struct dt_actions *actions)
{
    for (size_t i = 0; i < db->scopes.count; i++) {
        const struct scope *record = db->scopes.items[i];
        if (record->kind != SCOPE_ACTION || !scope_is_live(record))
            continue;
        VEC_PUSH(actions, (struct dt_action){
                              .record = record,
                              .classes = value_or(reader, db, record, "ARG_CLASS", "*"),
                              .types = value_or(reader, db, record, "ARG_TYPE", "*"),
                              .mode = value_or(reader, db, record, "ARG_MODE", "*"),
                              .count = value_or(reader, db, record, "ARG_COUNT", "*"),
                              .maps_to = value_or(reader, db, record, "MAP_ACTION", ""),
                          });
    }
    VEC_SORT(actions, compare_actions);
}

/* How many actions sort before `name`, or with `inclusive` no later than it. */
static size_t count_before(const struct dt_actions *actions, struct str name, bool inclusive)
{
    size_t low = 0;
    size_t high = actions->count;

    while (low < high) {
        size_t middle = low + (high - low) / 2;
        int order = str_compare(actions->items[middle].record->name, name);

        if (order < 0 || (order == 0 && inclusive))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

struct dt_action_range dt_actions_named(const struct dt_actions *actions, struct str name)
{
    if (actions->count == 0)
        return (struct dt_action_range){0};
    return (struct dt_action_range){actions->items + count_before(actions, name, false),
                                    actions->items + count_before(actions, name, true)};
}

bool dt_list_accepts(struct str list, struct str item)
{
    while (list.len > 0) {
        struct str member = str_trim(str_cut(&list, ','));
        if (str_is(member, "*") || (member.len > 0 && str_eq(member, item)))
            return true;
    }
    return false;
}

/* A number beyond any real count is cut short, so that adding to it cannot wrap. */
static uint64_t read_count(struct str digits)
{
    bool overflow = false;
    uint64_t number = str_cut_digits(&digits, 10, &overflow);

    if (overflow || number > INT64_MAX)
        return INT64_MAX;
    return number;
}

struct dt_counts dt_accepted_counts(const struct dt_action *action)
{
    enum count_form form = form_of(action->count);
    uint64_t number =
        read_count(form == COUNT_EXACTLY ? action->count : str_skip(action->count, 1));

    if (form == COUNT_EXACTLY)
        return (struct dt_counts){.least = number, .most = number};
    if (form == COUNT_BELOW && number == 0)
        return (struct dt_counts){.least = 1, .most = 0};
    if (form == COUNT_BELOW)
        return (struct dt_counts){.least = 0, .most = number - 1};
    return (struct dt_counts){.least = form == COUNT_ABOVE ? number + 1 : 0, .most = UINT64_MAX};
}

const char *dt_refusing_field(const struct dt_action *action, const struct dt_arguments *arguments)
{
    /* Only "*" accepts the class and type of an absent argument, which counts as writable. */
    const struct dt_arguments none = {.class = STR(""), .type = STR(""), .writable = true};

    if (arguments->count == 0)
        arguments = &none;
    if (!dt_list_accepts(action->classes, arguments->class))
        return "ARG_CLASS";
    if (!dt_list_accepts(action->types, arguments->type))
        return "ARG_TYPE";
    if (!dt_list_accepts(action->mode, arguments->writable ? STR("w") : STR("!w")))
        return "ARG_MODE";

    struct dt_counts counts = dt_accepted_counts(action);
    if (arguments->count < counts.least || arguments->count > counts.most)
        return "ARG_COUNT";
    return NULL;
}

static const struct dt_action *first_accepting(const struct dt_actions *actions, struct str name,
                                               const struct dt_arguments *arguments)
{
    struct dt_action_range range = dt_actions_named(actions, name);

    for (const struct dt_action *action = range.begin; action != range.end; action++)
        if (dt_refusing_field(action, arguments) == NULL)
            return action;
    return NULL;
}

struct dt_choice dt_choose_action(const struct dt_actions *actions, struct str name,
                                  const struct dt_arguments *arguments)
{
    struct dt_choice choice = {0};

    while (choice.step_count < COUNT_OF(choice.steps)) {
        const struct dt_action *action = first_accepting(actions, name, arguments);

        if (action == NULL) {
            choice.outcome = CHOICE_NONE;
            return choice;
        }
        choice.steps[choice.step_count++] = action;
        if (action->maps_to.len == 0) {
            choice.outcome = CHOICE_FOUND;
            return choice;
        }
        name = action->maps_to;
    }
    choice.outcome = CHOICE_LOOP;
    return choice;
}
