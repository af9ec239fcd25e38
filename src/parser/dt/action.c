/*
 * CDE checks an action in two steps. First it drops each field that it does not know, or whose
 * value it does not allow. Then it drops the whole record unless the fields that are left fit
 * together.
 */
#include "parser/dt/action.h"

struct field_rule {
    struct str name;
    const char *type;   /* the only TYPE that may have it, or NULL */
    const char *values; /* those allowed, or NULL for any */
    bool required;
};

/* Like STR(), but allowed in a static initializer. */
#define NAME(literal)                \
    {                                \
        literal, sizeof(literal) - 1 \
    }

static const struct field_rule field_rules[] = {
    {NAME("TYPE"), NULL, "COMMAND MAP TT_MSG", false},
    {NAME("LABEL"), NULL, NULL, false},
    {NAME("ICON"), NULL, NULL, false},
    {NAME("DESCRIPTION"), NULL, NULL, false},
    {NAME("ARG_TYPE"), NULL, NULL, false},
    {NAME("ARG_CLASS"), NULL, "FILE BUFFER *", false},
    {NAME("ARG_MODE"), NULL, "w !w *", false},
    {NAME("ARG_COUNT"), NULL, "N <N >N *", false},
    {NAME("EXEC_HOST"), NULL, NULL, false},
    {NAME("EXEC_STRING"), "COMMAND", NULL, true},
    {NAME("WINDOW_TYPE"), "COMMAND", "NO_STDIO TERMINAL PERM_TERMINAL", false},
    {NAME("CWD"), "COMMAND", NULL, false},
    {NAME("TERM_OPTS"), "COMMAND", NULL, false},
    {NAME("MAP_ACTION"), "MAP", NULL, true},
    {NAME("TT_CLASS"), "TT_MSG", "TT_NOTICE TT_REQUEST", true},
    {NAME("TT_SCOPE"), "TT_MSG", "TT_SESSION TT_FILE TT_BOTH TT_FILE_IN_SESSION", true},
    {NAME("TT_OPERATION"), "TT_MSG", NULL, true},
    {NAME("TT_FILE"), "TT_MSG", NULL, false},
};

/* These follow "TT_ARG" and a number. */
static const struct field_rule argument_rules[] = {
    {NAME("_MODE"), "TT_MSG", "TT_IN TT_OUT TT_INOUT", false},
    {NAME("_VTYPE"), "TT_MSG", NULL, false},
    {NAME("_VALUE"), "TT_MSG", NULL, false},
    {NAME("_REP_TYPE"), "TT_MSG", "TT_REP_UNDEFINED TT_REP_INTEGER TT_REP_BUFFER TT_REP_STRING",
     false},
};

static const struct field_rule *find_rule(const struct field_rule *rules, size_t count,
                                          struct str name)
{
    for (size_t i = 0; i < count; i++)
        if (str_eq(name, rules[i].name))
            return &rules[i];
    return NULL;
}

static const struct field_rule *rule_for(struct str name)
{
    if (!str_eat(&name, "TT_ARG"))
        return find_rule(field_rules, COUNT_OF(field_rules), name);
    if (!is_digit(str_at(name, 0)))
        return NULL;
    return find_rule(argument_rules, COUNT_OF(argument_rules), str_ltrim(name, is_digit));
}

static bool is_count(struct str value)
{
    if (str_is(value, "*"))
        return true;
    if (is_one_of(str_at(value, 0), "<>"))
        value = str_skip(value, 1);
    return str_all(value, is_digit);
}

static bool is_list_of(struct str list, const char *words)
{
    while (list.len > 0)
        if (!str_in(str_cut(&list, ','), words))
            return false;
    return true;
}

static bool is_allowed(const struct field_rule *rule, struct str value)
{
    if (rule->values == NULL)
        return true;
    if (str_is(rule->name, "ARG_COUNT"))
        return is_count(value);
    if (str_is(rule->name, "ARG_CLASS"))
        return is_list_of(value, rule->values);
    return str_in(value, rule->values);
}

static bool check_field(struct diag *diag, const struct entry *field, const struct field_rule *rule)
{
    if (rule == NULL) {
        diag_report(diag, DIAG_UNKNOWN_ACTION_FIELD, field->origin,
                    "actions have no field %.*s, so it is dropped", SHOWN(field->name));
        return false;
    }
    if (!is_allowed(rule, field->value)) {
        diag_report(diag, DIAG_BAD_FIELD, entry_value_origin(field),
                    "%.*s is dropped: '%.*s' is not one of %s", SHOWN(field->name),
                    SHOWN(field->value), rule->values);
        return false;
    }
    return true;
}

