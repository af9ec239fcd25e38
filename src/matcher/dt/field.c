#include "matcher/dt/field.h"

#include "base/path.h"
#include "db/dt/value.h"

void dt_fields_init(struct dt_fields *fields, struct reader *reader, const struct db *db)
{
    *fields = (struct dt_fields){.reader = reader, .db = db};
}

const struct dt_actions *dt_fields_actions(struct dt_fields *fields)
{
    if (!fields->has_actions)
        dt_collect_actions(fields->reader, fields->db, &fields->actions);
    fields->has_actions = true;
    return &fields->actions;
}

/* Answers with a value that stands in no field. An empty one is no answer. */
static bool supply(const struct scope *record, struct str name, struct str value,
                   struct entry *found)
{
    *found =
        (struct entry){.scope = record, .name = name, .value = value, .origin = record->origin};
    return value.len > 0;
}

static struct str action_default(const struct db *db, const struct scope *action, struct str name)
{
    if (str_in(name, "ARG_CLASS ARG_TYPE ARG_MODE ARG_COUNT"))
        return STR("*");
    if (str_is(name, "TYPE"))
        return STR("COMMAND");
    if (str_is(name, "LABEL"))
        return action->name;
    if (str_is(name, "ICON"))
        return STR("Dtactn");
    if (str_is(name, "EXEC_HOST"))
        return STR("%DatabaseHost%,%LocalHost%");
    if (str_is(name, "WINDOW_TYPE") && str_is(dt_text(db, action, "TYPE", "COMMAND"), "COMMAND"))
        return STR("PERM_TERMINAL");
    return STR("");
}

/* The type of an action's own file looks like the most general action of that name. */
static bool borrow_from_action(struct dt_fields *fields, const struct scope *type, struct str name,
                               struct entry *found)
{
    if (!str_in(name, "LABEL ICON DESCRIPTION"))
        return false;
    if (dt_field(fields->db, type, STR("IS_ACTION")) == NULL)
        return false;

    struct dt_action_range range = dt_actions_named(dt_fields_actions(fields), type->name);
    if (range.begin == range.end)
        return supply(type, name, action_default(fields->db, type, name), found);

    const struct dt_action *most_general = range.end - 1;
    return dt_look_up(fields, most_general->record, name, found);
}

bool dt_look_up(struct dt_fields *fields, const struct scope *record, struct str name,
                struct entry *found)
{
    const struct entry *field = dt_field(fields->db, record, name);

    if (record->kind == SCOPE_ATTRIBUTES && str_is(name, "DATA_HOST"))
        return supply(record, name, record->host, found);
    if (field != NULL) {
        *found = *field;
        found->value = dt_value(fields->reader, field);
        return true;
    }
    if (record->kind == SCOPE_ACTION)
        return supply(record, name, action_default(fields->db, record, name), found);
    if (record->kind == SCOPE_ATTRIBUTES)
        return borrow_from_action(fields, record, name, found);
    return false;
}

static const struct scope *loaded_first(const struct scope *so_far, const struct scope *record)
{
    return so_far == NULL || record->order < so_far->order ? record : so_far;
}

/* Of several actions, the first loaded that has the field answers, or else the first of all. */
static const struct scope *action_to_ask(struct dt_fields *fields, struct str action_name,
                                         struct str name)
{
    struct dt_action_range range = dt_actions_named(dt_fields_actions(fields), action_name);
    const struct scope *first_with_field = NULL;
    const struct scope *first = NULL;

    for (const struct dt_action *action = range.begin; action != range.end; action++) {
        first = loaded_first(first, action->record);
        if (dt_field(fields->db, action->record, name) != NULL)
            first_with_field = loaded_first(first_with_field, action->record);
    }
    return first_with_field != NULL ? first_with_field : first;
}

static const struct scope *record_to_ask(struct dt_fields *fields, enum scope_kind kind,
                                         struct str record_name, struct str name)
{
    if (kind == SCOPE_ACTION)
        return action_to_ask(fields, record_name, name);
    return dt_record(fields->db, kind, record_name);
}

static bool has_written_field(const struct db *db, const struct scope *record, struct str name)
{
    return !record->generated && dt_field(db, record, name) != NULL;
}

/* What somebody wrote comes before what CDE makes up or supplies. */
bool dt_look_up_anywhere(struct dt_fields *fields, struct str record_name, enum scope_kind kind,
                         struct str name, struct entry *found)
{
    static const enum scope_kind kinds[] = {SCOPE_ATTRIBUTES, SCOPE_CRITERIA, SCOPE_ACTION};
    const struct scope *records[COUNT_OF(kinds)];
    size_t count = 0;

    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        if (kind != SCOPE_ANY && kind != kinds[i])
            continue;

        const struct scope *record = record_to_ask(fields, kinds[i], record_name, name);
        if (record == NULL)
            continue;
        if (has_written_field(fields->db, record, name) && dt_look_up(fields, record, name, found))
            return true;
        records[count++] = record;
    }
    for (size_t i = 0; i < count; i++)
        if (dt_look_up(fields, records[i], name, found))
            return true;
    return false;
}

struct str dt_fill_in_path(struct arena *arena, struct str value, struct str path)
{
    struct str name = path_name(path);
    struct str base = str_head(name, str_find_last(name, '.'));
    struct str suffix = str_skip(name, base.len + 1);
    struct str directory = STR(".");
    struct buf filled = {0};

    if (str_has(path, '/'))
        directory = str_head(path, str_find_last(path, '/'));
    while (value.len > 0) {
        if (str_eat(&value, "%file%")) {
            buf_add(&filled, path);
        } else if (str_eat(&value, "%dir%")) {
            buf_add(&filled, directory);
        } else if (str_eat(&value, "%name%")) {
            buf_add(&filled, name);
        } else if (str_eat(&value, "%suffix%")) {
            buf_add(&filled, suffix);
        } else if (str_eat(&value, "%base%")) {
            buf_add(&filled, base);
        } else {
            buf_putc(&filled, value.ptr[0]);
            value = str_skip(value, 1);
        }
    }
    return buf_finish(&filled, arena);
}

void dt_fields_free(struct dt_fields *fields)
{
    VEC_FREE(&fields->actions);
}
