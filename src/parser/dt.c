/* The lines and records of a .dt file. */
#include <stdio.h>

#include "db/dt.h"
#include "db/dt_spelling.h"
#include "parser/dt_action.h"
#include "parser/dt_variable.h"
#include "parser/parse.h"

enum place { OUTSIDE, BEFORE_BRACE, IN_RECORD };

struct dt_parser {
    const struct parse_job *job;
    struct diag *diag;
    struct dt_variables variables;
    enum place place;
    bool past_first_line;
    bool abandoned; /* by a bad version line */
    bool in_debris; /* stray lines here are the remains of something that was reported */
    struct dt_draft record;
    struct arena texts; /* of this record, where they are not plain slices of the source */

    bool continuing;
    struct buf field; /* the part of a continued field that has been read */
    struct buf lines; /* the same, not joined */
    struct origin field_at;
};

static struct str keep(struct dt_parser *parser, struct str text)
{
    return source_holds(parser->job->source, text) ? text : str_copy(&parser->texts, text);
}

static void leave_record(struct dt_parser *parser)
{
    parser->place = OUTSIDE;
    parser->continuing = false;
}

static void drop_record(struct dt_parser *parser, struct origin at, const char *why)
{
    const struct scope *scope = &parser->record.scope;

    diag_report(parser->diag, DIAG_BAD_RECORD, at, "%s %.*s is dropped: %s",
                scope->is_patch ? "the change to" : dt_keyword(scope->kind), SHOWN(scope->name),
                why);
    leave_record(parser);
    parser->in_debris = true;
}

static void check_version(struct dt_parser *parser, struct str value, struct origin at)
{
    value = str_trim(value);
    if (parser->past_first_line)
        diag_report(parser->diag, DIAG_BAD_VERSION, at,
                    "DtDbVersion is not the first line, so the rest of the file is dropped");
    else if (value.len > 0 && !str_is(value, "1.0"))
        diag_report(parser->diag, DIAG_BAD_VERSION, at,
                    "DtDbVersion is '%.*s' instead of 1.0, so the file is dropped", SHOWN(value));
    else
        return;
    parser->abandoned = true;
}

/* `text` is what follows "set ". */
static void read_set(struct dt_parser *parser, struct str text, struct origin at)
{
    text = str_ltrim(text, is_space);

    struct str name = str_head(text, str_span(text, is_word));
    struct str value = str_ltrim(str_skip(text, name.len), is_space);
    if (name.len == 0 || !str_eat(&value, "=")) {
        diag_report(parser->diag, DIAG_BAD_SET, at,
                    "this set line is not NAME=value, so it is ignored");
        return;
    }
    value = str_ltrim(value, is_space);
    sink_remark(
        parser->job->sink,
        &(struct remark){
            .kind = REMARK_DEFINITION, .at = at, .related = at, .text = name, .detail = value});
    /* The version is no variable: merge writes one, which must not change what any field says. */
    if (str_is(name, "DtDbVersion"))
        check_version(parser, value, at);
    else
        dt_set_variable(&parser->variables, name, value);
}

static void begin_record(struct dt_parser *parser, enum scope_kind kind, struct str name,
                         struct origin at)
{
    arena_free(&parser->texts);
    parser->record.scope = (struct scope){.kind = kind, .name = keep(parser, name), .origin = at};
    parser->record.count = 0;
    parser->place = BEFORE_BRACE;
    parser->in_debris = false;
}

static void read_outside(struct dt_parser *parser, struct str line, struct origin at)
{
    if (str_eat(&line, "set ")) {
        read_set(parser, line, at);
        return;
    }

    struct str keyword = str_cut_word(&line);
    enum scope_kind kind = dt_kind_of(keyword);
    if (kind != SCOPE_ANY) {
        begin_record(parser, kind, str_trim(dt_substitute(&parser->variables, line, at)), at);
        return;
    }
    if (!parser->in_debris && at.source->kind == SOURCE_ARGUMENT)
        diag_report(parser->diag, DIAG_BAD_RECORD, at,
                    "this is no whole record; to set one field, name its record with -s");
    else if (!parser->in_debris &&
             !str_in(keyword, "PANEL BOX SUBPANEL SWITCH CONTROL ANIMATION DIR_INFO"))
        diag_report(parser->diag, DIAG_UNKNOWN_RECORD, at,
                    "'%.*s' starts no record that CDE knows, so this text is skipped",
                    SHOWN(keyword));
    parser->in_debris = !str_starts(keyword, "}");
}

static void end_record(struct dt_parser *parser, struct origin brace)
{
    struct dt_draft *record = &parser->record;
    const struct sink *sink = parser->job->sink;

    if (parser->continuing) {
        drop_record(parser, brace, "its last field is continued into the closing brace");
        return;
    }
    leave_record(parser);
    record->scope.origin.end = brace.end;
    if (record->scope.name.len == 0) {
        diag_report(parser->diag, DIAG_BAD_RECORD, record->scope.origin,
                    "this record has no name, so it is dropped");
    } else if (record->scope.kind != SCOPE_ACTION || dt_check_action(parser->diag, record)) {
        sink_scope(sink, &record->scope);
        for (size_t i = 0; i < record->count; i++)
            sink->entry(sink->context, &record->fields[i]);
    }
}

/* After joining or substitution the value is a copy, and has to be sought in what was written. */
static uint32_t find_value_start(const struct entry *field)
{
    struct str value = field->value;

    if (!source_holds(field->origin.source, value)) {
        value = origin_text(field->origin);
        str_cut_word(&value);
    }
    return origin_of(field->origin.source, str_ltrim(value, is_space)).start;
}

