#include "matcher/dt/inquiry.h"

#include <unistd.h>

#include "base/path.h"

void dt_inquiry_init(struct dt_inquiry *inquiry, struct reader *reader, const struct db *db,
                     const struct dt_question *question)
{
    *inquiry =
        (struct dt_inquiry){.reader = reader, .db = db, .question = question, .subject.fd = -1};
}

static void forget_subject(struct dt_inquiry *inquiry)
{
    dt_subject_close(&inquiry->subject);
    arena_free(&inquiry->subject_arena);
}

void dt_inquiry_free(struct dt_inquiry *inquiry)
{
    forget_subject(inquiry);
    dt_typer_free(&inquiry->typer);
    VEC_FREE(&inquiry->actions);
}

void dt_inquiry_type_path(struct dt_inquiry *inquiry, struct str path)
{
    forget_subject(inquiry);
    inquiry->subject = dt_file_subject(&inquiry->subject_arena, inquiry->working_directory, path);
    inquiry->trial = dt_find_type(&inquiry->typer, &inquiry->subject);
}

/* A file that cannot be read still has a name and a mode to go by, but a buffer is its contents. */
static bool type_standard_input(struct dt_inquiry *inquiry)
{
    inquiry->subject =
        dt_buffer_subject(&inquiry->subject_arena, STDIN_FILENO, inquiry->question->buffer_name);
    inquiry->trial = dt_find_type(&inquiry->typer, &inquiry->subject);
    if (inquiry->subject.read_error == 0)
        return true;
    return diag_fail(inquiry->reader->diag, "<stdin>: %s", strerror(inquiry->subject.read_error));
}

/* CDE takes a buffer, and a file that does not exist yet, for writable. */
static bool is_writable(struct dt_subject *subject)
{
    if (subject->is_buffer || dt_subject_examine(subject) != SUBJECT_PRESENT)
        return true;
    return dt_subject_has_mode(subject, 'w');
}

/* What was typed is the first argument, and what the question says outright prevails over that. */
static struct dt_arguments describe_arguments(struct dt_inquiry *inquiry)
{
    const struct dt_question *question = inquiry->question;
    struct dt_arguments arguments = {.class = STR("FILE"), .type = STR(""), .writable = true};

    if (question->type_of != NULL) {
        arguments.type = inquiry->trial.type;
        arguments.class = inquiry->subject.is_buffer ? STR("BUFFER") : STR("FILE");
        arguments.writable = is_writable(&inquiry->subject);
    }
    if (question->argument_type != NULL)
        arguments.type = str_of(question->argument_type);
    if (question->argument_class != NULL)
        arguments.class = str_of(question->argument_class);
    if (question->argument_mode != NULL)
        arguments.writable = strcmp(question->argument_mode, "w") == 0;
    if (question->has_argument_count)
        arguments.count = question->argument_count;
    else if (question->type_of != NULL || question->argument_type != NULL ||
             question->argument_class != NULL || question->argument_mode != NULL)
        arguments.count = 1;
    return arguments;
}

const struct dt_actions *dt_inquiry_actions(struct dt_inquiry *inquiry)
{
    if (!inquiry->has_actions)
        dt_collect_actions(inquiry->reader, inquiry->db, &inquiry->actions);
    inquiry->has_actions = true;
    return &inquiry->actions;
}

static bool choose_action(struct dt_inquiry *inquiry)
{
    const char *name = inquiry->question->action;

    inquiry->arguments = describe_arguments(inquiry);
    inquiry->choice =
        dt_choose_action(dt_inquiry_actions(inquiry), str_of(name), &inquiry->arguments);
    if (inquiry->choice.outcome != CHOICE_LOOP)
        return true;

    const struct dt_action *last = inquiry->choice.steps[DT_MAX_MAPS];
    diag_report(inquiry->reader->diag, DIAG_FAILURE, last->record->origin,
                "the maps of %s form a loop: after the limit of %d, %.*s still maps to %.*s", name,
                DT_MAX_MAPS, SHOWN(last->record->name), SHOWN(last->maps_to));
    return false;
}

