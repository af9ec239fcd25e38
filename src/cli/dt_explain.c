/* Why a file has its type, an action was chosen, or a field has its value. */
#include <inttypes.h>

#include "cli/dt.h"
#include "explain/layout.h"

static void explain_record(struct pen pen, const struct scope *record)
{
    explain_line(pen, record->origin, str_of(dt_keyword(record->kind)), " ", record->name);
    if (record->generated)
        explain_reason(pen, "is made up by CDE for the action there");
}

static void explain_test(struct pen pen, const char *outcome, const struct dt_test *test)
{
    explain_reason(pen, "%s %.*s %.*s", outcome, SHOWN(test->field->name),
                   SHOWN(test->field->value));
}

static void explain_trial(struct pen pen, const struct dt_trial *trial)
{
    explain_record(pen, trial->criteria->record);
    for (size_t i = 0; i < trial->passed; i++)
        explain_test(pen, "holds:", &trial->criteria->tests[i]);
    if (trial->stopped_at != NULL)
        explain_test(pen,
                     trial->type.len > 0 ? "meets a bad link or a .DtDirDataType file:" : "fails:",
                     trial->stopped_at);
}

/* A record is near if it matches too, gets past a pattern, or would be tried for this very name. */
static bool is_near(const struct dt_state *state, const struct dt_trial *trial)
{
    struct str key = dt_criteria_key(state->typer.db, trial->criteria->record),
               name = state->subject.name;

    if (trial->type.len > 0)
        return trial->stopped_at == NULL;
    return (trial->passed > 0 && trial->criteria->tests[0].kind != TEST_MODE) ||
           (key.len > 0 && key.len <= name.len &&
            str_eq_nocase(key, key.ptr[0] == '.' ? str_skip(name, name.len - key.len) : name));
}

static void explain_type(struct dt_state *state, struct pen pen)
{
    size_t near = 0;

    if (state->trial.criteria != NULL) {
        explain_heading(pen, "Criteria that decided");
        explain_trial(pen, &state->trial);
    }
    for (size_t i = 0; i < state->typer.criteria.count; i++) {
        struct dt_trial trial =
            dt_try(&state->typer, &state->typer.criteria.items[i], &state->subject);

        if (trial.criteria == state->trial.criteria || !is_near(state, &trial) ||
            near++ >= MOST_NEAR_MISSES)
            continue;
        if (near == 1)
            explain_heading(pen, "Nearest other criteria");
        explain_trial(pen, &trial);
        if (trial.type.len > 0)
            explain_reason(pen, "would give %.*s, but %s", SHOWN(trial.type),
                           trial.criteria > state->trial.criteria
                               ? "sorts later"
                               : "the name's or suffix's own records are tried first");
    }
    explain_omission(pen, near, MOST_NEAR_MISSES);
    if (state->trial.criteria == NULL && near == 0)
        explain_reason(pen, "None of the %zu criteria comes near.", state->typer.criteria.count);
    if (!state->subject.is_buffer && dt_subject_examine(&state->subject) == SUBJECT_MISSING) {
        explain_heading(pen, "Note");
        explain_reason(pen, "The file does not exist, so every MODE and CONTENT term is false.");
    }
}

/* Records for other types are many and obvious, so they are only counted. */
static void explain_refusals(struct dt_state *state, struct str name,
                             const struct dt_action *chosen, struct pen pen)
{
    struct dt_action_range range = dt_actions_named(dt_fields_actions(&state->fields), name);
    size_t other_types = 0,
           count = range.begin != range.end ? (size_t)(range.end - range.begin) : 0;

    for (const struct dt_action *action = range.begin; action != range.end && action != chosen;
         action++) {
        const char *field = dt_refusing_field(action, &state->arguments);

        if (count > MOST_NEAR_MISSES && !dt_list_accepts(action->types, state->arguments.type)) {
            other_types++;
            continue;
        }
        explain_record(pen, action->record);
        explain_reason(pen, "fails: %s %.*s", field,
                       SHOWN(dt_text(state->fields.db, action->record, field, "*")));
    }
    if (other_types > 0)
        explain_reason(pen, "(%zu records of %.*s for other types are passed over)", other_types,
                       SHOWN(name));
    if (count == 0)
        explain_reason(pen, "There is no ACTION %.*s.", SHOWN(name));
}

