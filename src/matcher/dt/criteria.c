/*
 * One DATA_CRITERIA record: its fields are taken apart into tests, which are tried on a subject.
 *
 * A record matches if all of its tests hold. Two things end the whole search instead, with a type
 * of their own: a broken link, and a directory that declares its type. They do so only when a test
 * looks at the subject in that way, so the order of tests and terms matters.
 */
#include "matcher/dt/criteria.h"

#include <assert.h>
#include <fnmatch.h>
#include <limits.h>

#include "base/path.h"

enum dt_test_kind dt_test_kind_of(struct str field_name)
{
    static const char *const names[] = {
        [TEST_PATH] = "PATH_PATTERN",   [TEST_NAME] = "NAME_PATTERN",   [TEST_MODE] = "MODE",
        [TEST_LINK_PATH] = "LINK_PATH", [TEST_LINK_NAME] = "LINK_NAME", [TEST_CONTENT] = "CONTENT",
    };

    for (enum dt_test_kind kind = 0; kind < TEST_NONE; kind++)
        if (str_is(field_name, names[kind]))
            return kind;
    return TEST_NONE;
}

static size_t find_unescaped(struct str text, const char *set)
{
    for (size_t i = 0; i < text.len; i++) {
        if (is_one_of(text.ptr[i], set))
            return i;
        if (text.ptr[i] == '\\')
            i++;
    }
    return text.len;
}

/* Removes the text up to and including an unescaped `bracket`. False if there is none. */
static bool skip_past(struct str *text, const char *bracket)
{
    *text = str_skip(*text, find_unescaped(*text, bracket));
    return str_eat(text, bracket);
}

/* Here and below, a function that returns a string says what is wrong, or returns NULL. */
static const char *pattern_fault(struct str pattern)
{
    while (skip_past(&pattern, "[")) {
        /* A "]" that comes first in a set is one of its members. */
        str_eat(&pattern, "!");
        str_eat(&pattern, "]");
        if (!skip_past(&pattern, "]"))
            return "a [ is not closed";
    }
    return NULL;
}

static bool is_mode_letter(char c)
{
    return is_one_of(c, "fdlbcsrwxug");
}

/* A negative number is stored in two's complement. */
static bool read_number(struct str word, uint64_t *value)
{
    bool negative = str_eat(&word, "-");
    unsigned base = str_cut_base(&word);

    if (digit_value(str_at(word, 0)) >= base)
        return false;
    *value = str_cut_digits(&word, base, NULL);
    if (negative)
        *value = 0 - *value;
    return word.len == 0;
}

static void add_big_endian(struct buf *bytes, uint64_t value, size_t width)
{
    for (size_t i = width; i > 0; i--) {
        unsigned char byte = (unsigned char)(value >> (CHAR_BIT * (i - 1)));
        buf_putc(bytes, (char)byte);
    }
}

static const char *read_numbers(struct str text, size_t width, struct buf *bytes)
{
    for (struct str word = str_cut_word(&text); word.len > 0; word = str_cut_word(&text)) {
        uint64_t value;

        if (!read_number(word, &value))
            return "a value is not a number";
        add_big_endian(bytes, value, width);
    }
    return NULL;
}

static bool read_offset(struct str word, int64_t *offset)
{
    bool from_end = str_eat(&word, "-");
    bool overflow = false;

    if (!str_all(word, is_digit))
        return false;
    uint64_t distance = str_cut_digits(&word, 10, &overflow);
    /* This leaves room to add a length or a size to it. */
    if (overflow || distance > INT64_MAX / 2)
        return false;
    *offset = from_end ? -(int64_t)distance : (int64_t)distance;
    return true;
}

static const char *read_content(struct str text, struct dt_term *term, struct buf *bytes)
{
    if (!read_offset(str_cut_word(&text), &term->offset))
        return "the offset is not a decimal number";

    struct str type = str_cut_word(&text);
    if (str_is(type, "filename")) {
        term->names_file = true;
        buf_add(bytes, str_cut_word(&text));
        return NULL;
    }
    if (str_is(type, "string")) {
        /* One blank ends the type, and any more belong to the string. */
        buf_add(bytes, str_skip(text, 1));
        return NULL;
    }
    if (str_is(type, "byte"))
        return read_numbers(text, 1, bytes);
    if (str_is(type, "short"))
        return read_numbers(text, 2, bytes);
    if (str_is(type, "long"))
        return read_numbers(text, 4, bytes);
    return "the type is not string, byte, short, long or filename";
}

