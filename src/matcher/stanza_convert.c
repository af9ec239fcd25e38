/*
 * A stanza file declares no types. The reader picks one for a variable, and each of its assignments
 * is converted in turn: most types let the last one replace the others, and some add them up. The
 * table of types names the function that takes one assignment.
 */
#include "matcher/stanza_convert.h"

#include <inttypes.h>

struct conversion {
    struct diag *diag;
    const struct stanza_dialect *dialect;
    const char *parameter;
    struct stanza_value *value;
    const struct entry *entry; /* the assignment being converted */
    bool is_first;
    int64_t bits;
};

enum parameter { PARAMETER_NONE, PARAMETER_SEPARATORS, PARAMETER_WORDS, PARAMETER_NAME };

struct stanza_type_row {
    const char *name;
    void (*assign)(struct conversion *state);
    enum parameter parameter;
    bool accumulates, is_list;
};

static void warn_of_value(const struct conversion *state, struct str text, const char *why)
{
    diag_report(state->diag, DIAG_DOUBT, entry_value_origin(state->entry), "%.*s: '%.*s' %s",
                SHOWN(state->entry->name), SHOWN(text), why);
}

static void set_integer(struct conversion *state, int64_t integer)
{
    state->value->text.len = 0;
    buf_printf(&state->value->text, "%" PRId64, integer);
}

static void assign_string(struct conversion *state)
{
    stanza_assign(&state->value->text, state->entry, state->is_first);
}

static void assign_dirname(struct conversion *state)
{
    struct buf *text = &state->value->text;

    if ((state->entry->flags & ENTRY_APPEND) == 0)
        text->len = 0;
    buf_add(text, state->entry->value);
    if (!str_ends(state->entry->value, "/"))
        buf_putc(text, '/');
}

static void assign_char(struct conversion *state)
{
    if (state->entry->value.len > 1)
        warn_of_value(state, state->entry->value, "is more than one character");
    state->value->text.len = 0;
    buf_putc(&state->value->text, str_at(state->entry->value, 0));
}

/* Returns whether the sign was a minus. */
static bool cut_sign(struct str *text)
{
    if (str_eat(text, "+"))
        return false;
    return str_eat(text, "-");
}

/* conflib goes by the first letter, which serves English and German alike. */
static bool starts_as_true(struct str text)
{
    if (is_one_of(str_at(text, 0), "tTyYjJwW"))
        return true;
    cut_sign(&text);
    return str_has_any(str_head(text, str_span(text, is_digit)), "123456789");
}

static bool read_boolean(const struct conversion *state)
{
    const struct stanza_dialect *dialect = state->dialect;
    const char *true_words = dialect_is_aix(dialect) ? "yes true always on" : "yes true on";
    const char *false_words = dialect_is_aix(dialect) ? "no false never off" : "no false off none";
    struct str text = state->entry->value, digits = text;

    if ((state->entry->flags & ENTRY_BARE) != 0)
        return true;
    if (dialect_is_conflib(dialect))
        return starts_as_true(text);
    if (text.len == 0 || str_in_nocase(text, false_words))
        return false;
    if (str_in_nocase(text, true_words))
        return true;

    bool truth = starts_as_true(text);
    cut_sign(&digits);
    if (!str_all(digits, is_digit) && !str_in_nocase(text, "y n t f"))
        warn_of_value(state, text,
                      truth ? "is no boolean, and counts as true"
                            : "is no boolean, and counts as false");
    return truth;
}

static void assign_boolean(struct conversion *state)
{
    buf_set(&state->value->text, read_boolean(state) ? STR("true") : STR("false"));
}

