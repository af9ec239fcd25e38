/*
 * Checks of a DATA_CRITERIA record. A fault is what keeps a term from ever being true. A defect is
 * a bug of CDE's that a sound term runs into.
 */
#include "lint/dt/dt.h"
#include "matcher/dt/type.h"

/* The size of the buffer that CDE copies a term into, with a NUL after it. */
enum { CDE_TERM_BUFFER = 100 };

static struct origin place_of(const struct dt_test *test, const struct dt_term *term)
{
    return origin_narrow(entry_value_origin(test->field), term->written);
}

static bool has_blank_before(const struct dt_term *term)
{
    bool follows_operator = term->joined_by != '\0' || term->negated;

    return follows_operator && is_space(str_at(term->written, 0));
}

static bool has_blank_after(const struct dt_test *test, size_t index)
{
    bool precedes_operator = index + 1 < test->term_count;

    return precedes_operator && is_space(str_last(test->terms[index].written));
}

/* CONTENT passes over blanks between words, and a string may well end in one. */
static bool has_stray_blank(const struct dt_test *test, size_t index)
{
    const struct dt_term *term = &test->terms[index];

    if (test->kind != TEST_CONTENT)
        return has_blank_before(term) || has_blank_after(test, index);
    if (!has_blank_after(test, index) || !is_space(str_last(term->operand)))
        return false;
    /* Blanks on both sides of the operator show that they are only layout. */
    return has_blank_before(&test->terms[index + 1]);
}

static void offer_to_trim_terms(struct diag *diag, struct finding *finding,
                                const struct dt_test *test)
{
    struct buf mended = {0};

    /* Writing the terms back would lose a variable or a continuation, or cut an escape in two. */
    if (!source_holds(test->field->origin.source, test->terms[0].written))
        return;
    if (str_has(test->field->value, '\\'))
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

/* Returns whether it found one. */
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
    bool is_name = test->kind == TEST_NAME || test->kind == TEST_LINK_NAME;
    bool is_path = test->kind == TEST_PATH || test->kind == TEST_LINK_PATH;

    if (term->fault != NULL)
        return term->fault;
    if (is_name && str_has(term->written, '/') && !str_has(term->written, '['))
        return "a name has no slash";
    if (is_path && !is_one_of(term->written.ptr[0], "/*?[\\"))
        return "paths are absolute, so it must start with / or *";
    return NULL;
}

static bool escapes_special_character(struct str pattern)
{
    for (size_t i = 0; i < pattern.len; i++) {
        if (pattern.ptr[i] != '\\')
            continue;
        i++;
        if (is_one_of(str_at(pattern, i), "*?[&|"))
            return true;
    }
    return false;
}

static const char *pattern_defect(struct str pattern)
{
    if (str_has_text(pattern, "[!") || str_has_text(pattern, "[]") || str_has_text(pattern, "[[:"))
        return "CDE's brackets know no !, ] or character class";
    if (escapes_special_character(pattern))
        return "CDE drops the backslash too early, so the character after it stays special";
    if (str_ends(pattern, "**"))
        return "CDE lets a final ** match no empty text";
    return NULL;
}

static const char *mode_defect(struct str letters)
{
    if (str_has(letters, 's'))
        return "CDE never finds the mode s";
    if (str_has(letters, 'l'))
        return "CDE finds the mode l in any file once it has tested for it";
    return NULL;
}

static const char *defect_of(const struct dt_test *test, const struct dt_term *term)
{
    switch (test->kind) {
    case TEST_NAME:
    case TEST_PATH:
        return pattern_defect(term->written);
    case TEST_LINK_NAME:
    case TEST_LINK_PATH:
        return "CDE compares a link's text less its last byte, and a plain file's own name";
    case TEST_MODE:
        return mode_defect(term->operand);
    default:
        return NULL;
    }
}

