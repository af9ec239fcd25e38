#include "matcher/dt_type.h"

#include <fnmatch.h>

#include "base/path.h"
#include "db/dt_value.h"
#include "matcher/dt_order.h"

static struct str keyed_pattern(const struct db *db, const struct scope *record)
{
    struct str pattern = dt_text(db, record, "NAME_PATTERN", "");

    return pattern.len > 0 ? pattern : dt_text(db, record, "PATH_PATTERN", "");
}

static struct str suffix_of(struct str name)
{
    return str_skip(name, str_find_last(name, '.'));
}

struct str dt_criteria_key(const struct db *db, const struct scope *record)
{
    struct str name = path_name(keyed_pattern(db, record));

    if (!str_has_any(name, "*?[$"))
        return name;
    return str_has_any(suffix_of(name), "*?[$") ? STR("") : suffix_of(name);
}

/*
 * A record with a key is tried first for names that have the key. It must be tried for other names
 * too if its pattern has anything that the key overlooks; CDE does not, and misses matches.
 */
void dt_typer_build(struct dt_typer *typer)
{
    struct record_list sorted = {0};

    dt_sort_criteria(typer->db, &sorted);
    for (size_t i = 0; i < sorted.count; i++)
        VEC_PUSH(&typer->criteria, (struct dt_criteria){.record = sorted.items[i]});
    VEC_FREE(&sorted);

    for (size_t i = typer->criteria.count; i > 0; i--) {
        struct dt_criteria *criteria = &typer->criteria.items[i - 1];
        struct str key = dt_criteria_key(typer->db, criteria->record);

        if (key.len > 0) {
            struct table_item *item = table_put(&typer->by_key, key, NULL, NULL);
            criteria->next_with_key = item->pointer;
            item->pointer = criteria;
        }
        if (key.len == 0 || str_has_any(keyed_pattern(typer->db, criteria->record), "&|!\\[$"))
            VEC_PUSH(&typer->unkeyed, criteria);
    }
}

static void prepare(struct dt_typer *typer, struct dt_criteria *criteria)
{
    const struct scope *record = criteria->record;
    const struct entry *type = dt_field(typer->db, record, STR("DATA_ATTRIBUTES_NAME"));
    struct dt_test *tests = arena_alloc(typer->reader->arena, record->entry_count * sizeof *tests);

    for (size_t i = 0; i < record->entry_count; i++) {
        const struct entry *field = dt_field_at(typer->db, record, i);
        if (dt_test_kind_of(field->name) == TEST_NONE)
            continue;

        struct dt_test test = dt_read_test(typer->reader, field);
        size_t place = criteria->test_count++;
        for (; place > 0 && tests[place - 1].kind > test.kind; place--)
            tests[place] = tests[place - 1];
        tests[place] = test;
    }
    criteria->tests = tests;
    criteria->type = type != NULL ? dt_value(typer->reader, type) : STR("");
    if (criteria->type.len == 0)
        criteria->type = STR("UNKNOWN");
    criteria->is_prepared = true;
}

/* Some terms do more than hold or fail: they set `verdict`, a type that ends the search. */
struct evaluation {
    struct dt_subject *subject;
    bool as_library;
    struct str verdict;
};

static bool pattern_holds(const struct dt_term *term, struct str text)
{
    return text.len > 0 && fnmatch(term->operand.ptr, text.ptr, 0) == 0;
}

static bool mode_holds(struct evaluation *state, struct str letters)
{
    bool wants_access = false, has_access = false;

    for (size_t i = 0; i < letters.len; i++) {
        bool holds = dt_subject_has_mode(state->subject, letters.ptr[i]);

        if (holds && letters.ptr[i] == 'd')
            state->verdict = dt_subject_declared_type(state->subject);
        if (!state->as_library && is_one_of(letters.ptr[i], "rwx")) {
            wants_access = true;
            has_access |= holds;
        } else if (!holds) {
            return false;
        }
    }
    return wants_access == has_access;
}

static bool meets_bad_link(struct evaluation *state)
{
    enum dt_presence presence = dt_subject_examine(state->subject);

    if (presence == SUBJECT_DANGLING || presence == SUBJECT_LOOPING)
        state->verdict = presence == SUBJECT_DANGLING ? STR("BROKEN_LINK") : STR("RECURSIVE_LINK");
    return state->verdict.len > 0;
}