/* Removes a multiplier from the start of the text after a number. Without one, this is 1. */
static uint64_t cut_multiplier(const struct stanza_dialect *dialect, struct str *suffix)
{
    static const struct {
        char letter;
        uint64_t factor;
    } multipliers[] = {{'c', 1},       {'w', 2},       {'b', 512},
                       {'k', 1 << 10}, {'m', 1 << 20}, {'g', 1 << 30}};

    char letter = str_at(*suffix, 0);

    if (!is_one_of(letter, dialect->multipliers))
        return 1;
    *suffix = str_skip(*suffix, 1);
    for (size_t i = 0; i < COUNT_OF(multipliers); i++)
        if (multipliers[i].letter == to_lower(letter))
            return multipliers[i].factor;
    return 1;
}

static int64_t read_number(const struct conversion *state)
{
    struct str text = str_ltrim(state->entry->value, is_space);
    bool negative = cut_sign(&text), overflow = false;
    uint64_t limit = negative ? (uint64_t)INT64_MAX + 1 : INT64_MAX;

    if (!is_digit(str_at(text, 0))) {
        warn_of_value(state, state->entry->value, "is no number, and counts as 0");
        return 0;
    }
    unsigned base = str_cut_base(&text);
    uint64_t size = str_cut_digits(&text, base, &overflow);
    uint64_t multiplier = cut_multiplier(state->dialect, &text);
    if (overflow || size > limit) {
        warn_of_value(state, state->entry->value, "does not fit in 64 bits");
        size = limit;
    } else if (size > limit / multiplier) {
        warn_of_value(state, state->entry->value,
                      "does not fit in 64 bits, so its multiplier is left out");
    } else {
        size *= multiplier;
        if (text.len > 0)
            diag_report(state->diag, DIAG_DOUBT, entry_value_origin(state->entry),
                        "%.*s: the '%.*s' of '%.*s' is no part of the number, and is left out",
                        SHOWN(state->entry->name), SHOWN(text), SHOWN(state->entry->value));
    }
    /* The lowest number has no positive twin, so it is negated in two steps. */
    return negative && size > 0 ? -(int64_t)(size - 1) - 1 : (int64_t)size;
}

static void assign_number(struct conversion *state)
{
    set_integer(state, read_number(state));
}

static void assign_short(struct conversion *state)
{
    int64_t number = read_number(state);

    if (number < INT16_MIN || number > INT16_MAX) {
        warn_of_value(state, state->entry->value, "does not fit in a short, and counts as 0");
        number = 0;
    }
    set_integer(state, number);
}

/* Takes one "word=N" off a table. */
static bool cut_table_row(struct str *table, struct str *word, int64_t *integer)
{
    struct str digits = str_cut(table, ',');
    bool overflow = false;

    *word = str_cut(&digits, '=');
    bool negative = cut_sign(&digits), has_digits = is_digit(str_at(digits, 0));
    unsigned base = str_cut_base(&digits);
    uint64_t size = str_cut_digits(&digits, base, &overflow);
    *integer = negative ? -(int64_t)(size & INT64_MAX) : (int64_t)(size & INT64_MAX);
    return word->len > 0 && has_digits && digits.len == 0 && !overflow && size <= INT64_MAX;
}

static int64_t look_up_word(const struct conversion *state, struct str wanted)
{
    struct str table = str_of(state->parameter), word;

    for (int64_t integer; cut_table_row(&table, &word, &integer);)
        if (str_eq_nocase(word, wanted))
            return integer;
    warn_of_value(state, wanted, "is not one of the type's words");
    return 0;
}

static void assign_enum(struct conversion *state)
{
    set_integer(state, look_up_word(state, state->entry->value));
}

static void assign_bitfield(struct conversion *state)
{
    struct str rest = state->entry->value;
    bool clears = false;

    if ((state->entry->flags & ENTRY_OVERRIDE) != 0)
        state->bits = 0;
    for (struct str word; (word = str_cut_piece(&rest, " \t\n\v\f\r|,;")).len > 0;) {
        while (str_eat(&word, "!"))
            clears = !clears;
        if (word.len > 0) {
            int64_t bits = look_up_word(state, word);
            state->bits = clears ? state->bits & ~bits : state->bits | bits;
            clears = false;
        }
    }
    set_integer(state, state->bits);
}

