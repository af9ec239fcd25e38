/* Checks of a DATA_CRITERIA record. */
#include "db/dt_value.h"
#include "lint/dt.h"
#include "matcher/dt_type.h"

/* The size of the buffer that CDE copies a term into, with a NUL after it. */
enum { CDE_TERM_BUFFER = 100 };

static struct origin place_of(const struct dt_test *test, const struct dt_term *term)
{
    return origin_narrow(entry_value_origin(test->field), term->written);
}

static bool has_blank_before(const struct dt_term *term)
{
    return (term->joined_by != '\0' || term->negated) && is_space(str_at(term->written, 0));
}

static bool has_blank_after(const struct dt_test *test, size_t index)
{
    return index + 1 < test->term_count && is_space(str_last(test->terms[index].written));
}

/* CONTENT passes over blanks between words, and a string may well end in one. */
static bool has_stray_blank(const struct dt_test *test, size_t index)
{
    const struct dt_term *term = &test->terms[index];

    if (test->kind != TEST_CONTENT)
        return has_blank_before(term) || has_blank_after(test, index);
    return has_blank_after(test, index) && is_space(str_last(term->operand)) &&
           has_blank_before(term + 1);
}

static void offer_to_trim_terms(struct diag *diag, struct finding *finding,
                                const struct dt_test *test)
{
    struct buf mended = {0};

    if (!source_holds(test->field->origin.source, test->terms[0].written) ||
        str_has(test->field->value, '\\'))
        return;
    for (size_t i = 0; i < test->term_count; i++) {
        if (i > 0)
            buf_putc(&mended, test->terms[i].joined_by);
        if (test->terms[i].negated)
            buf_putc(&mended, '!');
        buf_add(&mended, str_trim(test->terms[i].written));
    }
    diag_offer_fix(diag, finding, entry_value_origin(test->field), buf_str(&mended));
    buf_free(&mended);
}

static bool check_blanks(struct diag *diag, const struct dt_test *test)
{
    for (size_t i = 0; i < test->term_count; i++) {
        if (has_stray_blank(test, i)) {
            struct finding *finding =
                diag_report(diag, DIAG_OPERATOR_BLANK, place_of(test, &test->terms[i]),
                            "the blank beside the operator is part of the term '%.*s'",
                            SHOWN(test->terms[i].written));
            offer_to_trim_terms(diag, finding, test);
            return true;
        }
    }
    return false;
}

static const char *fault_of(const struct dt_test *test, const struct dt_term *term)
{
    bool is_name = test->kind == TEST_NAME || test->kind == TEST_LINK_NAME,
         is_path = test->kind == TEST_PATH || test->kind == TEST_LINK_PATH;

    if (term->fault != NULL)
        return term->fault;
    if (is_name && str_has(term->written, '/') && !str_has(term->written, '['))
        return "a name has no slash";
    return is_path && !is_one_of(term->written.ptr[0], "/*?[\\")
               ? "paths are absolute, so it must start with / or *"
               : NULL;
}

static const char *pattern_defect(struct str pattern)
{
    if (str_has_text(pattern, "[!") || str_has_text(pattern, "[]") || str_has_text(pattern, "[[:"))
        return "CDE's brackets know no !, ] or character class";
    for (size_t i = 0; i < pattern.len; i++)
        if (pattern.ptr[i] == '\\' && is_one_of(str_at(pattern, ++i), "*?[&|"))
            return "CDE drops the backslash too early, so the character after it stays special";
    return str_ends(pattern, "**") ? "CDE lets a final ** match no empty text" : NULL;
}

static const char *defect_of(const struct dt_test *test, const struct dt_term *term)
{
    if (test->kind == TEST_LINK_NAME || test->kind == TEST_LINK_PATH)
        return "CDE compares a link's text less its last byte, and a plain file's own name";
    if (test->kind == TEST_MODE && str_has_any(term->operand, "ls"))
        return str_has(term->operand, 's')
                   ? "CDE never finds the mode s"
                   : "CDE finds the mode l in any file once it has tested for it";
    return test->kind == TEST_NAME || test->kind == TEST_PATH ? pattern_defect(term->written)
                                                              : NULL;
}

