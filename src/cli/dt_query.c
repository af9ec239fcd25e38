/* Queries of a .dt database: a named record's field, a file's type, or the action to run. */
#include <unistd.h>

#include "base/path.h"
#include "cli/dt.h"
#include "cli/lines.h"
#include "output/xrm.h"

static bool begin(struct query *query)
{
    struct run *run = query->run;
    struct dt_state *state = query->state = mem_zeroed(1, sizeof *state);

    state->fields = (struct dt_fields){.reader = &run->work.reader, .db = &query->db};
    state->typer = (struct dt_typer){.reader = &run->work.reader, .db = &query->db};
    state->subject.fd = -1;
    if (chooses_record(run->options) && run->options->parse.scope != NULL &&
        run->options->entries.count == 0)
        return diag_fail(&run->work.diag,
                         "-s names a record, but --type-of, --paths-from and --action choose one");
    return chooses_record(run->options) || run->options->parse.scope != NULL ||
           diag_fail(&run->work.diag,
                     "a field of a .dt file needs its record: pass -s RECORD, --type-of PATH "
                     "or --action NAME");
}

static void forget_subject(struct dt_state *state)
{
    dt_subject_close(&state->subject);
    arena_free(&state->subject_arena);
}

static void end(struct query *query)
{
    struct dt_state *state = query->state;

    forget_subject(state);
    dt_typer_free(&state->typer);
    dt_fields_free(&state->fields);
    free(state);
}

static void name_record(struct answer *answer, const char *label, struct str question,
                        const struct scope *record)
{
    answer->is_record = true;
    answer->query = question;
    answer->entry = (struct entry){
        .scope = record, .name = str_of(label), .value = record != NULL ? record->name : STR("")};
}

static void find_in_type(struct query *query, struct str field, struct answer *answer)
{
    struct dt_state *state = query->state;
    const struct scope *type = dt_record(&query->db, SCOPE_ATTRIBUTES, state->trial.type);

    if (field.len == 0) {
        state->undefined_type = (struct scope){.kind = SCOPE_ATTRIBUTES, .name = state->trial.type};
        name_record(answer, "type", state->subject.given,
                    type != NULL ? type : &state->undefined_type);
        answer->found = !str_is(state->trial.type, "UNKNOWN");
        return;
    }
    answer->found = type != NULL && dt_look_up(&state->fields, type, field, &answer->entry);
    if (answer->found && !state->subject.is_buffer)
        answer->entry.value =
            dt_fill_in_path(&state->subject_arena, answer->entry.value, state->subject.given);
}

/* A menu shows the label of the record that was chosen first, whatever that maps to. */
static void find_in_action(struct query *query, struct str field, struct answer *answer)
{
    struct dt_state *state = query->state;
    const struct dt_choice *choice = &state->choice;
    const struct scope *action =
        choice->outcome == CHOICE_FOUND ? choice->steps[choice->step_count - 1]->record : NULL;

    answer->found = action != NULL;
    if (field.len == 0)
        name_record(answer, "action", str_of(query->run->options->values[OPTION_ACTION]), action);
    else if (action != NULL)
        answer->found =
            dt_look_up(&state->fields, str_is(field, "LABEL") ? choice->steps[0]->record : action,
                       field, &answer->entry);
}

static const char *find(struct query *query, struct key key, struct answer *answer)
{
    const struct options *options = query->run->options;
    struct dt_state *state = query->state;

    if (has_option(options, OPTION_ACTION))
        find_in_action(query, key.name, answer);
    else if (chooses_record(options))
        find_in_type(query, key.name, answer);
    else
        answer->found = dt_look_up_anywhere(&state->fields, str_of(options->parse.scope),
                                            options->parse.scope_kind, key.name, &answer->entry);
    return NULL;
}

static void type_path(struct query *query, struct str path, bool is_buffer)
{
    struct dt_state *state = query->state;

    forget_subject(state);
    if (is_buffer)
        state->subject = dt_buffer_subject(&state->subject_arena, STDIN_FILENO,
                                           query->run->options->values[OPTION_BUFFER_NAME]);
    else
        state->subject = dt_file_subject(&state->subject_arena, state->working_directory, path);
    state->trial = dt_find_type(&state->typer, &state->subject);
}

static void print_column(struct query *query, struct str text, bool is_raw)
{
    if (query->run->options->form == OUTPUT_TSV)
        export_tsv_field(&query->run->out->buf, text);
    else if (is_raw || has_option(query->run->options, OPTION_NULL))
        buf_add(&query->run->out->buf, text);
    else
        xrm_add_value(&query->run->out->buf, text);
}