static void add_element(struct conversion *state, struct str element)
{
    buf_add(&state->value->text, element);
    buf_putc(&state->value->text, state->value->terminator);
}

/* What is left of a value that is being divided into elements. */
struct list_reader {
    const struct stanza_dialect *dialect;
    const char *separators;
    struct str rest;
};

/* A file of unknown habits gets the first separators that fit each value. */
static const char *separators_for(const struct stanza_dialect *dialect, struct str value)
{
    if (dialect->list_separators[0] != '\0' || dialect->never_splits_values)
        return dialect->list_separators;
    if (str_has(value, '\n'))
        return "\n";
    if (str_has(value, ','))
        return ",";
    return str_has_text(value, "://") ? " \t" : ": \t";
}

/* The length of the quoted part that `text` starts with, or 0. A backslash hides a quote. */
static size_t quoted_length(const struct stanza_dialect *dialect, struct str text)
{
    if (!is_one_of(text.ptr[0], dialect->list_quotes))
        return 0;
    for (size_t i = 1; i < text.len; i++) {
        if (text.ptr[i] == text.ptr[0])
            return i + 1;
        if (text.ptr[i] == '\\')
            i++;
    }
    return 0;
}

/* The length of a group such as the "{38,39}" of tox's "py{38,39}, lint", or 0. */
static size_t group_length(const struct list_reader *list, struct str text)
{
    if (text.ptr[0] != '{' || list->dialect->list_separators[0] != '\0' ||
        list->separators[0] != ',')
        return 0;

    size_t end = 1 + str_find_any(str_skip(text, 1), "{}");
    return str_at(text, end) == '}' ? end + 1 : 0;
}

/* Removes a part that no separator can divide, or else one byte, and returns what it stands for. */
static struct str cut_part(struct list_reader *list)
{
    const struct stanza_dialect *dialect = list->dialect;
    struct str text = list->rest;
    size_t quoted = quoted_length(dialect, text), group = group_length(list, text);
    char escaped = (char)(text.ptr[0] == '\\' ? str_at(text, 1) : '\0');

    if (quoted > 0) {
        list->rest = str_skip(text, quoted);
        return str_skip(str_head(text, quoted - 1), 1);
    }
    if (escaped != '\0' && dialect->has_list_escapes) {
        list->rest = str_skip(text, 2);
        return str_skip(str_head(text, 2), is_one_of(escaped, list->separators) ? 1 : 0);
    }

    size_t length = group > 0 ? group : 1;
    if (is_one_of(escaped, dialect->list_quotes))
        length = 2;
    list->rest = str_skip(text, length);
    return str_head(text, length);
}

static bool is_comma_or_blank(char c)
{
    return c == ',' || is_blank(c);
}

/* Divides the value as the file's own program does, and leaves out the empty elements. */
static void add_elements(struct conversion *state, struct str value)
{
    struct list_reader list = {state->dialect, separators_for(state->dialect, value), value};
    struct buf element = {0};
    /* A list with an element on each line often has a comma after each as well. */
    bool trims = str_has_any(str_of(list.separators), ",\n");

    while (list.rest.len > 0) {
        element.len = 0;
        if (trims)
            list.rest = str_ltrim(list.rest, is_blank);
        while (list.rest.len > 0 && !is_one_of(list.rest.ptr[0], list.separators))
            buf_add(&element, cut_part(&list));
        list.rest = str_skip(list.rest, 1);
        if (trims)
            element.len = str_rtrim(buf_str(&element), is_comma_or_blank).len;
        if (element.len > 0)
            add_element(state, buf_str(&element));
    }
    buf_free(&element);
}

