/* Checks of a .dt database's files, variables and records. */
#include "lint/dt.h"

#include "base/path.h"
#include "db/dt_spelling.h"
#include "db/dt_value.h"

/* The sizes of CDE's buffers. */
enum { CDE_LINE_LIMIT = 1022, CDE_VALUE_LIMIT = 1023 };

static void check_line_lengths(struct diag *diag, const struct source *source)
{
    for (struct str rest = source->text; rest.len > 0;) {
        size_t before = rest.len;
        struct str line = str_cut(&rest, '\n'), text = str_trim(line);
        struct origin end = origin_end(origin_of(source, line));

        if (line.len > CDE_LINE_LIMIT)
            diag_report(diag, DIAG_CDE_DEFECT, origin_of(source, str_skip(line, CDE_LINE_LIMIT)),
                        "CDE splits a line of over %d bytes, and loses a byte", CDE_LINE_LIMIT);
        if (line.len == before && str_is(text, "}") && source->kind != SOURCE_ARGUMENT)
            diag_offer_fix(
                diag,
                diag_report(
                    diag, DIAG_CDE_DEFECT, end,
                    "without a newline after it CDE loses this brace, and with it the record"),
                end, STR("\n"));
    }
}

static bool is_first_statement(struct origin at)
{
    struct str before = str_head(at.source->text, at.start);

    while (before.len > 0) {
        struct str line = str_trim(str_cut(&before, '\n'));
        if (line.len > 0 && line.ptr[0] != '#')
            return false;
    }
    return true;
}

static void check_definition(struct diag *diag, const struct remark *set, struct table *defined,
                             bool is_first_of_file)
{
    struct dt_reference reference;
    struct str body = set->detail;

    if (str_is(set->text, "DtDbVersion")) {
        struct origin blanks = origin_narrow(set->at, str_skip(body, strlen("1.0")));
        if (str_is(str_trim(body), "1.0") && !str_is(body, "1.0"))
            diag_offer_fix(diag,
                           diag_report(diag, DIAG_CDE_DEFECT, blanks,
                                       "the blank after the version makes CDE drop the file"),
                           blanks, STR(""));
    } else if (is_first_of_file && is_first_statement(set->at)) {
        struct finding *finding =
            diag_report(diag, DIAG_CDE_DEFECT, set->at,
                        "CDE drops a file that opens with any set line but the version");
        if (!str_has_text(set->at.source->text, "DtDbVersion"))
            diag_offer_fix(diag, finding, origin_start(origin_lines(set->at)),
                           STR("set DtDbVersion=1.0\n"));
    }
    if (dt_cut_reference(&body, &reference) && reference.before.len == 0 &&
        table_find(defined, reference.name) != NULL)
        diag_report(diag, DIAG_CDE_DEFECT, set->at,
                    "CDE looks for %.*s in the environment when it starts a variable's value",
                    SHOWN(reference.written));
    table_put(defined, set->text, NULL, NULL);
}

/* After a blank, or in a shell command, more blanks rarely matter. In a test they always do. */
static void check_continuation(struct diag *diag, const struct remark *continuation,
                               const struct remark *previous)
{
    struct str written = origin_text(continuation->related), name = str_cut_word(&written);
    bool matters = dt_is_criteria_field(name) ||
                   (!is_space(str_last(continuation->text)) && !str_is(name, "EXEC_STRING"));
    bool is_same_field = previous != NULL && previous->kind == REMARK_CONTINUATION &&
                         previous->related.start == continuation->related.start;

    if (continuation->detail.len > 0 && (matters || !is_same_field))
        diag_report(diag, matters ? DIAG_CDE_DIFFERS : DIAG_CDE_DIFFERS_SLIGHTLY, continuation->at,
                    "the manual keeps this line's indentation in the value, and CDE drops it");
}

static void check_remarks(struct diag *diag, const struct db *db)
{
    const struct source *source = NULL;
    struct table defined = {0};

    for (size_t i = 0; i < db->remarks.count; i++) {
        const struct remark *remark = &db->remarks.items[i];

        if (remark->kind == REMARK_CONTINUATION)
            check_continuation(diag, remark, i > 0 ? remark - 1 : NULL);
        if (remark->kind != REMARK_DEFINITION)
            continue;
        if (remark->at.source != source)
            table_free(&defined);
        check_definition(diag, remark, &defined, remark->at.source != source);
        source = remark->at.source;
    }
    table_free(&defined);
}