static void answer_path(struct query *query, struct str path)
{
    const struct options *options = query->run->options;
    struct buf *out = &query->run->out->buf;
    bool in_columns = options->form != OUTPUT_JSON;

    type_path(query, path, false);
    if (in_columns)
        print_column(query, path, true);
    for (size_t i = 0; i < options->keys.count || i == 0; i++) {
        struct answer answer =
            query_ask(query, options->keys.count > 0 ? options->keys.items[i]
                                                     : (struct key){STR(""), STR("")});

        answer.path = path;
        if (in_columns) {
            buf_putc(out, '\t');
            print_column(query, answer.entry.value, answer.is_record);
        } else {
            query_print(query, &answer);
        }
    }
    if (in_columns)
        buf_putc(out, has_option(options, OPTION_NULL) ? '\0' : '\n');
}

static enum status answer_paths(struct query *query, const char *list)
{
    struct lines paths;

    if (!lines_open(&paths, query->run, list,
                    has_option(query->run->options, OPTION_NULL) ? '\0' : '\n'))
        return STATUS_ERROR;
    for (struct str path; !query->run->work.diag.failed && lines_next(&paths, &path);) {
        if (str_has(path, '\0'))
            diag_fail(&query->run->work.diag,
                      "%s:%zu: a path has a NUL byte; pass -0 if that is what ends each",
                      paths.path, paths.number);
        else if (path.len > 0)
            answer_path(query, path);
    }
    lines_close(&paths);
    return STATUS_DONE;
}

static struct dt_arguments arguments_for(const struct options *options, struct dt_state *state)
{
    const char *type = options->values[OPTION_ARG_TYPE], *class = options->values[OPTION_ARG_CLASS],
               *mode = options->values[OPTION_ARG_MODE];
    struct dt_arguments arguments = {STR("FILE"), str_of(type != NULL ? type : ""), true,
                                     type != NULL || class != NULL || mode != NULL};

    if (has_option(options, OPTION_TYPE_OF)) {
        struct dt_subject *subject = &state->subject;

        arguments.type = state->trial.type;
        arguments.class = subject->is_buffer ? STR("BUFFER") : STR("FILE");
        arguments.writable = subject->is_buffer || dt_subject_examine(subject) != SUBJECT_PRESENT ||
                             dt_subject_has_mode(subject, 'w');
        arguments.count = 1;
    }
    if (class != NULL)
        arguments.class = str_of(class);
    if (mode != NULL)
        arguments.writable = strcmp(mode, "w") == 0;
    if (has_option(options, OPTION_ARG_COUNT))
        arguments.count = options->argument_count;
    return arguments;
}

static bool choose_action(struct query *query, const char *name)
{
    struct dt_state *state = query->state;

    state->arguments = arguments_for(query->run->options, state);
    state->choice =
        dt_choose_action(dt_fields_actions(&state->fields), str_of(name), &state->arguments);
    if (state->choice.outcome != CHOICE_LOOP)
        return true;

    const struct dt_action *last = state->choice.steps[DT_MAX_MAPS];
    diag_report(&query->run->work.diag, DIAG_FAILURE, last->record->origin,
                "the maps of %s form a loop: after the limit of %d, %.*s still maps to %.*s", name,
                DT_MAX_MAPS, SHOWN(last->record->name), SHOWN(last->maps_to));
    return false;
}

static enum status choose(struct query *query)
{
    const char *const *values = query->run->options->values;
    struct dt_state *state = query->state;

    if (values[OPTION_TYPE_OF] != NULL || values[OPTION_PATHS_FROM] != NULL) {
        state->working_directory = path_working_directory(&query->run->work.arena);
        dt_typer_build(&state->typer);
    }
    if (values[OPTION_PATHS_FROM] != NULL)
        return answer_paths(query, values[OPTION_PATHS_FROM]);
    if (values[OPTION_TYPE_OF] != NULL)
        type_path(query, str_of(values[OPTION_TYPE_OF]), strcmp(values[OPTION_TYPE_OF], "-") == 0);
    if (values[OPTION_ACTION] != NULL && !choose_action(query, values[OPTION_ACTION]))
        return STATUS_ERROR;
    return query_answer_keys(query);
}

const struct query_rules dt_query_rules = {.begin = begin,
                                           .end = end,
                                           .choose = choose,
                                           .find = find,
                                           .explain = dt_explain,
                                           .hint = dt_hint};
