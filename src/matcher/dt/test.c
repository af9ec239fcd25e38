#include "matcher/dt/test.h"

#include <assert.h>
#include <limits.h>

#include "db/dt/value.h"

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
