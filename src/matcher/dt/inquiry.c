#include "matcher/dt/inquiry.h"

#include <unistd.h>

#include "base/path.h"

void dt_inquiry_init(struct dt_inquiry *inquiry, struct reader *reader, const struct db *db,
                     const struct dt_question *question)
{
    *inquiry = (struct dt_inquiry){.question = question, .subject.fd = -1};
    dt_fields_init(&inquiry->fields, reader, db);
    dt_typer_init(&inquiry->typer, reader, db);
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
    dt_fields_free(&inquiry->fields);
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
    return diag_fail(inquiry->typer.reader->diag, "<stdin>: %s",
                     strerror(inquiry->subject.read_error));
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
        arguments.count = 1;
    }
    if (question->argument_type != NULL) {
        arguments.type = str_of(question->argument_type);
        arguments.count = 1;
    }
    if (question->argument_class != NULL) {
        arguments.class = str_of(question->argument_class);
        arguments.count = 1;
    }
    if (question->argument_mode != NULL) {
        arguments.writable = strcmp(question->argument_mode, "w") == 0;
        arguments.count = 1;
    }
    if (question->has_argument_count)
        arguments.count = question->argument_count;
    return arguments;
}

static bool choose_action(struct dt_inquiry *inquiry)
{
    const char *name = inquiry->question->action;

    inquiry->arguments = describe_arguments(inquiry);
    inquiry->choice =
        dt_choose_action(dt_fields_actions(&inquiry->fields), str_of(name), &inquiry->arguments);
    if (inquiry->choice.outcome != CHOICE_LOOP)
        return true;

    const struct dt_action *last = inquiry->choice.steps[DT_MAX_MAPS];
    diag_report(inquiry->typer.reader->diag, DIAG_FAILURE, last->record->origin,
                "the maps of %s form a loop: after the limit of %d, %.*s still maps to %.*s", name,
                DT_MAX_MAPS, SHOWN(last->record->name), SHOWN(last->maps_to));
    return false;
}

bool dt_inquiry_choose(struct dt_inquiry *inquiry)
{
    const struct dt_question *question = inquiry->question;

    if (question->type_of != NULL || question->types_paths) {
        inquiry->working_directory = path_working_directory(inquiry->typer.reader->arena);
        dt_typer_build(&inquiry->typer);
    }
    if (question->type_of != NULL) {
        if (strcmp(question->type_of, "-") != 0)
            dt_inquiry_type_path(inquiry, str_of(question->type_of));
        else if (!type_standard_input(inquiry))
            return false;
    }
    return question->action == NULL || choose_action(inquiry);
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
    const struct scope *type = dt_record(inquiry->typer.db, SCOPE_ATTRIBUTES, name);

    if (field.len == 0) {
        inquiry->undefined_type = (struct scope){.kind = SCOPE_ATTRIBUTES, .name = name};
        answer_with_record(answer, "type", inquiry->subject.given,
                           type != NULL ? type : &inquiry->undefined_type);
        answer->found = !str_is(name, "UNKNOWN");
        return;
    }
    answer->found = type != NULL && dt_look_up(&inquiry->fields, type, field, &answer->entry);
    if (answer->found && !inquiry->subject.is_buffer)
        answer->entry.value =
            dt_fill_in_path(&inquiry->subject_arena, answer->entry.value, inquiry->subject.given);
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
        answer->found = dt_look_up(&inquiry->fields, action, field, &answer->entry);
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
        answer->found = dt_look_up_anywhere(&inquiry->fields, str_of(question->record),
                                            question->kind, field, &answer->entry);
}
