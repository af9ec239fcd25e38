#include "matcher/dt_test.h"

#include "db/dt_value.h"

enum dt_test_kind dt_test_kind_of(struct str field_name)
{
    static const char *const names[] = {
        [TEST_PATH] = "PATH_PATTERN",   [TEST_NAME] = "NAME_PATTERN",   [TEST_MODE] = "MODE",
        [TEST_LINK_PATH] = "LINK_PATH", [TEST_LINK_NAME] = "LINK_NAME", [TEST_CONTENT] = "CONTENT",
    };
    enum dt_test_kind kind = 0;

    while (kind != TEST_NONE && !str_is(field_name, names[kind]))
        kind++;
    return kind;
}

static size_t find_unescaped(struct str text, const char *set)
{
    size_t i = 0;

    while (i < text.len && !is_one_of(text.ptr[i], set))
        i += text.ptr[i] == '\\' ? 2 : 1;
    return i < text.len ? i : text.len;
}

static const char *pattern_fault(struct str pattern)
{
    while ((pattern = str_skip(pattern, find_unescaped(pattern, "["))).len > 0) {
        str_eat(&pattern, "[");
        str_eat(&pattern, "!");
        str_eat(&pattern, "]");
        size_t length = find_unescaped(pattern, "]");
        if (length == pattern.len)
            return "a [ is not closed";
        pattern = str_skip(pattern, length + 1);
    }
    return NULL;
}

static bool is_mode_letter(char c)
{
    return is_one_of(c, "fdlbcsrwxug");
}

static const char *read_numbers(struct str text, size_t width, struct buf *bytes)
{
    for (struct str word; (word = str_cut_word(&text)).len > 0;) {
        bool negative = str_eat(&word, "-");
        unsigned base = str_cut_base(&word);
        if (digit_value(str_at(word, 0)) >= base)
            return "a value is not a number";

        uint64_t value = str_cut_digits(&word, base, NULL);
        if (word.len > 0)
            return "a value is not a number";
        for (size_t i = width; i > 0; i--)
            buf_putc(bytes, (char)((negative ? 0 - value : value) >> 8 * (i - 1) & 0xff));
    }
    return NULL;
}

static bool read_offset(struct str word, int64_t *offset)
{
    bool from_end = str_eat(&word, "-"), overflow = false;

    if (!str_all(word, is_digit))
        return false;
    uint64_t distance = str_cut_digits(&word, 10, &overflow);
    if (overflow || distance > INT64_MAX / 2)
        return false;
    *offset = from_end ? -(int64_t)distance : (int64_t)distance;
    return true;
}

static const char *read_content(struct str text, struct dt_term *term, struct buf *bytes)
{
    static const char *const types_by_width[] = {[1] = "byte", [2] = "short", [4] = "long"};

    if (!read_offset(str_cut_word(&text), &term->offset))
        return "the offset is not a decimal number";

    struct str type = str_cut_word(&text);
    term->names_file = str_is(type, "filename");
    if (term->names_file || str_is(type, "string")) {
        buf_add(bytes, term->names_file ? str_cut_word(&text) : str_skip(text, 1));
        return NULL;
    }
    for (size_t width = 1; width < COUNT_OF(types_by_width); width *= 2)
        if (str_is(type, types_by_width[width]))
            return read_numbers(text, width, bytes);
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
    char joint = '\0';

    do {
        struct dt_term term = {.joined_by = joint,
                               .written = str_head(rest, find_unescaped(rest, "&|"))};

        joint = str_at(rest, term.written.len);
        rest = str_skip(rest, term.written.len + 1);
        while (str_eat(&term.written, "!"))
            term.negated = !term.negated;
        read_operand(reader->arena, test.kind, &term);
        VEC_PUSH(&terms, term);
    } while (joint != '\0' &&
             reader_count_expansion(reader, field->origin, 2 * sizeof(struct dt_term)));

    test.terms = arena_copy(reader->arena, terms.items, terms.count * sizeof *terms.items);
    test.term_count = terms.count;
    VEC_FREE(&terms);
    return test;
}