bool dt_inquiry_choose(struct dt_inquiry *inquiry)
{
    const struct dt_question *question = inquiry->question;

    if (question->type_of != NULL || question->types_paths) {
        inquiry->working_directory = path_working_directory(inquiry->reader->arena);
        dt_typer_init(&inquiry->typer, inquiry->reader, inquiry->db);
    }
    if (question->type_of != NULL) {
        if (strcmp(question->type_of, "-") != 0)
            dt_inquiry_type_path(inquiry, str_of(question->type_of));
        else if (!type_standard_input(inquiry))
            return false;
    }
    return question->action == NULL || choose_action(inquiry);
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

static bool look_up(struct dt_inquiry *inquiry, const struct scope *record, struct str name,
                    struct entry *found);

/* The type of an action's own file looks like the most general action of that name. */
static bool borrow_from_action(struct dt_inquiry *inquiry, const struct scope *type,
                               struct str name, struct entry *found)
{
    if (!str_in(name, "LABEL ICON DESCRIPTION"))
        return false;
    if (dt_field(inquiry->db, type, STR("IS_ACTION")) == NULL)
        return false;

    struct dt_action_range range = dt_actions_named(dt_inquiry_actions(inquiry), type->name);
    if (range.begin == range.end)
        return supply(type, name, action_default(inquiry->db, type, name), found);

    const struct dt_action *most_general = range.end - 1;
    return look_up(inquiry, most_general->record, name, found);
}

/* A value that CDE supplies for an absent field has the origin of its record. */
static bool look_up(struct dt_inquiry *inquiry, const struct scope *record, struct str name,
                    struct entry *found)
{
    const struct entry *field = dt_field(inquiry->db, record, name);

    if (record->kind == SCOPE_ATTRIBUTES && str_is(name, "DATA_HOST"))
        return supply(record, name, record->host, found);
    if (field != NULL) {
        *found = *field;
        found->value = dt_value(inquiry->reader, field);
        return true;
    }
    if (record->kind == SCOPE_ACTION)
        return supply(record, name, action_default(inquiry->db, record, name), found);
    if (record->kind == SCOPE_ATTRIBUTES)
        return borrow_from_action(inquiry, record, name, found);
    return false;
}

static const struct scope *loaded_first(const struct scope *so_far, const struct scope *record)
{
    return so_far == NULL || record->order < so_far->order ? record : so_far;
}

/* Of several actions, the first loaded that has the field answers, or else the first of all. */
static const struct scope *action_to_ask(struct dt_inquiry *inquiry, struct str action_name,
                                         struct str name)
{
    struct dt_action_range range = dt_actions_named(dt_inquiry_actions(inquiry), action_name);
    const struct scope *first_with_field = NULL;
    const struct scope *first = NULL;

    for (const struct dt_action *action = range.begin; action != range.end; action++) {
        first = loaded_first(first, action->record);
        if (dt_field(inquiry->db, action->record, name) != NULL)
            first_with_field = loaded_first(first_with_field, action->record);
    }
    return first_with_field != NULL ? first_with_field : first;
}

/*
 * Looks in the attributes, the criteria and the actions of that name in turn. What somebody wrote
 * comes before what CDE makes up or supplies.
 */
static bool look_up_anywhere(struct dt_inquiry *inquiry, struct str record_name,
                             enum scope_kind kind, struct str name, struct entry *found)
{
    static const enum scope_kind kinds[] = {SCOPE_ATTRIBUTES, SCOPE_CRITERIA, SCOPE_ACTION};
    const struct scope *records[COUNT_OF(kinds)];
    size_t count = 0;

    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        if (kind != SCOPE_ANY && kind != kinds[i])
            continue;

        const struct scope *record = kinds[i] == SCOPE_ACTION
                                         ? action_to_ask(inquiry, record_name, name)
                                         : dt_record(inquiry->db, kinds[i], record_name);
        if (record == NULL)
            continue;
        bool is_written = !record->generated && dt_field(inquiry->db, record, name) != NULL;
        if (is_written && look_up(inquiry, record, name, found))
            return true;
        records[count++] = record;
    }
    for (size_t i = 0; i < count; i++)
        if (look_up(inquiry, records[i], name, found))
            return true;
    return false;
}

static struct str fill_in_path(struct arena *arena, struct str value, struct str path)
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

static void answer_with_record(struct answer *answer, const char *label, struct str question,
                               const struct scope *record)
{
    answer->is_record = true;
    answer->query = question;
    answer->entry = (struct entry){
        .scope = record, .name = str_of(label), .value = record != NULL ? record->name : STR("")};
}

static void find_in_type(struct dt_inquiry *inquiry, struct str field, struct answer *answer)
{
    struct str name = inquiry->trial.type;
    const struct scope *type = dt_record(inquiry->db, SCOPE_ATTRIBUTES, name);

    if (field.len == 0) {
        inquiry->undefined_type = (struct scope){.kind = SCOPE_ATTRIBUTES, .name = name};
        answer_with_record(answer, "type", inquiry->subject.given,
                           type != NULL ? type : &inquiry->undefined_type);
        answer->found = !str_is(name, "UNKNOWN");
        return;
    }
    answer->found = type != NULL && look_up(inquiry, type, field, &answer->entry);
    if (answer->found && !inquiry->subject.is_buffer)
        answer->entry.value =
            fill_in_path(&inquiry->subject_arena, answer->entry.value, inquiry->subject.given);
}

static void find_in_action(struct dt_inquiry *inquiry, struct str field, struct answer *answer)
{
    const struct dt_choice *choice = &inquiry->choice;
    const struct scope *action = NULL;

    if (choice->outcome == CHOICE_FOUND)
        action = choice->steps[choice->step_count - 1]->record;
    answer->found = action != NULL;
    if (field.len == 0) {
        answer_with_record(answer, "action", str_of(inquiry->question->action), action);
    } else if (action != NULL) {
        /* A menu shows the label of the record that was chosen first, whatever that maps to. */
        if (str_is(field, "LABEL"))
            action = choice->steps[0]->record;
        answer->found = look_up(inquiry, action, field, &answer->entry);
    }
}

void dt_inquiry_find(struct dt_inquiry *inquiry, struct str field, struct answer *answer)
{
    const struct dt_question *question = inquiry->question;

    if (question->action != NULL)
        find_in_action(inquiry, field, answer);
    else if (dt_question_chooses(question))
        find_in_type(inquiry, field, answer);
    else
        answer->found = look_up_anywhere(inquiry, str_of(question->record), question->kind, field,
                                         &answer->entry);
}
