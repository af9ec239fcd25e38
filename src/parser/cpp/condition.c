#include "parser/cpp/condition.h"

/* Arithmetic is done on the bits, where overflow wraps as it does in cpp. */
struct number {
    uint64_t bits;
    bool is_unsigned;
    struct str word;    /* the undefined name that this zero stands for */
    struct str unknown; /* as in struct verdict */
};

struct evaluator {
    struct expander *expander;
    struct origin at;
    struct token token; /* the next one */
    size_t depth;
    size_t unevaluated; /* above zero in an operand that && or || or ?: passes over */
    const char *fault;
    struct str any_unknown; /* the first that was met, which may be the cause of a fault */
};

/* The symbol that has to be given before `name` has a sure meaning in a condition, or nothing. */
static struct str find_unknown(const struct macros *macros, struct str name, struct origin at)
{
    const struct doubt *doubt = cpp_find_doubt(macros, name);
    enum predefined kind = cpp_find_predefined(macros, name);

    if (doubt != NULL)
        return doubt->symbol;
    if (kind == PREDEFINED_DISPLAY)
        diag_report(macros->job->reader->diag, DIAG_DISPLAY_SYMBOL, at,
                    "the result depends on %.*s, which xrdb takes from the display; give it with "
                    "-D or --symbols",
                    SHOWN(name));
    return kind == PREDEFINED_DISPLAY || kind == PREDEFINED_COMPILER ? name : STR("");
}

struct verdict cpp_is_defined(const struct macros *macros, struct str name, struct origin at)
{
    enum predefined kind = cpp_find_predefined(macros, name);
    bool is_built_in = kind == PREDEFINED_SYSTEM || kind == PREDEFINED_POSITION;

    return (struct verdict){is_built_in || cpp_find_macro(macros, name) != NULL,
                            find_unknown(macros, name, at)};
}

static struct str either(struct str first, struct str second)
{
    return first.len > 0 ? first : second;
}

static struct number truth(bool value)
{
    return (struct number){.bits = value};
}

static struct number fail(struct evaluator *state, const char *fault)
{
    if (state->fault == NULL)
        state->fault = fault;
    state->token.kind = TOKEN_END;
    return truth(false);
}

static void advance_with(struct evaluator *state, struct token (*next)(struct expander *))
{
    while (state->fault == NULL && (state->token = next(state->expander)).kind == TOKEN_SPACE)
        continue;
}

static bool accept(struct evaluator *state, const char *text)
{
    if (!token_is(state->token, text))
        return false;
    advance_with(state, cpp_next);
    return true;
}

static struct number read_defined(struct evaluator *state)
{
    advance_with(state, cpp_next_unexpanded);
    bool enclosed = token_is(state->token, "(");
    if (enclosed)
        advance_with(state, cpp_next_unexpanded);
    if (!token_is_name(state->token))
        return fail(state, "'defined' needs a macro's name");

    struct verdict defined =
        cpp_is_defined(state->expander->macros, token_text(state->token), state->at);
    if (enclosed)
        advance_with(state, cpp_next_unexpanded);
    if (enclosed && !token_is(state->token, ")"))
        return fail(state, "'defined(' lacks its ')'");
    return (struct number){.bits = defined.holds, .unknown = defined.unknown};
}

static struct number read_name(struct evaluator *state)
{
    const struct macros *macros = state->expander->macros;
    struct str name = token_text(state->token);

    if (str_is(name, "defined"))
        return read_defined(state);
    if (cpp_find_predefined(macros, name) == PREDEFINED_SYSTEM)
        return truth(true);
    return (struct number){.word = name, .unknown = find_unknown(macros, name, state->at)};
}

static struct number read_integer(struct evaluator *state)
{
    struct str text = token_text(state->token);
    bool binary = text.len > 2 && (str_eat(&text, "0b") || str_eat(&text, "0B"));
    unsigned base = binary ? 2 : str_cut_base(&text);
    uint64_t bits = str_cut_digits(&text, base, NULL);

    if (text.len > 0 && !str_in_nocase(text, "u l ul lu ll ull llu"))
        return fail(state, "a number is not a whole one");
    return (struct number){.bits = bits,
                           .is_unsigned = str_has_any(text, "uU") || bits > INT64_MAX};
}