static void explain_choice(struct dt_state *state, struct str name, struct pen pen)
{
    const struct dt_arguments *arguments = &state->arguments;

    explain_heading(pen, "Actions tried");
    if (arguments->count > 0)
        explain_reason(pen,
                       "for %" PRIu64 " argument(s), the first a %.*s of type '%.*s' and mode %s",
                       arguments->count, SHOWN(arguments->class), SHOWN(arguments->type),
                       arguments->writable ? "w" : "!w");
    for (size_t i = 0; i < state->choice.step_count; i++) {
        const struct dt_action *chosen = state->choice.steps[i];

        explain_refusals(state, name, chosen, pen);
        explain_record(pen, chosen->record);
        name = chosen->maps_to;
        explain_reason(pen, "accepts the arguments%s%.*s", name.len > 0 ? ", and maps to " : "",
                       SHOWN(name));
    }
    if (state->choice.outcome == CHOICE_NONE)
        explain_refusals(state, name, NULL, pen);
}

static void explain_field(const struct db *db, const struct entry *field, struct pen pen)
{
    const struct scope *record = field->scope;
    const struct entry *stored = dt_field(db, record, field->name);

    explain_heading(pen, "Winner");
    explain_record(pen, record);
    if (stored == NULL)
        explain_reason(pen, "has no %.*s, so CDE supplies it", SHOWN(field->name));
    else if (!record->generated)
        explain_line(pen, stored->origin, stored->name, " ", stored->value);

    for (size_t i = 0, losers = 0; i < db->entries.count; i++) {
        const struct entry *other = &db->entries.items[i];

        if (!str_eq(other->name, field->name) ||
            !(other->scope->beaten_by == record ||
              (other->scope == record && (other->flags & ENTRY_OVERRIDDEN) != 0)))
            continue;
        if (losers++ == 0)
            explain_heading(pen, "Losers");
        explain_line(pen, other->origin, other->name, " ", other->value);
        explain_reason(pen,
                       other->scope == record
                           ? "is a repeat, and the first counts"
                           : "is overridden with its whole record, which has the winner's name");
    }
}

void dt_hint(struct query *query, struct key key, const struct answer *answer, struct buf *advice)
{
    const struct options *options = query->run->options;
    const char *named =
        has_option(options, OPTION_ACTION) ? options->values[OPTION_ACTION] : options->parse.scope;
    const struct scope *similar = NULL;
    bool exists = false;

    for (size_t i = 0; i < query->db.scopes.count && named != NULL && !answer->found; i++) {
        const struct scope *record = query->db.scopes.items[i];
        bool is_named = str_is(record->name, named);

        exists |= is_named;
        if (similar == NULL && str_resembles(str_of(named), record->name))
            similar = record;
        for (size_t k = 0; k < record->entry_count && is_named && advice->len == 0; k++) {
            const struct entry *field = dt_field_at(&query->db, record, k);
            if (scope_is_live(record) && !str_eq(field->name, key.name) &&
                str_resembles(key.name, field->name))
                buf_printf(advice, "%s has a field %.*s (%s:%zu)", named, SHOWN(field->name),
                           PLACE(field->origin));
        }
    }
    if (named != NULL && !answer->found && !exists)
        buf_printf(advice, "there is no record %s", named);
    if (similar != NULL && !exists)
        buf_printf(advice, ", but there is %.*s (%s:%zu)", SHOWN(similar->name),
                   PLACE(similar->origin));
}

void dt_explain(struct query *query, struct key key, const struct answer *answer, struct pen pen)
{
    const char *const *values = query->run->options->values;
    struct dt_state *state = query->state;
    struct buf text = {0};

    if (key.name.len > 0)
        buf_printf(&text, "%.*s of ", SHOWN(key.name));
    if (values[OPTION_ACTION] != NULL)
        buf_printf(&text, "the action for %s", values[OPTION_ACTION]);
    else if (values[OPTION_TYPE_OF] != NULL)
        buf_printf(&text, "the type of %s", values[OPTION_TYPE_OF]);
    else
        buf_puts(&text, values[OPTION_SCOPE]);
    explain_verdict(pen, buf_str(&text), answer);

    text.len = 0;
    dt_hint(query, key, answer, &text);
    if (text.len > 0)
        explain_reason(pen, "%s", buf_cstr(&text));
    buf_free(&text);
    if (answer->found && !answer->is_record)
        explain_field(&query->db, &answer->entry, pen);
    if (values[OPTION_TYPE_OF] != NULL)
        explain_type(state, pen);
    if (values[OPTION_ACTION] != NULL)
        explain_choice(state, str_of(values[OPTION_ACTION]), pen);
}