static void read_operand(struct arena *arena, enum dt_test_kind kind, struct dt_term *term)
{
    struct buf operand = {0};

    if (kind == TEST_CONTENT) {
        term->fault = read_content(dt_without_backslashes(arena, term->written), term, &operand);
    } else if (kind == TEST_MODE) {
        buf_add(&operand, dt_without_backslashes(arena, term->written));
        if (str_span(buf_str(&operand), is_mode_letter) < operand.len)
            term->fault = "it has a character that is no mode letter";
    } else {
        buf_add(&operand, term->written);
        term->fault = pattern_fault(term->written);
    }
    if (term->fault == NULL && operand.len == 0)
        term->fault = kind == TEST_CONTENT ? "it has no value" : "it is empty";
    term->operand = buf_finish(&operand, arena);
}

struct dt_test dt_read_test(struct reader *reader, const struct entry *field)
{
    struct dt_test test = {.kind = dt_test_kind_of(field->name), .field = field};
    struct str rest = dt_with_environment(reader, field);
    VEC(struct dt_term) terms = {0};
    char joined_by = '\0';

    assert(test.kind != TEST_NONE);
    for (;;) {
        size_t length = find_unescaped(rest, "&|");
        struct dt_term term = {.joined_by = joined_by, .written = str_head(rest, length)};

        while (str_eat(&term.written, "!"))
            term.negated = !term.negated;
        read_operand(reader->arena, test.kind, &term);
        VEC_PUSH(&terms, term);
        if (length == rest.len)
            break;
        /* A term takes far more memory than its text: once here, and once in the arena. */
        if (!reader_count_expansion(reader, field->origin, 2 * sizeof term))
            break;
        joined_by = rest.ptr[length];
        rest = str_skip(rest, length + 1);
    }
    test.terms = arena_copy(reader->arena, terms.items, terms.count * sizeof *terms.items);
    test.term_count = terms.count;
    VEC_FREE(&terms);
    return test;
}

/* Keeps the tests in the order of their kinds, and those of one kind as they were written. */
static void insert_test(struct dt_test *tests, size_t count, struct dt_test test)
{
    size_t place = count;

    while (place > 0 && tests[place - 1].kind > test.kind) {
        tests[place] = tests[place - 1];
        place--;
    }
    tests[place] = test;
}

static void prepare(struct reader *reader, const struct db *db, struct dt_criteria *criteria)
{
    const struct scope *record = criteria->record;
    const struct entry *type = dt_field(db, record, STR("DATA_ATTRIBUTES_NAME"));
    struct dt_test *tests = arena_alloc(reader->arena, record->entry_count * sizeof *tests);

    for (size_t i = 0; i < record->entry_count; i++) {
        const struct entry *field = dt_field_at(db, record, i);

        if (dt_test_kind_of(field->name) == TEST_NONE)
            continue;
        insert_test(tests, criteria->test_count, dt_read_test(reader, field));
        criteria->test_count++;
    }
    criteria->tests = tests;
    criteria->type = type != NULL ? dt_value(reader, type) : STR("");
    if (criteria->type.len == 0)
        criteria->type = STR("UNKNOWN");
    criteria->is_prepared = true;
}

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
        if (term->names_file)
            return is_sound && dt_subject_has_file(subject, term->operand);
        return is_sound && dt_subject_has_bytes(subject, term->offset, term->operand);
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

struct dt_trial dt_try(struct reader *reader, const struct db *db, struct dt_criteria *criteria,
                       struct dt_subject *subject)
{
    struct evaluation state = {.subject = subject,
                               .as_library = (db->dialect & DT_AS_LIBRARY) != 0};

    if (!criteria->is_prepared)
        prepare(reader, db, criteria);
    for (size_t i = 0; i < criteria->test_count; i++) {
        const struct dt_test *test = &criteria->tests[i];

        if (!passes(&state, criteria, test) || state.verdict.len > 0)
            return (struct dt_trial){
                .criteria = criteria, .stopped_at = test, .passed = i, .type = state.verdict};
    }
    return (struct dt_trial){
        .criteria = criteria, .passed = criteria->test_count, .type = criteria->type};
}