static uint64_t cut_character(struct str *text)
{
    static const char letters[] = "abtnvfr";
    bool escaped = str_eat(text, "\\");

    if (escaped && str_eat(text, "x"))
        return str_cut_digits(text, 16, NULL);
    if (escaped && is_octal(str_at(*text, 0)))
        return str_cut_digits(text, 8, NULL);

    char c = str_at(*text, 0);
    size_t letter = str_find(str_of(letters), c);
    *text = str_skip(*text, 1);
    return escaped && letters[letter] != '\0' ? '\a' + letter : (unsigned char)c;
}

static struct number read_character(struct evaluator *state)
{
    struct str text = token_text(state->token);
    uint64_t bits = 0;

    if (str_last(text) != '\'')
        return fail(state, "cpp cannot compare strings");
    text.len--;
    str_cut(&text, '\'');
    if (text.len == 0)
        return fail(state, "a character constant is empty");
    while (text.len > 0)
        bits = bits << 8 | (cut_character(&text) & 0xff);
    return (struct number){.bits = bits};
}

static struct number read_operand(struct evaluator *state)
{
    struct number value;

    if (token_is_name(state->token))
        value = read_name(state);
    else if (state->token.kind == TOKEN_NUMBER)
        value = read_integer(state);
    else if (state->token.kind == TOKEN_QUOTED)
        value = read_character(state);
    else
        return fail(state, "an operand is missing");
    state->any_unknown = either(state->any_unknown, value.unknown);
    advance_with(state, cpp_next);
    return value;
}

static struct number read_expression(struct evaluator *state);
static struct number read_choice(struct evaluator *state);
static struct number read_unary(struct evaluator *state);

/* Every recursion that the input can repeat passes through here. */
static struct number read_nested(struct evaluator *state, struct number (*read)(struct evaluator *),
                                 bool evaluated)
{
    if (!reader_allows_depth(state->expander->macros->job->reader, state->at, state->depth + 1,
                             "expressions"))
        return fail(state, "it is too deep");
    state->depth++;
    state->unevaluated += !evaluated;
    struct number value = read(state);
    state->unevaluated -= !evaluated;
    state->depth--;
    return value;
}

static struct number read_unary(struct evaluator *state)
{
    if (accept(state, "(")) {
        struct number value = read_nested(state, read_expression, true);
        return accept(state, ")") ? value : fail(state, "a '(' lacks its ')'");
    }

    char sign = str_at(token_text(state->token), 0);
    if (!accept(state, "!") && !accept(state, "-") && !accept(state, "~") && !accept(state, "+"))
        return read_operand(state);
    struct number value = read_nested(state, read_unary, true);
    if (sign == '!')
        return (struct number){.bits = value.bits == 0, .unknown = value.unknown};
    if (sign != '+')
        value.bits = sign == '-' ? 0 - value.bits : ~value.bits;
    value.word = STR("");
    return value;
}

static bool is_negative(struct number value)
{
    return !value.is_unsigned && value.bits > INT64_MAX;
}

static uint64_t magnitude(struct number value)
{
    return is_negative(value) ? 0 - value.bits : value.bits;
}

static bool is_less(struct number a, struct number b)
{
    return is_negative(a) != is_negative(b) ? is_negative(a) : a.bits < b.bits;
}

static struct number shift(struct number value, struct number distance, bool leftward)
{
    uint64_t count = magnitude(distance), fill = is_negative(value) ? UINT64_MAX : 0;

    if (leftward != is_negative(distance))
        value.bits = count < 64 ? value.bits << count : 0;
    else
        value.bits = fill ^ (count < 64 ? (value.bits ^ fill) >> count : 0);
    return (struct number){.bits = value.bits, .is_unsigned = value.is_unsigned};
}

static uint64_t divide(struct evaluator *state, struct number a, struct number b, bool remainder)
{
    if (b.bits == 0)
        return state->unevaluated > 0 ? 0 : fail(state, "it divides by zero").bits;
    uint64_t result = remainder ? magnitude(a) % magnitude(b) : magnitude(a) / magnitude(b);
    bool negative = remainder ? is_negative(a) : is_negative(a) != is_negative(b);
    return negative ? 0 - result : result;
}

static uint64_t calculate(struct evaluator *state, char operation, struct number a, struct number b)
{
    switch (operation) {
    case '*':
        return a.bits * b.bits;
    case '+':
        return a.bits + b.bits;
    case '-':
        return a.bits - b.bits;
    case '&':
        return a.bits & b.bits;
    case '^':
        return a.bits ^ b.bits;
    case '|':
        return a.bits | b.bits;
    default:
        return divide(state, a, b, operation == '%');
    }
}