/* lint may run where the desktop's own variables are not set. */
static bool is_in_environment(struct arena *arena, struct str name)
{
    return str_in(name,
                  "HOME USER LOGNAME SHELL PATH LANG DISPLAY TERM TZ MAIL EDITOR PAGER PWD") ||
           str_starts(name, "DT") || getenv(str_copy(arena, name).ptr) != NULL;
}

static void check_references(struct reader *reader, const struct entry *field)
{
    struct dt_reference reference;
    bool after_multibyte = false;

    for (struct str rest = field->value; dt_cut_reference(&rest, &reference);) {
        struct origin at = origin_narrow(entry_value_origin(field), reference.written);

        after_multibyte |= str_span(reference.before, is_ascii) < reference.before.len;
        if (!is_in_environment(reader->arena, reference.name))
            diag_report(reader->diag, DIAG_UNDEFINED_VARIABLE, at,
                        "%.*s is set neither above nor in the environment, so it is empty",
                        SHOWN(reference.written));
        else if (after_multibyte)
            diag_report(reader->diag, DIAG_CDE_DEFECT, at,
                        "in a UTF-8 locale CDE does not expand %.*s after a character beyond ASCII",
                        SHOWN(reference.written));
    }
}

static void check_inline_comment(struct diag *diag, const struct entry *field)
{
    struct str rest = field->value;

    str_cut_word(&rest);
    rest = str_ltrim(rest, is_space);
    if (str_starts(rest, "# ") && !str_in(field->name, "DESCRIPTION LABEL EXEC_STRING"))
        diag_report(diag, DIAG_INLINE_COMMENT, origin_narrow(entry_value_origin(field), rest),
                    "a comment cannot follow a value: this text is part of it");
}

static void check_attribute(struct diag *diag, const struct db *db, const struct entry *field)
{
    const struct entry *winner = dt_field(db, field->scope, field->name);
    size_t backquote = str_find(field->value, '`');

    if (winner != field && !str_eq(winner->value, field->value))
        diag_report(diag, DIAG_DUPLICATE, field->origin,
                    "%.*s is ignored: the one on line %zu counts", SHOWN(field->name),
                    origin_position(winner->origin).line);
    if (backquote < field->value.len)
        diag_report(diag, DIAG_BACKQUOTE,
                    origin_narrow(entry_value_origin(field), str_skip(field->value, backquote)),
                    "CDE gives the text in backquotes to a shell, with any file name in it; resq "
                    "leaves it as text");
}

/* To override a record from an earlier directory of the search path is the way it is done. */
static void check_lost_record(struct diag *diag, const struct scope *record)
{
    const struct scope *winner = record->beaten_by;

    if (winner->order < record->order &&
        str_eq(path_directory(str_of(winner->origin.source->path)),
               path_directory(str_of(record->origin.source->path))))
        diag_report(diag, DIAG_DUPLICATE_RECORD, record->origin,
                    "%s %.*s is dropped: the one at %s:%zu came first%s", dt_keyword(record->kind),
                    SHOWN(record->name), PLACE(winner->origin),
                    record->kind == SCOPE_ACTION ? ", and takes the same arguments" : "");
}

static void check_record(struct reader *reader, const struct db *db, const struct scope *record)
{
    for (size_t i = 0; i < record->entry_count; i++) {
        const struct entry *field = dt_field_at(db, record, i);

        check_references(reader, field);
        check_inline_comment(reader->diag, field);
        if (dt_joined_as_library(reader->arena, field).value.len > CDE_VALUE_LIMIT)
            diag_report(reader->diag, DIAG_CDE_DEFECT, field->origin,
                        "a value of over %d bytes overruns CDE's memory", CDE_VALUE_LIMIT);
        if (record->kind == SCOPE_ATTRIBUTES && entry_is_listed(field, true))
            check_attribute(reader->diag, db, field);
    }
    if (record->kind == SCOPE_CRITERIA)
        dt_check_criteria(reader, db, record);
}

void dt_check(const struct parse_job *job, const struct db *db)
{
    struct reader *reader = job->reader;

    check_encodings(reader, "CDE", false);
    for (size_t i = 0; i < reader->sources.count; i++)
        check_line_lengths(reader->diag, reader_source(reader, i));
    check_remarks(reader->diag, db);
    for (size_t i = 0; i < db->scopes.count; i++) {
        const struct scope *record = db->scopes.items[i];

        if (record->generated || record->removed)
            continue;
        if (record->beaten_by != NULL)
            check_lost_record(reader->diag, record);
        check_record(reader, db, record);
    }
    dt_check_actions(reader, db);
}
