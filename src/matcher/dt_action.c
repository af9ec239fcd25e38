#include "matcher/dt_action.h"

#include "db/dt_value.h"

static struct str value_or(struct reader *reader, const struct db *db, const struct scope *record,
                           const char *name, const char *fallback)
{
    const struct entry *field = dt_field(db, record, str_of(name));

    return field != NULL ? dt_value(reader, field) : str_of(fallback);
}

/* Lower is tried earlier. Which class, type or number a record names makes no difference. */
static size_t vagueness(const struct dt_action *action)
{
    size_t count =
        is_digit(str_at(action->count, 0)) ? 0 : 1 + str_find(STR("<>"), str_at(action->count, 0));

    return (size_t)str_is(action->classes, "*") << 4 | (size_t)str_is(action->types, "*") << 3 |
           (size_t)str_is(action->mode, "*") << 2 | count;
}

static int compare_actions(const void *left, const void *right)
{
    const struct dt_action *a = left, *b = right;
    int order = str_compare(a->record->name, b->record->name);

    if (order != 0)
        return order;
    return vagueness(a) != vagueness(b) ? ORDER(vagueness(a), vagueness(b))
                                        : ORDER(a->record->order, b->record->order);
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
    size_t low = 0, high = actions->count;

    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (str_compare(actions->items[middle].record->name, name) < inclusive)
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

void dt_count_range(struct str count, uint64_t *least, uint64_t *most)
{
    char relation = str_at(count, 0);
    struct str digits = str_skip(count, is_digit(relation) ? 0 : 1);
    bool overflow = false;
    uint64_t number = str_cut_digits(&digits, 10, &overflow);

    if (overflow || number > INT64_MAX)
        number = INT64_MAX;
    *least = is_digit(relation) ? number : 0;
    *most = is_digit(relation) ? number : UINT64_MAX;
    if (relation == '>' || (relation == '<' && number == 0))
        *least = number + 1;
    if (relation == '<')
        *most = number > 0 ? number - 1 : 0;
}

const char *dt_refusing_field(const struct dt_action *action, const struct dt_arguments *arguments)
{
    bool none = arguments->count == 0;
    uint64_t least, most;

    if (!dt_list_accepts(action->classes, none ? STR("") : arguments->class))
        return "ARG_CLASS";
    if (!dt_list_accepts(action->types, none ? STR("") : arguments->type))
        return "ARG_TYPE";
    if (!dt_list_accepts(action->mode, none || arguments->writable ? STR("w") : STR("!w")))
        return "ARG_MODE";
    dt_count_range(action->count, &least, &most);
    return arguments->count < least || arguments->count > most ? "ARG_COUNT" : NULL;
}

struct dt_choice dt_choose_action(const struct dt_actions *actions, struct str name,
                                  const struct dt_arguments *arguments)
{
    struct dt_choice choice = {.outcome = CHOICE_LOOP};

    while (choice.outcome == CHOICE_LOOP && choice.step_count < COUNT_OF(choice.steps)) {
        struct dt_action_range range = dt_actions_named(actions, name);

        while (range.begin != range.end && dt_refusing_field(range.begin, arguments) != NULL)
            range.begin++;
        if (range.begin == range.end) {
            choice.outcome = CHOICE_NONE;
            break;
        }
        choice.steps[choice.step_count++] = range.begin;
        name = range.begin->maps_to;
        if (name.len == 0)
            choice.outcome = CHOICE_FOUND;
    }
    return choice;
}