static void add_field(struct dt_parser *parser, struct str text)
{
    struct entry field = {.scope = &parser->record.scope, .origin = parser->field_at};

    text = keep(parser, str_rtrim(text, is_space));
    field.name = str_cut_word(&text);
    field.value = str_ltrim(text, is_space);
    field.value_start = find_value_start(&field);
    if (parser->record.scope.is_patch && (field.value.len == 0 || str_has_any(field.name, "=:"))) {
        drop_record(parser, field.origin, "a field is a name, a blank and a value");
    } else if (field.value.len == 0) {
        diag_report(parser->diag, DIAG_EMPTY_FIELD, field.origin,
                    "%.*s has no value, so it is dropped%s", SHOWN(field.name),
                    parser->record.scope.kind == SCOPE_ACTION
                        ? ""
                        : ", and CDE drops the fields after it too");
    } else if (parser->record.count == DT_MAX_FIELDS) {
        char why[64];

        snprintf(why, sizeof why, "it has more than %d fields", DT_MAX_FIELDS);
        drop_record(parser, field.origin, why);
    } else {
        parser->record.fields[parser->record.count++] = field;
    }
}

static void continue_field(struct dt_parser *parser, struct str indentation, struct origin at)
{
    sink_remark(parser->job->sink,
                &(struct remark){
                    .kind = REMARK_CONTINUATION,
                    .at = at,
                    .related = parser->field_at,
                    .text = str_skip(buf_str(&parser->field), parser->field.len - 1),
                    .detail = indentation,
                });
    if ((parser->job->dialect & DT_AS_LIBRARY) == 0)
        buf_add(&parser->field, indentation);
    buf_putc(&parser->lines, '\n');
    buf_add(&parser->lines, indentation);
    parser->field_at.end = at.end;
}

static void finish_continued_field(struct dt_parser *parser)
{
    struct arena *lasting = parser->job->reader->arena;

    dt_note_continued(lasting, &parser->record.scope, parser->field_at,
                      str_copy(lasting, buf_str(&parser->lines)));
    add_field(parser, buf_str(&parser->field));
}

static void read_field_line(struct dt_parser *parser, struct str indentation, struct str text,
                            struct origin at)
{
    bool was_continuing = parser->continuing;

    text = str_rtrim(text, is_space);
    parser->continuing = str_ends(text, "\\") && !str_ends(text, "\\\\");
    if (was_continuing) {
        continue_field(parser, indentation, at);
    } else {
        parser->field_at = at;
        parser->field.len = 0;
        parser->lines.len = 0;
    }
    if (!was_continuing && !parser->continuing) {
        add_field(parser, text);
        return;
    }
    buf_add(&parser->lines, text);
    if (parser->continuing) {
        buf_add(&parser->field, str_head(text, text.len - 1));
        return;
    }
    buf_add(&parser->field, text);
    finish_continued_field(parser);
}

static void read_inside(struct dt_parser *parser, struct str indentation, struct str text,
                        struct origin at)
{
    text = str_ltrim(dt_substitute(&parser->variables, text, at), is_space);
    if (text.len == 0 || text.ptr[0] == '#')
        return;
    if (str_eat(&text, "set "))
        read_set(parser, text, at);
    else if (parser->place == BEFORE_BRACE && text.ptr[0] == '{')
        parser->place = IN_RECORD;
    else if (parser->place == BEFORE_BRACE)
        drop_record(parser, parser->record.scope.origin, "the line after its header is not a {");
    else if (text.ptr[0] == '{')
        drop_record(
            parser, at,
            "it has a second {; if a } is missing, the record that starts here is lost too");
    else if (text.ptr[0] == '}')
        end_record(parser, at);
    else
        read_field_line(parser, indentation, text, at);
}

/* An argument that holds only fields amends the record that -s names. */
static void begin_patch_if_loose(struct dt_parser *parser, struct str line, struct origin at)
{
    const char *name = parse_loose_scope(parser->job);
    struct str word = str_cut_word(&line);

    if (name == NULL || dt_kind_of(word) != SCOPE_ANY || str_is(word, "set"))
        return;
    begin_record(parser, parser->job->options->scope_kind, str_of(name), at);
    parser->record.scope.is_patch = true;
    parser->place = IN_RECORD;
}

static void read_line(struct dt_parser *parser, struct str line)
{
    struct str text = str_trim(line);
    struct origin at = origin_of(parser->job->source, text);

    if (text.len == 0 || reader_rejects_line(parser->job->reader, at))
        return;
    if (text.ptr[0] == '#') {
        sink_remark(parser->job->sink,
                    &(struct remark){.kind = REMARK_COMMENT, .at = at, .text = text});
        return;
    }
    if (!parser->past_first_line)
        begin_patch_if_loose(parser, line, at);
    if (parser->place == OUTSIDE)
        read_outside(parser, str_between(text.ptr, str_end(line)), at);
    else
        read_inside(parser, str_between(line.ptr, text.ptr), str_between(text.ptr, str_end(line)),
                    at);
    parser->past_first_line = true;
}

void dt_parse(const struct parse_job *job)
{
    struct dt_parser parser = {
        .job = job, .diag = job->reader->diag, .variables.reader = job->reader};

    for (struct str rest = job->source->text;
         rest.len > 0 && !parser.abandoned && !parser.diag->stopped;)
        read_line(&parser, str_cut(&rest, '\n'));
    if (parser.place != OUTSIDE && parser.record.scope.is_patch)
        end_record(&parser, source_end(job->source));
    else if (parser.place != OUTSIDE && !parser.abandoned)
        drop_record(&parser, parser.record.scope.origin, "the file ends before its closing brace");

    dt_variables_free(&parser.variables);
    arena_free(&parser.texts);
    buf_free(&parser.field);
    buf_free(&parser.lines);
}
