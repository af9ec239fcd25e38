/* Checks of the text of .dt files: long lines, set lines and continued fields. */
#include "db/dt/value.h"
#include "lint/dt/dt.h"

/* What fits into the buffer that CDE reads a line into. */
enum { CDE_LINE_LIMIT = 1022 };

static void check_last_line(struct diag *diag, const struct source *source, struct str line)
{
    struct origin end = source_end(source);

    if (source_is_typed(source) || !str_is(str_trim(line), "}"))
        return;

    struct finding *finding =
        diag_report(diag, DIAG_CDE_DEFECT, end,
                    "without a newline after it CDE loses this brace, and with it the record");
    diag_offer_fix(diag, finding, end, STR("\n"));
}

static void check_lines(struct diag *diag, const struct source *source)
{
    struct str rest = source->text;

    while (rest.len > 0) {
        size_t remaining = rest.len;
        struct str line = str_cut(&rest, '\n');
        bool has_newline = line.len < remaining;

        if (line.len > CDE_LINE_LIMIT)
            diag_report(diag, DIAG_CDE_DEFECT, origin_of(source, str_skip(line, CDE_LINE_LIMIT)),
                        "CDE splits a line of over %d bytes, and loses a byte", CDE_LINE_LIMIT);
        if (!has_newline)
            check_last_line(diag, source, line);
    }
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

void dt_check_text(struct reader *reader, const struct db *db)
{
    for (size_t i = 0; i < reader->sources.count; i++)
        check_lines(reader->diag, reader_source(reader, i));
    check_definitions(reader->diag, db);
    check_continuations(reader->diag, db);
}