static bool compare_equal(const struct evaluator *state, struct number a, struct number b)
{
    if (a.word.len > 0 && b.word.len > 0)
        diag_report(
            state->expander->macros->job->reader->diag, DIAG_IF_UNDEFINED, state->at,
            "cpp compares numbers, not words: %.*s and %.*s are both 0, so they are always equal",
            SHOWN(a.word), SHOWN(b.word));
    return a.bits == b.bits;
}

static struct number apply(struct evaluator *state, struct str operation, struct number a,
                           struct number b)
{
    if (str_in(operation, "<< >>"))
        return shift(a, b, operation.ptr[0] == '<');
    if (str_in(operation, "&& ||"))
        return truth(operation.ptr[0] == '&' ? a.bits != 0 && b.bits != 0
                                             : a.bits != 0 || b.bits != 0);
    if (str_in(operation, "== !="))
        return truth(compare_equal(state, a, b) == (operation.ptr[0] == '='));
    a.is_unsigned = b.is_unsigned = a.is_unsigned || b.is_unsigned;
    if (str_in(operation, "< >="))
        return truth(is_less(a, b) == (operation.len == 1));
    if (str_in(operation, "> <="))
        return truth(is_less(b, a) == (operation.len == 1));
    return (struct number){.bits = calculate(state, operation.ptr[0], a, b),
                           .is_unsigned = a.is_unsigned};
}

/* From 1 for the loosest binary operator; 0 for any other token. */
static size_t precedence_of(struct token token)
{
    static const char *const levels[] = {"||",    "&&",        "|",     "^",   "&",
                                         "== !=", "< > <= >=", "<< >>", "+ -", "* / %"};

    for (size_t i = 0; i < COUNT_OF(levels) && token.kind == TOKEN_OTHER; i++)
        if (str_in(token_text(token), levels[i]))
            return i + 1;
    return 0;
}

/* Whether `operand` is sure, and fixes the result of "&&" or "||" whatever the other one is. */
static bool settles(struct number operand, struct str operation)
{
    return operand.unknown.len == 0 && str_is(operation, operand.bits != 0 ? "||" : "&&");
}

static struct number read_binary(struct evaluator *state, size_t loosest)
{
    struct number left = read_unary(state);

    for (size_t precedence; (precedence = precedence_of(state->token)) >= loosest;) {
        struct str operation = token_text(state->token);
        bool decided = str_is(operation, left.bits != 0 ? "||" : "&&");

        advance_with(state, cpp_next);
        state->unevaluated += decided;
        struct number right = read_binary(state, precedence + 1);
        state->unevaluated -= decided;

        struct number result = apply(state, operation, left, right);
        if (!settles(left, operation) && !settles(right, operation))
            result.unknown = either(left.unknown, right.unknown);
        left = result;
    }
    return left;
}

static struct number read_choice(struct evaluator *state)
{
    struct number test = read_binary(state, 1);

    if (!accept(state, "?"))
        return test;
    struct number yes = read_nested(state, read_expression, test.bits != 0);
    if (!accept(state, ":"))
        return fail(state, "a '?' lacks its ':'");
    struct number no = read_nested(state, read_choice, test.bits == 0);
    struct number chosen = test.bits != 0 ? yes : no;
    return (struct number){.bits = chosen.bits,
                           .is_unsigned = yes.is_unsigned || no.is_unsigned,
                           .unknown = either(test.unknown, chosen.unknown)};
}

static struct number read_expression(struct evaluator *state)
{
    struct number value = read_choice(state);

    while (accept(state, ","))
        value = read_choice(state);
    return value;
}

struct verdict cpp_evaluate(struct expander *expander, struct origin at)
{
    struct evaluator state = {.expander = expander, .at = at};

    advance_with(&state, cpp_next);
    struct number value = read_expression(&state);
    if (state.token.kind != TOKEN_END)
        fail(&state, "an operator is missing");
    if (expander->failed)
        fail(&state, "a macro in it cannot be expanded");
    if (state.fault != NULL)
        diag_report(expander->macros->job->reader->diag, DIAG_BAD_DIRECTIVE, at,
                    "this condition is malformed: %s%s", state.fault,
                    str_starts(origin_text(at), "# ") ? "; if it is a comment, start it with !"
                                                      : "");

    struct verdict verdict = {value.bits != 0, value.unknown};
    if (state.fault != NULL)
        verdict = (struct verdict){false, state.any_unknown};
    /* A macro in doubt could stand for any part of an expression. */
    if (expander->doubt != NULL)
        verdict.unknown = expander->doubt->symbol;
    return verdict;
}
