#include "matcher/dt_field.h"

#include "base/path.h"
#include "db/dt_value.h"

const struct dt_actions *dt_fields_actions(struct dt_fields *fields)
{
    if (!fields->has_actions)
        dt_collect_actions(fields->reader, fields->db, &fields->actions);
    fields->has_actions = true;
    return &fields->actions;
}

static bool supply(const struct scope *record, struct str name, struct str value,
                   struct entry *found)
{
    *found =
        (struct entry){.scope = record, .name = name, .value = value, .origin = record->origin};
    return value.len > 0;
}

static struct str action_default(const struct db *db, const struct scope *action, struct str name)
{
    static const char *const defaults[][2] = {
        {"TYPE", "COMMAND"}, {"ICON", "Dtactn"}, {"EXEC_HOST", "%DatabaseHost%,%LocalHost%"},
        {"ARG_CLASS", "*"},  {"ARG_TYPE", "*"},  {"ARG_MODE", "*"},
        {"ARG_COUNT", "*"},
    };

    for (size_t i = 0; i < COUNT_OF(defaults); i++)
        if (str_is(name, defaults[i][0]))
            return str_of(defaults[i][1]);
    if (str_is(name, "WINDOW_TYPE") && str_is(dt_text(db, action, "TYPE", "COMMAND"), "COMMAND"))
        return STR("PERM_TERMINAL");
    return str_is(name, "LABEL") ? action->name : STR("");
}

/* The type of an action's own file looks like the most general action of that name. */
static bool borrow_from_action(struct dt_fields *fields, const struct scope *type, struct str name,
                               struct entry *found)
{
    if (!str_in(name, "LABEL ICON DESCRIPTION") ||
        dt_field(fields->db, type, STR("IS_ACTION")) == NULL)
        return false;

    struct dt_action_range range = dt_actions_named(dt_fields_actions(fields), type->name);
    if (range.begin != range.end)
        return dt_look_up(fields, range.end[-1].record, name, found);
    return supply(type, name, action_default(fields->db, type, name), found);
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
    return record->kind == SCOPE_ATTRIBUTES && borrow_from_action(fields, record, name, found);
}

/* Of several actions, the first loaded that has the field answers, or else the first of all. */
static const struct scope *action_to_ask(struct dt_fields *fields, struct str action_name,
                                         struct str name)
{
    struct dt_action_range range = dt_actions_named(dt_fields_actions(fields), action_name);
    const struct scope *best = NULL;
    bool best_has_field = false;

    for (; range.begin != range.end; range.begin++) {
        const struct scope *record = range.begin->record;
        bool has_field = dt_field(fields->db, record, name) != NULL;

        if (best == NULL ||
            (has_field != best_has_field ? has_field : record->order < best->order)) {
            best = record;
            best_has_field = has_field;
        }
    }
    return best;
}

static const struct scope *record_to_ask(struct dt_fields *fields, enum scope_kind kind,
                                         struct str record_name, struct str name)
{
    return kind == SCOPE_ACTION ? action_to_ask(fields, record_name, name)
                                : dt_record(fields->db, kind, record_name);
}

/* What somebody wrote comes before what CDE makes up or supplies. */
bool dt_look_up_anywhere(struct dt_fields *fields, struct str record_name, enum scope_kind kind,
                         struct str name, struct entry *found)
{
    for (int written_only = 1; written_only >= 0; written_only--) {
        for (enum scope_kind next = SCOPE_ATTRIBUTES; next <= SCOPE_ACTION; next++) {
            const struct scope *record = kind == SCOPE_ANY || kind == next
                                             ? record_to_ask(fields, next, record_name, name)
                                             : NULL;

            if (record == NULL ||
                (written_only && (record->generated || dt_field(fields->db, record, name) == NULL)))
                continue;
            if (dt_look_up(fields, record, name, found))
                return true;
        }
    }
    return false;
}

struct str dt_fill_in_path(struct arena *arena, struct str value, struct str path)
{
    struct str name = path_name(path), base = str_head(name, str_find_last(name, '.'));

    const struct {
        const char *modifier;
        struct str text;
    } parts[] = {
        {"%file%", path},
        {"%dir%", name.len < path.len ? str_head(path, path.len - name.len - 1) : STR(".")},
        {"%name%", name},
        {"%suffix%", str_skip(name, base.len + 1)},
        {"%base%", base},
    };
    struct buf filled = {0};

    while (value.len > 0) {
        size_t i = 0;
        while (i < COUNT_OF(parts) && !str_eat(&value, parts[i].modifier))
            i++;
        buf_add(&filled, i < COUNT_OF(parts) ? parts[i].text : str_head(value, 1));
        value = str_skip(value, i < COUNT_OF(parts) ? 0 : 1);
    }
    return buf_finish(&filled, arena);
}

void dt_fields_free(struct dt_fields *fields)
{
    VEC_FREE(&fields->actions);
}