static enum diag_id rule_for_fault(enum dt_test_kind kind)
{
    if (kind == TEST_MODE)
        return DIAG_BAD_MODE;
    return kind == TEST_CONTENT ? DIAG_BAD_CONTENT : DIAG_BAD_PATTERN;
}

static bool has_several_permissions(struct str letters)
{
    return str_has(letters, 'r') + str_has(letters, 'w') + str_has(letters, 'x') > 1;
}

static void check_term(struct diag *diag, const struct dt_test *test, const struct dt_term *term,
                       bool ignores_faults)
{
    const char *fault = ignores_faults ? NULL : fault_of(test, term);
    const char *defect = defect_of(test, term);
    struct origin at = place_of(test, term);

    if (fault != NULL)
        diag_report(diag, rule_for_fault(test->kind), at, "the term '%.*s' is never true: %s",
                    SHOWN(term->written), fault);
    else if (term->written.len >= CDE_TERM_BUFFER)
        diag_report(diag, DIAG_CDE_DEFECT, at, "a term of %d bytes or more overruns CDE's memory",
                    CDE_TERM_BUFFER);
    else if (defect != NULL)
        diag_report(diag, DIAG_CDE_DEFECT, at, "%s", defect);
    if (test->kind == TEST_MODE && has_several_permissions(term->operand))
        diag_report(diag, DIAG_CDE_DIFFERS, at,
                    "the manual needs any one of the permissions in '%.*s', and CDE needs all",
                    SHOWN(term->operand));
}

static bool mixes_operators(const struct dt_test *test)
{
    /* The first operator is that of the second term. */
    for (size_t i = 2; i < test->term_count; i++)
        if (test->terms[i].joined_by != test->terms[1].joined_by)
            return true;
    return false;
}

static void check_test(struct diag *diag, const struct dt_test *test)
{
    bool has_blank = check_blanks(diag, test);
    /* What the environment makes of a term here says nothing about the desktop. */
    bool uses_environment = str_has(test->field->value, '$');

    for (size_t i = 0; i < test->term_count; i++)
        check_term(diag, test, &test->terms[i], has_blank || uses_environment);
    if (mixes_operators(test))
        diag_report(
            diag, DIAG_CDE_DIFFERS, test->field->origin,
            "& and | are mixed: the manual groups them from the left, and CDE from the right");
}

static bool is_buffer_letter(char c)
{
    return c == 'f' || c == 'r';
}

/* By the manual, a buffer is a readable plain file and nothing else. */
static bool fails_a_buffer(const struct dt_test *mode)
{
    for (size_t i = 0; i < mode->term_count; i++)
        if (str_all(mode->terms[i].operand, is_buffer_letter) == mode->terms[i].negated)
            return true;
    return false;
}

static void check_for_buffers(struct diag *diag, const struct dt_test *test, bool can_match_buffer)
{
    if (test->kind == TEST_MODE && fails_a_buffer(test))
        diag_report(diag, DIAG_CDE_DIFFERS_SLIGHTLY, test->field->origin,
                    "a buffer passes this test in CDE, but not by the manual");
    if (dt_test_concerns_path(test) && can_match_buffer)
        diag_report(diag, DIAG_CDE_DIFFERS_SLIGHTLY, test->field->origin,
                    "a buffer passes this test by the manual, but not in CDE");
}

/* CDE takes a record's key from the end of its pattern, whatever operators come before. */
static void check_key(struct diag *diag, const struct db *db, const struct scope *record)
{
    const struct entry *field = dt_field(db, record, STR("NAME_PATTERN"));
    struct str key = dt_criteria_key(db, record);

    if (key.len == 0)
        return;
    if (field == NULL)
        field = dt_field(db, record, STR("PATH_PATTERN"));

    bool matches_other_names = str_has(field->value, '|') || str_starts(field->value, "!");
    if (matches_other_names || str_has_any(key, "\\&"))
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
        check_for_buffers(reader->diag, &test, can_match_buffer);
    }
    check_key(reader->diag, db, record);
    check_type(reader, db, record);
}
