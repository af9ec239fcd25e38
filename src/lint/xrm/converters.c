/*
 * How each program's own converter takes a value. They differ: Xt refuses the number "10px", and
 * urxvt reads 10. Xt refuses the boolean "y", Xft reads true, and urxvt reads false.
 */
#include "lint/xrm/readers.h"

static const char true_words[] = "true yes on 1";
static const char false_words[] = "false no off 0";

static bool starts_nocase(struct str text, struct str prefix)
{
    return str_eq_nocase(str_head(text, prefix.len), prefix);
}

/* urxvt reads all but the true words as false, which is right for whatever sounds like "no". */
static bool sounds_false(struct str value)
{
    return is_one_of(to_lower(str_at(value, 0)), "fn0") || starts_nocase(value, STR("off")) ||
           starts_nocase(value, STR("disable"));
}

/* Xft looks at the first letters, so it takes the "full" of "hinting: full" for false. */
static bool is_xft_boolean(struct str value)
{
    if (starts_nocase(value, STR("full")))
        return false;
    return is_one_of(to_lower(str_at(value, 0)), "ty1fn0") || starts_nocase(value, STR("on")) ||
           starts_nocase(value, STR("of"));
}

static bool takes_boolean(enum program_values values, struct str value)
{
    if (values == VALUES_XFT)
        return is_xft_boolean(value);
    if (str_in_nocase(value, true_words))
        return true;
    return values == VALUES_URXVT ? sounds_false(value) : str_in_nocase(value, false_words);
}

static struct str without_sign(struct str value)
{
    return str_skip(value, is_one_of(str_at(value, 0), "+-") ? 1 : 0);
}

static bool starts_with_number(struct str value)
{
    value = without_sign(value);
    str_eat(&value, ".");
    return is_digit(str_at(value, 0));
}

static bool takes_integer(const struct line_reader *reader, struct str value)
{
    enum program_values values = reader->program->values;

    /* urxvt reads any word as 0, and that is what these are meant to say. */
    if (values == VALUES_URXVT)
        return starts_with_number(value) || str_in_nocase(str_trim(value), "false no off none");
    value = without_sign(value);
    if (values != VALUES_XT)
        return is_digit(str_at(value, 0));
    if (!row_has_type(reader->row, "enum"))
        return str_all(str_rtrim(value, is_blank), is_digit);

    /* xterm itself converts what may be a keyword or a number, and it does so as C would. */
    size_t length = value.len;
    unsigned base = str_cut_base(&value);
    str_cut_digits(&value, base, NULL);
    return length > 0 && value.len == 0;
}

static bool is_zero_or_point(char c)
{
    return c == '0' || c == '.';
}

/* Xft's are a resolution and a scale. Unless they are above zero, text has no size. */
static bool takes_float(enum program_values values, struct str value)
{
    if (!starts_with_number(value))
        return false;
    if (values != VALUES_XFT)
        return true;
    return value.ptr[0] != '-' &&
           is_digit(str_at(str_ltrim(without_sign(value), is_zero_or_point), 0));
}

static bool is_choice(const struct line_reader *reader, struct str value, struct str choice)
{
    if (reader->program->values != VALUES_URXVT)
        return str_eq_nocase(value, choice);
    return reader->row->trait == TRAIT_EXACT ? str_eq(value, choice) : starts_nocase(value, choice);
}

static bool takes_keyword(const struct line_reader *reader, struct str value)
{
    for (struct str choices = row_choices(reader->row); choices.len > 0;)
        if (is_choice(reader, value, str_cut(&choices, '|')))
            return true;
    return false;
}

static bool is_rgba(struct str value)
{
    return starts_nocase(value, STR("rgba:"));
}

static bool is_xt_default(struct str value)
{
    return starts_nocase(value, STR("XtDefault"));
}

static bool takes_urxvt_color(struct str value)
{
    if (str_starts(value, "["))
        str_cut(&value, ']');
    if (is_rgba(value))
        return value.len == strlen("rgba:rrrr/gggg/bbbb/aaaa");
    if (str_all(value, is_digit))
        return value.len <= 2 && str_cut_digits(&value, 10, NULL) <= 15;
    return !is_xt_default(value);
}

static bool takes_color(const struct line_reader *reader, struct str value)
{
    enum program_values values = reader->program->values;

    if (values == VALUES_URXVT)
        return takes_urxvt_color(value);
    if (is_rgba(value))
        return row_has_type(reader->row, "render-color");
    if (is_xt_default(value))
        return values == VALUES_XT;
    return !str_starts(value, "[") && !str_all(value, is_digit);
}

static bool eat_number(struct str *text)
{
    *text = without_sign(*text);

    size_t digits = str_span(*text, is_digit);
    *text = str_skip(*text, digits);
    return digits > 0;
}