static const struct entry *find_field(const struct dt_draft *action, struct str name)
{
    for (size_t i = 0; i < action->count; i++)
        if (str_eq(action->fields[i].name, name))
            return &action->fields[i];
    return NULL;
}

/* Reports the record as dropped, and returns false. */
static bool drop(struct diag *diag, const struct dt_draft *action, struct origin at,
                 struct str field, const char *why)
{
    diag_report(diag, DIAG_BAD_RECORD, at, "ACTION %.*s is dropped: %.*s %s",
                SHOWN(action->scope.name), SHOWN(field), why);
    return false;
}

static bool is_absolute(struct str path)
{
    if (str_starts(path, "/"))
        return true;
    str_cut(&path, ':'); /* the host */
    return str_starts(path, "/");
}

static bool suits(const struct field_rule *rule, struct str type)
{
    return rule->type == NULL || str_is(type, rule->type);
}

static bool fields_fit(struct diag *diag, const struct dt_draft *action,
                       const struct field_rule *const *rules, struct str type)
{
    for (size_t i = 0; i < action->count; i++) {
        const struct entry *field = &action->fields[i];

        if (find_field(action, field->name) != field)
            return drop(diag, action, field->origin, field->name, "is repeated");
        if (!suits(rules[i], type))
            return drop(diag, action, field->origin, field->name, "belongs to another TYPE");
        if (str_is(field->name, "CWD") && !is_absolute(field->value))
            return drop(diag, action, field->origin, field->name,
                        "is neither /path nor host:/path");
    }
    return true;
}

static bool has_required_fields(struct diag *diag, const struct dt_draft *action, struct str type)
{
    for (size_t i = 0; i < COUNT_OF(field_rules); i++) {
        const struct field_rule *rule = &field_rules[i];
        bool is_needed = rule->required && suits(rule, type);

        if (is_needed && find_field(action, rule->name) == NULL)
            return drop(diag, action, action->scope.origin, rule->name, "is missing");
    }
    return true;
}

static const struct entry *find_argument_field(const struct dt_draft *action, size_t number,
                                               const char *suffix)
{
    struct buf name = {0};

    buf_printf(&name, "TT_ARG%zu_%s", number, suffix);
    const struct entry *field = find_field(action, buf_str(&name));
    buf_free(&name);
    return field;
}

/* The arguments are numbered from 0, and end at the first number that has no mode. */
static bool arguments_have_types(struct diag *diag, const struct dt_draft *action)
{
    for (size_t number = 0;; number++) {
        const struct entry *mode = find_argument_field(action, number, "MODE");

        if (mode == NULL)
            return true;
        if (!str_is(mode->value, "TT_OUT") && find_argument_field(action, number, "VTYPE") == NULL)
            return drop(diag, action, mode->origin, mode->name, "has no TT_ARGn_VTYPE beside it");
    }
}

static bool message_arguments_fit(struct diag *diag, const struct dt_draft *action)
{
    const struct entry *argument = NULL;

    for (size_t i = 0; i < action->count; i++) {
        if (!str_starts(action->fields[i].name, "TT_ARG"))
            continue;
        argument = &action->fields[i];
        if (str_ends(argument->name, "_MODE"))
            return arguments_have_types(diag, action);
    }
    if (argument != NULL)
        return drop(diag, action, argument->origin, argument->name,
                    "has no TT_ARGn_MODE beside it");
    return true;
}

bool dt_check_action(struct diag *diag, struct dt_draft *action)
{
    const struct field_rule *rules[DT_MAX_FIELDS]; /* of the fields that are kept */
    size_t kept = 0;

    for (size_t i = 0; i < action->count; i++) {
        const struct field_rule *rule = rule_for(action->fields[i].name);

        if (check_field(diag, &action->fields[i], rule)) {
            rules[kept] = rule;
            action->fields[kept] = action->fields[i];
            kept++;
        }
    }
    action->count = kept;
    if (kept == 0)
        return drop(diag, action, action->scope.origin, STR("it"), "has no fields");

    const struct entry *type_field = find_field(action, STR("TYPE"));
    struct str type = type_field != NULL ? type_field->value : STR("COMMAND");
    return fields_fit(diag, action, rules, type) && has_required_fields(diag, action, type) &&
           message_arguments_fit(diag, action);
}