static void assign_list(struct conversion *state)
{
    struct str rest = state->entry->value;

    if ((state->entry->flags & ENTRY_OVERRIDE) != 0 ||
        (state->dialect->empty_value_resets && rest.len == 0))
        state->value->text.len = 0;
    if (state->parameter == NULL)
        add_elements(state, rest);
    else
        for (struct str piece; (piece = str_cut_piece(&rest, state->parameter)).len > 0;)
            add_element(state, piece);
}

static void assign_array(struct conversion *state)
{
    add_element(state, state->entry->value);
}

static const struct stanza_type_row type_rows[] = {
    {"string", assign_string, PARAMETER_NONE, false, false},
    {"dirname", assign_dirname, PARAMETER_NONE, false, false},
    {"char", assign_char, PARAMETER_NONE, false, false},
    {"boolean", assign_boolean, PARAMETER_NONE, false, false},
    {"number", assign_number, PARAMETER_NONE, false, false},
    {"short", assign_short, PARAMETER_NONE, false, false},
    {"enum", assign_enum, PARAMETER_WORDS, false, false},
    {"bitfield", assign_bitfield, PARAMETER_WORDS, true, false},
    {"list", assign_list, PARAMETER_SEPARATORS, true, true},
    {"array", assign_array, PARAMETER_NONE, true, true},
    {"alias", assign_string, PARAMETER_NAME, false, false},
};

static bool is_word_table(struct str table)
{
    struct str word;
    int64_t integer;

    while (cut_table_row(&table, &word, &integer))
        if (table.len == 0)
            return true;
    return false;
}

static const char *parameter_fault(enum parameter kind, const char *parameter)
{
    bool is_given = parameter != NULL && *parameter != '\0';

    switch (kind) {
    case PARAMETER_WORDS:
        return is_given && is_word_table(str_of(parameter))
                   ? NULL
                   : "this type needs its words, as in enum:low=1,high=2";
    case PARAMETER_NAME:
        return is_given ? NULL : "this type needs the other name, as in alias:colour";
    case PARAMETER_SEPARATORS:
        return is_given || parameter == NULL ? NULL : "the separators are missing after the colon";
    default:
        return parameter == NULL ? NULL : "this type takes nothing after a colon";
    }
}

const char *stanza_read_type(const char *text, struct stanza_type *type)
{
    struct str name = {text, strcspn(text, ":")};

    type->parameter = text[name.len] == ':' ? text + name.len + 1 : NULL;
    for (type->row = type_rows; type->row < type_rows + COUNT_OF(type_rows); type->row++) {
        type->is_list = type->row->is_list;
        if (str_is(name, type->row->name))
            return parameter_fault(type->row->parameter, type->parameter);
    }
    return "the types of stanza files are string, dirname, char, boolean, number, short, "
           "enum:WORD=N,..., bitfield:WORD=N,..., list, list:SEPARATORS, array and alias:NAME";
}

struct str stanza_alias(const struct stanza_type *type)
{
    return str_of(type->row->parameter == PARAMETER_NAME ? type->parameter : "");
}

bool stanza_type_replaces(const struct stanza_type *type)
{
    return !type->row->accumulates;
}

bool stanza_builds_on_earlier(const struct stanza_type *type, const struct entry *assignment)
{
    const struct stanza_type_row *row = type->row;

    if (row->assign == assign_array)
        return true;
    if (row->accumulates)
        return (assignment->flags & ENTRY_OVERRIDE) == 0;
    bool can_append = row->assign == assign_string || row->assign == assign_dirname;
    return can_append && (assignment->flags & ENTRY_APPEND) != 0;
}

void stanza_convert(struct diag *diag, unsigned dialect, const struct stanza_type *type,
                    const struct entry_list *assignments, struct stanza_value *value)
{
    struct conversion state = {.diag = diag,
                               .dialect = stanza_dialect(dialect),
                               .parameter = type->parameter,
                               .value = value};

    value->text.len = 0;
    for (size_t i = 0; i < assignments->count; i++) {
        state.entry = assignments->items[i];
        state.is_first = i == 0;
        type->row->assign(&state);
    }
}
