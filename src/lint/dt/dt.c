/*
 * The check of a .dt database, and those of its parts that hold for any line, field or record.
 *
 * Besides plain faults, two kinds of finding run through all the parts. cde-differs is text that
 * CDE's manual and its library read differently. cde-defect is sound text that resq reads as it was
 * meant, but that runs into a bug of the library.
 */
#include "lint/dt/dt.h"

#include "base/path.h"

/* What fits into the buffer that CDE copies a value into. */
enum { CDE_VALUE_LIMIT = 1023 };

/* What fits into the buffer that CDE reads a line into. */
enum { CDE_LINE_LIMIT = 1022 };

static void check_lines(struct diag *diag, const struct source *source)
{
    struct str line = STR("");

    for (struct str rest = source->text; rest.len > 0;) {
        line = str_cut(&rest, '\n');
        if (line.len > CDE_LINE_LIMIT)
            diag_report(diag, DIAG_CDE_DEFECT, origin_of(source, str_skip(line, CDE_LINE_LIMIT)),
                        "CDE splits a line of over %d bytes, and loses a byte", CDE_LINE_LIMIT);
    }
    if (str_ends(source->text, "\n") || source_is_typed(source) || !str_is(str_trim(line), "}"))
        return;

    struct finding *finding =
        diag_report(diag, DIAG_CDE_DEFECT, source_end(source),
                    "without a newline after it CDE loses this brace, and with it the record");
    diag_offer_fix(diag, finding, source_end(source), STR("\n"));
}

static void check_version(struct diag *diag, const struct remark *set)
{
    struct str blanks = set->detail;

    if (!str_eat(&blanks, DT_VERSION) || !str_all(blanks, is_space))
        return;

    struct origin at = origin_narrow(set->at, blanks);
    struct finding *finding = diag_report(diag, DIAG_CDE_DEFECT, at,
                                          "the blank after the version makes CDE drop the file");
    diag_offer_fix(diag, finding, at, STR(""));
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

static void check_first_definition(struct diag *diag, const struct remark *set)
{
    if (!is_first_statement(set->at))
        return;

    struct finding *finding =
        diag_report(diag, DIAG_CDE_DEFECT, set->at,
                    "CDE drops a file that opens with any set line but the version");
    /* A version line further down would then be a second one. */
    if (!str_has_text(set->at.source->text, "DtDbVersion"))
        diag_offer_fix(diag, finding, origin_start(origin_lines(set->at)), STR(DT_VERSION_LINE));
}

static void check_leading_reference(struct diag *diag, const struct remark *set,
                                    const struct table *defined)
{
    struct dt_reference reference;
    struct str value = set->detail;

    if (!dt_cut_reference(&value, &reference) || reference.before.len > 0)
        return;
    if (table_find(defined, reference.name) != NULL)
        diag_report(diag, DIAG_CDE_DEFECT, set->at,
                    "CDE looks for %.*s in the environment when it starts a variable's value",
                    SHOWN(reference.written));
}

static void check_definitions(struct diag *diag, const struct db *db)
{
    const struct source *source = NULL;
    struct table defined = {0}; /* so far in this source */

    for (size_t i = 0; i < db->remarks.count; i++) {
        const struct remark *set = &db->remarks.items[i];

        if (set->kind != REMARK_DEFINITION)
            continue;

        bool is_first_of_file = set->at.source != source;
        if (is_first_of_file) {
            source = set->at.source;
            table_free(&defined);
        }
        if (str_is(set->text, "DtDbVersion"))
            check_version(diag, set);
        else if (is_first_of_file)
            check_first_definition(diag, set);
        check_leading_reference(diag, set, &defined);
        table_put(&defined, set->text, NULL, NULL);
    }
    table_free(&defined);
}

/* After a blank, or in a shell command, more blanks rarely matter. In a test they always do. */
static bool indentation_matters(const struct remark *continuation)
{
    struct str field = origin_text(continuation->related);
    struct str name = str_cut_word(&field);

    if (dt_is_criteria_field(name))
        return true;
    return !is_space(str_last(continuation->text)) && !str_is(name, "EXEC_STRING");
}

static bool is_same_field(struct origin a, struct origin b)
{
    return a.source == b.source && a.start == b.start;
}

/* Where the indentation hardly matters, one note is enough for a whole field. */
static void check_continuations(struct diag *diag, const struct db *db)
{
    static const char message[] =
        "the manual keeps this line's indentation in the value, and CDE drops it";
    struct origin last_reported = NOWHERE;

    for (size_t i = 0; i < db->remarks.count; i++) {
        const struct remark *remark = &db->remarks.items[i];

        if (remark->kind != REMARK_CONTINUATION || remark->detail.len == 0)
            continue;
        if (indentation_matters(remark))
            diag_report(diag, DIAG_CDE_DIFFERS, remark->at, "%s", message);
        else if (!is_same_field(last_reported, remark->related))
            diag_report(diag, DIAG_CDE_DIFFERS_SLIGHTLY, remark->at, "%s", message);
        last_reported = remark->related;
    }
}

/* lint may run where the desktop's own variables are not set. */
static bool is_in_environment(struct arena *arena, struct str name)
{
    if (str_in(name, "HOME USER LOGNAME SHELL PATH LANG DISPLAY TERM TZ MAIL EDITOR PAGER PWD"))
        return true;
    if (str_starts(name, "DT"))
        return true;
    return getenv(str_copy(arena, name).ptr) != NULL;
}

static void check_references(struct reader *reader, const struct entry *field)
{
    struct dt_reference reference;
    struct str rest = field->value;
    bool after_multibyte = false;

    while (dt_cut_reference(&rest, &reference)) {
        struct origin at = origin_narrow(entry_value_origin(field), reference.written);

        if (str_span(reference.before, is_ascii) < reference.before.len)
            after_multibyte = true;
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

/* Only a "# " straight after the first word is taken for a comment, and never in free text. */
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

static bool in_one_directory(struct origin a, struct origin b)
{
    return str_eq(path_directory(str_of(a.source->path)), path_directory(str_of(b.source->path)));
}

static void check_lost_record(struct diag *diag, const struct scope *record)
{
    const struct scope *winner = record->beaten_by;

    /* A record that loses to a later one had declared itself a stand-in. */
    if (winner->order >= record->order)
        return;
    /* To override a record from an earlier directory of the search path is the way it is done. */
    if (!in_one_directory(winner->origin, record->origin))
        return;
    diag_report(diag, DIAG_DUPLICATE_RECORD, record->origin,
                "%s %.*s is dropped: the one at %s:%zu came first%s", dt_keyword(record->kind),
                SHOWN(record->name), PLACE(winner->origin),
                record->kind == SCOPE_ACTION ? ", and takes the same arguments" : "");
}

static void check_record_name(struct diag *diag, const struct scope *record)
{
    if (str_span(record->name, is_ascii) < record->name.len)
        diag_report(diag, DIAG_NAME_CHARS, origin_narrow(record->origin, record->name),
                    "the name %.*s is not ASCII, so its bytes differ from locale to locale",
                    SHOWN(record->name));
}

static void check_record(struct reader *reader, const struct db *db, const struct scope *record)
{
    check_record_name(reader->diag, record);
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
        check_lines(reader->diag, reader_source(reader, i));
    check_definitions(reader->diag, db);
    check_continuations(reader->diag, db);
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