static bool term_holds(struct evaluation *state, enum dt_test_kind kind, const struct dt_term *term)
{
    struct dt_subject *subject = state->subject;

    if ((kind == TEST_MODE || kind == TEST_CONTENT) && meets_bad_link(state))
        return false;
    if (kind == TEST_MODE)
        return mode_holds(state, term->operand) && term->fault == NULL;
    if (term->fault != NULL)
        return false;
    switch (kind) {
    case TEST_PATH:
        return pattern_holds(term, subject->path);
    case TEST_NAME:
        return pattern_holds(term, subject->name);
    case TEST_LINK_PATH:
        return pattern_holds(term, dt_subject_link_target(subject));
    case TEST_LINK_NAME:
        return pattern_holds(term, path_name(dt_subject_link_target(subject)));
    default:
        return term->names_file ? dt_subject_has_file(subject, term->operand)
                                : dt_subject_has_bytes(subject, term->offset, term->operand);
    }
}

/* Once an operator is decided, the manual passes over one term and the library over all the rest.
 */
static bool test_holds(struct evaluation *state, const struct dt_test *test)
{
    bool value = false;

    for (size_t i = 0; i < test->term_count && state->verdict.len == 0; i++) {
        const struct dt_term *term = &test->terms[i];

        if (term->joined_by != (value ? '|' : '&'))
            value = term_holds(state, test->kind, term) != term->negated;
        else if (state->as_library)
            break;
    }
    return value;
}

static bool concerns_path(const struct dt_test *test)
{
    return test->kind == TEST_PATH || test->kind == TEST_LINK_PATH || test->kind == TEST_LINK_NAME;
}

/* Whether a test is let pass because the subject is a buffer. */
static bool is_waived(const struct evaluation *state, const struct dt_criteria *criteria,
                      const struct dt_test *test)
{
    if (state->as_library)
        return test->kind == TEST_MODE;
    for (size_t i = 0; i < criteria->test_count && concerns_path(test); i++)
        if (criteria->tests[i].kind == TEST_NAME || criteria->tests[i].kind == TEST_CONTENT)
            return true;
    return false;
}

struct dt_trial dt_try(struct dt_typer *typer, struct dt_criteria *criteria,
                       struct dt_subject *subject)
{
    struct evaluation state = {.subject = subject,
                               .as_library = (typer->db->dialect & DT_AS_LIBRARY) != 0};

    if (!criteria->is_prepared)
        prepare(typer, criteria);
    for (size_t i = 0; i < criteria->test_count; i++) {
        const struct dt_test *test = &criteria->tests[i];

        if (subject->is_buffer && is_waived(&state, criteria, test))
            continue;
        bool impossible = subject->is_buffer && !state.as_library && concerns_path(test);
        if (impossible || !test_holds(&state, test) || state.verdict.len > 0)
            return (struct dt_trial){criteria, test, i, state.verdict};
    }
    return (struct dt_trial){criteria, NULL, criteria->test_count, criteria->type};
}

struct dt_trial dt_find_type(struct dt_typer *typer, struct dt_subject *subject)
{
    const struct str keys[] = {subject->name, suffix_of(subject->name)};
    struct dt_trial trial = {0};

    for (size_t i = 0; i < COUNT_OF(keys); i++)
        for (struct dt_criteria *next = table_get(&typer->by_key, keys[i]);
             next != NULL && trial.type.len == 0; next = next->next_with_key)
            trial = dt_try(typer, next, subject);
    /* A key that came from a path says nothing about a buffer. */
    for (size_t i = 0; subject->is_buffer && i < typer->criteria.count && trial.type.len == 0; i++)
        trial = dt_try(typer, &typer->criteria.items[i], subject);
    for (size_t i = typer->unkeyed.count; !subject->is_buffer && i > 0 && trial.type.len == 0; i--)
        trial = dt_try(typer, typer->unkeyed.items[i - 1], subject);
    return trial.type.len > 0 ? trial : (struct dt_trial){.type = STR("UNKNOWN")};
}

void dt_typer_free(struct dt_typer *typer)
{
    VEC_FREE(&typer->criteria);
    table_free(&typer->by_key);
    VEC_FREE(&typer->unkeyed);
}
