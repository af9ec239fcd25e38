/*
 * The check of a .dt database, and those of its parts that hold for any field or record.
 *
 * Besides plain faults, two kinds of finding run through all the parts. cde-differs is text that
 * CDE's manual and its library read differently. cde-defect is sound text that resq reads as it was
 * meant, but that runs into a bug of the library.
 */
#include "lint/dt/dt.h"

#include "base/path.h"
#include "db/dt/spelling.h"
#include "db/dt/value.h"

/* What fits into the buffer that CDE copies a value into. */
enum { CDE_VALUE_LIMIT = 1023 };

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
    struct dt_actions actions = {0};

    check_encodings(reader, "CDE", false);
    dt_check_text(reader, db);
    for (size_t i = 0; i < db->scopes.count; i++) {
        const struct scope *record = db->scopes.items[i];

        if (record->generated || record->removed)
            continue;
        if (record->beaten_by != NULL)
            check_lost_record(reader->diag, record);
        check_record(reader, db, record);
    }
    dt_collect_actions(reader, db, &actions);
    dt_check_actions(reader, db, &actions);
    dt_check_reachable(reader->diag, &actions);
    VEC_FREE(&actions);
}
