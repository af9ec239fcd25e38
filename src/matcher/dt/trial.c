/*
 * A record matches if all of its tests hold. Two things end the whole search instead, with a type
 * of their own: a broken link, and a directory that declares its type. They do so only when a test
 * looks at the subject in that way, so the order of tests and terms matters.
 */
#include "matcher/dt/trial.h"

#include <assert.h>
#include <fnmatch.h>

#include "base/path.h"

struct evaluation {
    struct dt_subject *subject;
    bool as_library;
    struct str verdict; /* a type that ends the search, or empty */
};

static bool pattern_holds(const struct dt_term *term, struct str text)
{
    return text.len > 0 && fnmatch(term->operand.ptr, text.ptr, 0) == 0;
}

/* All the letters must hold, except that by the manual any one of r, w and x will do. */
static bool mode_holds(struct evaluation *state, struct str letters)
{
    bool wants_permission = false;
    bool has_permission = false;

    for (size_t i = 0; i < letters.len; i++) {
        char letter = letters.ptr[i];
        bool holds = dt_subject_has_mode(state->subject, letter);

        if (holds && letter == 'd')
            state->verdict = dt_subject_declared_type(state->subject);
        if (!state->as_library && is_one_of(letter, "rwx")) {
            wants_permission = true;
            has_permission |= holds;
        } else if (!holds) {
            return false;
        }
    }
    return has_permission || !wants_permission;
}

static bool stops_at_broken_link(struct evaluation *state)
{
    enum dt_presence presence = dt_subject_examine(state->subject);

    if (presence == SUBJECT_DANGLING)
        state->verdict = STR("BROKEN_LINK");
    else if (presence == SUBJECT_LOOPING)
        state->verdict = STR("RECURSIVE_LINK");
    return state->verdict.len > 0;
}

static bool content_holds(struct dt_subject *subject, const struct dt_term *term)
{
    if (term->names_file)
        return dt_subject_has_file(subject, term->operand);
    return dt_subject_has_bytes(subject, term->offset, term->operand);
}

static bool term_holds(struct evaluation *state, enum dt_test_kind kind, const struct dt_term *term)
{
    struct dt_subject *subject = state->subject;
    bool is_sound = term->fault == NULL;

    switch (kind) {
    case TEST_PATH:
        return is_sound && pattern_holds(term, subject->path);
    case TEST_NAME:
        return is_sound && pattern_holds(term, subject->name);
    case TEST_LINK_PATH:
        return is_sound && pattern_holds(term, dt_subject_link_target(subject));
    case TEST_LINK_NAME:
        return is_sound && pattern_holds(term, path_name(dt_subject_link_target(subject)));
    case TEST_MODE:
        if (stops_at_broken_link(state))
            return false;
        /* Even a faulty term is run, since a "d" before the fault may end the search. */
        return mode_holds(state, term->operand) && is_sound;
    case TEST_CONTENT:
        if (stops_at_broken_link(state))
            return false;
        return is_sound && content_holds(subject, term);
    case TEST_NONE:
        break;
    }
    return false;
}

/*
 * "true | x" and "false & x" are decided without x. The manual then passes over that one term, and
 * the library over all the rest.
 */
static bool test_holds(struct evaluation *state, const struct dt_test *test)
{
    bool value = false;

    for (size_t i = 0; i < test->term_count && state->verdict.len == 0; i++) {
        const struct dt_term *term = &test->terms[i];
        char deciding_operator = value ? '|' : '&';

        if (term->joined_by == deciding_operator) {
            if (state->as_library)
                break;
            continue;
        }
        value = term_holds(state, test->kind, term);
        if (term->negated)
            value = !value;
    }
    return value;
}

static bool tests_name_or_content(const struct dt_criteria *criteria)
{
    for (size_t i = 0; i < criteria->test_count; i++)
        if (criteria->tests[i].kind == TEST_NAME || criteria->tests[i].kind == TEST_CONTENT)
            return true;
    return false;
}

/*
 * The library lets a buffer pass any test of its mode. The manual lets it pass those of its path,
 * as long as the record has something else to tell it by.
 */
static bool passes(struct evaluation *state, const struct dt_criteria *criteria,
                   const struct dt_test *test)
{
    if (state->subject->is_buffer) {
        if (state->as_library && test->kind == TEST_MODE)
            return true;
        if (!state->as_library && dt_test_concerns_path(test))
            return tests_name_or_content(criteria);
    }
    return test_holds(state, test);
}

struct dt_trial dt_run_tests(const struct dt_criteria *criteria, struct dt_subject *subject,
                             unsigned dialect)
{
    struct evaluation state = {.subject = subject, .as_library = (dialect & DT_AS_LIBRARY) != 0};

    assert(criteria->is_prepared);
    for (size_t i = 0; i < criteria->test_count; i++) {
        const struct dt_test *test = &criteria->tests[i];

        if (!passes(&state, criteria, test) || state.verdict.len > 0)
            return (struct dt_trial){
                .criteria = criteria, .stopped_at = test, .passed = i, .type = state.verdict};
    }
    return (struct dt_trial){
        .criteria = criteria, .passed = criteria->test_count, .type = criteria->type};
}