/* As XParseGeometry() reads it. xterm also takes the name of a screen after "@". */
static bool takes_geometry(enum program_values values, struct str value)
{
    if (values == VALUES_XT)
        value = str_cut(&value, '@');
    str_eat(&value, "=");
    value = str_ltrim(value, is_digit);
    if ((str_eat(&value, "x") || str_eat(&value, "X")) && !eat_number(&value))
        return false;
    for (int offsets = 0; offsets < 2 && is_one_of(str_at(value, 0), "+-"); offsets++) {
        value = str_skip(value, 1);
        if (!eat_number(&value))
            return false;
    }
    return value.len == 0;
}

/* An argument of an extension, as in "selection<a b>", may hold anything. */
static bool takes_names(struct str value)
{
    while (value.len > 0) {
        struct str item = str_cut(&value, ',');

        if (str_has_any(str_cut(&item, '<'), " \t\"'"))
            return false;
    }
    return true;
}

/* Several files have colons between them. */
static bool takes_path(struct str value)
{
    while (value.len > 0)
        if (is_one_of(str_at(str_cut(&value, ':'), 0), "~$"))
            return false;
    return true;
}

bool reader_converts(const struct line_reader *reader)
{
    const struct program_row *row = reader->row;

    if (row_has_type(row, "color") || row->trait == TRAIT_NAMES)
        return true;
    /* A program that converts its own values has its own words for true, and for a place. */
    if (row_has_type(row, "boolean") || row_has_type(row, "geometry"))
        return reader->program->values != VALUES_XLIB;
    return row_has_type(row, "int") || row_has_type(row, "float") || row_has_type(row, "enum");
}

bool reader_takes(const struct line_reader *reader, struct str value)
{
    const struct program_row *row = reader->row;
    enum program_values values = reader->program->values;

    if (row->trait == TRAIT_NAME)
        return !is_quote(str_at(value, 0));
    if (row->trait == TRAIT_PATH)
        return takes_path(value);
    if (!reader_converts(reader))
        return true;
    if (row->trait == TRAIT_NAMES)
        return takes_names(value);
    if (row_has_type(row, "geometry"))
        return takes_geometry(values, value);
    if (row_has_type(row, "color"))
        return takes_color(reader, value);
    if (row_has_type(row, "float"))
        return takes_float(values, value);
    if (row_has_type(row, "boolean") && takes_boolean(values, value))
        return true;
    if (row_has_type(row, "int") && takes_integer(reader, value))
        return true;
    return takes_keyword(reader, value);
}

static const char *wanted_color(const struct line_reader *reader, struct str value)
{
    if (reader->program->values != VALUES_URXVT || is_xt_default(value))
        return "a colour such as #rrggbb";
    return str_has(value, ':') ? "four digits in each part of rgba:" : "a colour's number up to 15";
}

void reader_describe_wants(const struct line_reader *reader, struct str value, struct buf *out)
{
    const struct program_row *row = reader->row;
    struct str choices = row_choices(row);

    if (row->trait == TRAIT_NAME) {
        buf_puts(out, "a name without quotes");
    } else if (row->trait == TRAIT_PATH) {
        buf_puts(out, "a path that is spelt out, without ~ or a variable");
    } else if (row->trait == TRAIT_NAMES) {
        buf_puts(out, "names with only commas between them");
    } else if (row_has_type(row, "geometry")) {
        buf_puts(out, "a geometry such as 80x24 or 80x24+0+0");
    } else if (row_has_type(row, "color")) {
        buf_puts(out, wanted_color(reader, value));
    } else if (row_has_type(row, "float")) {
        buf_puts(out, reader->program->values == VALUES_XFT ? "a number above 0" : "a number");
    } else if (choices.len == 0) {
        buf_puts(out, row_has_type(row, "boolean") ? "true or false" : "a whole number");
    } else {
        buf_puts(out, row_has_type(row, "boolean") ? "one of true, false, " : "one of ");
        while (choices.len > 0) {
            buf_add(out, str_cut(&choices, '|'));
            buf_puts(out, choices.len > 0 ? ", " : "");
        }
    }
}

struct str reader_suggest(const struct line_reader *reader, struct str value)
{
    struct str unquoted = str_rtrim(str_ltrim(value, is_quote), is_quote);

    if (unquoted.len > 0 && reader_takes(reader, unquoted))
        return unquoted;
    /* Xft's keywords have a prefix that is easily left out: "slight" for "hintslight". */
    for (struct str choices = row_choices(reader->row); choices.len > 0;) {
        struct str choice = str_cut(&choices, '|');
        bool is_ending = value.len > 2 && value.len < choice.len &&
                         str_eq_nocase(str_skip(choice, choice.len - value.len), value);

        if (is_ending || (choice.len > 4 && str_resembles(value, choice)))
            return choice;
    }
    if (row_has_type(reader->row, "boolean") && str_resembles(value, STR("true")))
        return STR("true");
    if (row_has_type(reader->row, "boolean") && str_resembles(value, STR("false")))
        return STR("false");
    return STR("");
}
