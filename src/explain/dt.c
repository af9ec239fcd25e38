/*
 * A query stops at the first record that matches. To explain it, the other records are tried as
 * well, by the same code, and those that come near are shown with the test that stopped them.
 */
#include "explain/dt.h"

#include <inttypes.h>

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
    if (trial->stopped_at == NULL)
        return;
    if (trial->type.len > 0)
        explain_test(pen, "meets a bad link or a .DtDirDataType file:", trial->stopped_at);
    else
        explain_test(pen, "fails:", trial->stopped_at);
}

/* A record is near if it matches too, gets past a pattern, or would be tried for this very name. */
static bool is_near(const struct dt_inquiry *inquiry, const struct dt_trial *trial)
{
    if (trial->type.len > 0)
        return trial->stopped_at == NULL;
    if (trial->passed > 0 && trial->criteria->tests[0].kind != TEST_MODE)
        return true;

    struct str key = dt_criteria_key(inquiry->db, trial->criteria->record);
    struct str name = inquiry->subject.name;
    if (key.len == 0 || key.len > name.len)
        return false;
    bool is_suffix = key.ptr[0] == '.';
    if (is_suffix)
        name = str_skip(name, name.len - key.len);
    return str_eq_nocase(key, name);
}

/* Returns how many there are. */
static size_t explain_near_criteria(struct dt_inquiry *inquiry, struct pen pen)
{
    struct dt_typer *typer = &inquiry->typer;
    size_t near = 0;

    for (size_t i = 0; i < typer->criteria.count; i++) {
        struct dt_trial trial =
            dt_try(typer->reader, typer->db, &typer->criteria.items[i], &inquiry->subject);

        if (trial.criteria == inquiry->trial.criteria || !is_near(inquiry, &trial))
            continue;
        near++;
        if (near > MOST_NEAR_MISSES)
            continue;
        if (near == 1)
            explain_heading(pen, "Nearest other criteria");
        explain_trial(pen, &trial);
        /* The criteria lie in one array, in sorted order. */
        if (trial.type.len > 0)
            explain_reason(pen, "would give %.*s, but %s", SHOWN(trial.type),
                           trial.criteria > inquiry->trial.criteria
                               ? "sorts later"
                               : "the name's or suffix's own records are tried first");
    }
    explain_omission(pen, near, MOST_NEAR_MISSES);
    return near;
}

static void explain_type(struct dt_inquiry *inquiry, struct pen pen)
{
    bool is_decided = inquiry->trial.criteria != NULL;

    if (is_decided) {
        explain_heading(pen, "Criteria that decided");
        explain_trial(pen, &inquiry->trial);
    }

    size_t near = explain_near_criteria(inquiry, pen);
    if (!is_decided && near == 0)
        explain_reason(pen, "None of the %zu criteria comes near.", inquiry->typer.criteria.count);
    if (!inquiry->subject.is_buffer && dt_subject_examine(&inquiry->subject) == SUBJECT_MISSING) {
        explain_heading(pen, "Note");
        explain_reason(pen, "The file does not exist, so every MODE and CONTENT term is false.");
    }
}

/* Records for other types are many and obvious, so they are only counted. */
static void explain_refusals(struct dt_inquiry *inquiry, struct str name,
                             const struct dt_action *chosen, struct pen pen)
{
    struct dt_action_range range = dt_actions_named(dt_inquiry_actions(inquiry), name);
    size_t count = range.begin != range.end ? (size_t)(range.end - range.begin) : 0;
    size_t other_types = 0;

    for (const struct dt_action *action = range.begin; action != range.end && action != chosen;
         action++) {
        const char *field = dt_refusing_field(action, &inquiry->arguments);

        if (count > MOST_NEAR_MISSES && !dt_list_accepts(action->types, inquiry->arguments.type)) {
            other_types++;
            continue;
        }
        explain_record(pen, action->record);
        explain_reason(pen, "fails: %s %.*s", field,
                       SHOWN(dt_text(inquiry->db, action->record, field, "*")));
    }
    if (other_types > 0)
        explain_reason(pen, "(%zu records of %.*s for other types are passed over)", other_types,
                       SHOWN(name));
    if (count == 0)
        explain_reason(pen, "There is no ACTION %.*s.", SHOWN(name));
}