static void check_term(struct diag *diag, const struct dt_test *test, const struct dt_term *term,
                       bool spares_faults)
{
    static const enum diag_id ids[] = {
        [TEST_PATH] = DIAG_BAD_PATTERN,      [TEST_NAME] = DIAG_BAD_PATTERN,
        [TEST_MODE] = DIAG_BAD_MODE,         [TEST_LINK_PATH] = DIAG_BAD_PATTERN,
        [TEST_LINK_NAME] = DIAG_BAD_PATTERN, [TEST_CONTENT] = DIAG_BAD_CONTENT,
    };

    const char *fault = spares_faults ? NULL : fault_of(test, term),
               *defect = defect_of(test, term);
    struct str letters = term->operand;

    if (fault != NULL)
        diag_report(diag, ids[test->kind], place_of(test, term),
                    "the term '%.*s' is never true: %s", SHOWN(term->written), fault);
    else if (term->written.len >= CDE_TERM_BUFFER)
        diag_report(diag, DIAG_CDE_DEFECT, place_of(test, term),
                    "a term of %d bytes or more overruns CDE's memory", CDE_TERM_BUFFER);
    else if (defect != NULL)
        diag_report(diag, DIAG_CDE_DEFECT, place_of(test, term), "%s", defect);
    if (test->kind == TEST_MODE &&
        str_has(letters, 'r') + str_has(letters, 'w') + str_has(letters, 'x') > 1)
        diag_report(diag, DIAG_CDE_DIFFERS, place_of(test, term),
                    "the manual needs any one of the permissions in '%.*s', and CDE needs all",
                    SHOWN(letters));
}

static void check_test(struct diag *diag, const struct dt_test *test)
{
    /* What the environment makes of a term here says nothing about the desktop. */
    bool spares_faults = check_blanks(diag, test) || str_has(test->field->value, '$');
    bool is_mixed = false;

    for (size_t i = 0; i < test->term_count; i++) {
        check_term(diag, test, &test->terms[i], spares_faults);
        is_mixed |= i > 1 && test->terms[i].joined_by != test->terms[i - 1].joined_by;
    }
    if (is_mixed)
        diag_report(
            diag, DIAG_CDE_DIFFERS, test->field->origin,
            "& and | are mixed: the manual groups them from the left, and CDE from the right");
}

static bool is_buffer_letter(char c)
{
    return c == 'f' || c == 'r';
}

static bool treats_buffers_differently(const struct dt_test *test)
{
    if (test->kind != TEST_MODE)
        return test->kind != TEST_NAME && test->kind != TEST_CONTENT;
    for (size_t i = 0; i < test->term_count; i++)
        if (str_all(test->terms[i].operand, is_buffer_letter) == test->terms[i].negated)
            return true;
    return false;
}

static void check_key(struct diag *diag, const struct db *db, const struct scope *record)
{
    const struct entry *field = dt_field(db, record, STR("NAME_PATTERN"));
    struct str key = dt_criteria_key(db, record);

    if (field == NULL)
        field = dt_field(db, record, STR("PATH_PATTERN"));
    if (key.len > 0 &&
        (str_has(field->value, '|') || str_starts(field->value, "!") || str_has_any(key, "\\&")))
        diag_report(diag, DIAG_CDE_DEFECT, field->origin,
                    "CDE tries this record only for names that end in '%.*s'", SHOWN(key));
}

static void check_type(struct reader *reader, const struct db *db, const struct scope *record)
{
    const struct entry *field = dt_field(db, record, STR("DATA_ATTRIBUTES_NAME"));

    if (field == NULL) {
        diag_report(reader->diag, DIAG_MISSING_TYPE, record->origin,
                    "%.*s has no DATA_ATTRIBUTES_NAME, so whatever it matches is UNKNOWN",
                    SHOWN(record->name));
        return;
    }
    struct str type = dt_value(reader, field);
    if (str_has_any(type, "&|") || str_starts(type, "!"))
        diag_report(reader->diag, DIAG_CDE_DEFECT, field->origin,
                    "CDE reads this name as an expression, and keeps only its first term");
    if (dt_record(db, SCOPE_ATTRIBUTES, type) == NULL &&
        !str_in(type, "UNKNOWN BROKEN_LINK RECURSIVE_LINK"))
        diag_report(reader->diag, DIAG_MISSING_TYPE, entry_value_origin(field),
                    "there is no DATA_ATTRIBUTES record %.*s", SHOWN(type));
}

void dt_check_criteria(struct reader *reader, const struct db *db, const struct scope *record)
{
    bool can_match_buffer = dt_field(db, record, STR("NAME_PATTERN")) != NULL ||
                            dt_field(db, record, STR("CONTENT")) != NULL;

    for (size_t i = 0; i < record->entry_count; i++) {
        const struct entry *field = dt_field_at(db, record, i);

        if (!dt_is_criteria_field(field->name) && !str_is(field->name, "IS_SYNTHETIC"))
            diag_report(reader->diag, DIAG_UNKNOWN_CRITERIA_FIELD, field->origin,
                        "criteria have no field %.*s, so it tests nothing", SHOWN(field->name));
        if (dt_test_kind_of(field->name) == TEST_NONE)
            continue;
        struct dt_test test = dt_read_test(reader, field);
        check_test(reader->diag, &test);
        if ((can_match_buffer || test.kind == TEST_MODE) && treats_buffers_differently(&test))
            diag_report(reader->diag, DIAG_CDE_DIFFERS_SLIGHTLY, field->origin,
                        "a buffer passes this test %s",
                        test.kind == TEST_MODE ? "in CDE, but not by the manual"
                                               : "by the manual, but not in CDE");
    }
    check_key(reader->diag, db, record);
    check_type(reader, db, record);
}