static void explain_choice(struct dt_inquiry *inquiry, struct str name, struct pen pen)
{
    const struct dt_arguments *arguments = &inquiry->arguments;

    explain_heading(pen, "Actions tried");
    if (arguments->count > 0)
        explain_reason(pen,
                       "for %" PRIu64 " argument(s), the first a %.*s of type '%.*s' and mode %s",
                       arguments->count, SHOWN(arguments->class), SHOWN(arguments->type),
                       arguments->writable ? "w" : "!w");
    for (size_t i = 0; i < inquiry->choice.step_count; i++) {
        const struct dt_action *chosen = inquiry->choice.steps[i];

        explain_refusals(inquiry, name, chosen, pen);
        explain_record(pen, chosen->record);
        name = chosen->maps_to;
        if (name.len > 0)
            explain_reason(pen, "accepts the arguments, and maps to %.*s", SHOWN(name));
        else
            explain_reason(pen, "accepts the arguments");
    }
    if (inquiry->choice.outcome == CHOICE_NONE)
        explain_refusals(inquiry, name, NULL, pen);
}

/* Why `other` loses to the field of its name in `record`, or NULL if the two do not compete. */
static const char *reason_for_loss(const struct entry *other, const struct scope *record)
{
    if (other->scope == record && (other->flags & ENTRY_OVERRIDDEN) != 0)
        return "is a repeat, and the first counts";
    if (other->scope->beaten_by == record)
        return "is overridden with its whole record, which has the winner's name";
    return NULL;
}

static void explain_losing_fields(const struct db *db, const struct entry *winner, struct pen pen)
{
    bool has_heading = false;

    for (size_t i = 0; i < db->entries.count; i++) {
        const struct entry *other = &db->entries.items[i];
        const char *reason = reason_for_loss(other, winner->scope);

        if (reason == NULL || !str_eq(other->name, winner->name))
            continue;
        if (!has_heading)
            explain_heading(pen, "Losers");
        has_heading = true;
        explain_line(pen, other->origin, other->name, " ", other->value);
        explain_reason(pen, "%s", reason);
    }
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
    explain_losing_fields(db, field, pen);
}

static void hint_at_field(const struct db *db, const struct scope *record, struct str wanted,
                          struct buf *advice)
{
    for (size_t i = 0; i < record->entry_count && advice->len == 0; i++) {
        const struct entry *field = dt_field_at(db, record, i);

        if (!str_eq(field->name, wanted) && str_resembles(wanted, field->name))
            buf_printf(advice, "%.*s has a field %.*s (%s:%zu)", SHOWN(record->name),
                       SHOWN(field->name), PLACE(field->origin));
    }
}

void dt_hint(const struct dt_inquiry *inquiry, struct key key, const struct answer *answer,
             struct buf *advice)
{
    const struct dt_question *question = inquiry->question;
    const struct db *db = inquiry->db;
    const char *name = question->action != NULL ? question->action : question->record;
    const struct scope *similar = NULL;
    bool exists = false;

    if (answer->found || name == NULL)
        return;
    for (size_t i = 0; i < db->scopes.count; i++) {
        const struct scope *record = db->scopes.items[i];

        if (str_is(record->name, name)) {
            exists = true;
            if (scope_is_live(record))
                hint_at_field(db, record, key.name, advice);
        } else if (similar == NULL && str_resembles(str_of(name), record->name)) {
            similar = record;
        }
    }
    if (exists)
        return;
    buf_printf(advice, "there is no record %s", name);
    if (similar != NULL)
        buf_printf(advice, ", but there is %.*s (%s:%zu)", SHOWN(similar->name),
                   PLACE(similar->origin));
}

void dt_explain(struct dt_inquiry *inquiry, struct key key, const struct answer *answer,
                struct pen pen)
{
    const struct dt_question *question = inquiry->question;
    struct buf text = {0};

    if (key.name.len > 0)
        buf_printf(&text, "%.*s of ", SHOWN(key.name));
    if (question->action != NULL)
        buf_printf(&text, "the action for %s", question->action);
    else if (question->type_of != NULL)
        buf_printf(&text, "the type of %s", question->type_of);
    else
        buf_puts(&text, question->record);
    explain_verdict(pen, buf_str(&text), answer);

    text.len = 0;
    dt_hint(inquiry, key, answer, &text);
    if (text.len > 0)
        explain_reason(pen, "%s", buf_cstr(&text));
    buf_free(&text);

    if (answer->found && !answer->is_record)
        explain_field(inquiry->db, &answer->entry, pen);
    if (question->type_of != NULL)
        explain_type(inquiry, pen);
    if (question->action != NULL)
        explain_choice(inquiry, str_of(question->action), pen);
}
