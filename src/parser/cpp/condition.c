/* First the integers of a condition and their arithmetic, then its grammar. */
#include "parser/cpp/condition.h"

#include <assert.h>

#include "parser/xrm/include.h"

/* Arithmetic is done on the bits, where overflow wraps as it does in cpp. */
struct number {
    uint64_t bits;
    bool is_unsigned;
};

enum operation {
    OP_OR,
    OP_AND,
    OP_BIT_OR,
    OP_BIT_XOR,
    OP_BIT_AND,
    OP_EQUAL,
    OP_UNEQUAL,
    OP_LESS,
    OP_GREATER,
    OP_LESS_EQUAL,
    OP_GREATER_EQUAL,
    OP_SHIFT_LEFT,
    OP_SHIFT_RIGHT,
    OP_ADD,
    OP_SUBTRACT,
    OP_MULTIPLY,
    OP_DIVIDE,
    OP_REMAINDER,
};

static struct number number_of_truth(bool truth)
{
    return (struct number){.bits = truth ? 1 : 0};
}

enum { BIT_COUNT = 64 };

/* These take the text of a number token and of a quoted one. They return its fault, or NULL. */
static const char *number_read_integer(struct str text, struct number *number)
{
    bool is_binary = text.len > 2 && (str_eat(&text, "0b") || str_eat(&text, "0B"));
    unsigned base = is_binary ? 2 : str_cut_base(&text);

    number->bits = str_cut_digits(&text, base, NULL);
    number->is_unsigned = str_has_any(text, "uU") || number->bits > INT64_MAX;
    if (text.len > 0 && !str_in_nocase(text, "u l ul lu ll ull llu"))
        return "a number is not a whole one";
    return NULL;
}

/* Removes one character of a constant, which may be an escape, and returns its code. */
static uint64_t cut_character(struct str *text)
{
    static const char letters[] = "abtnvfreE";
    static const char controls[] = "\a\b\t\n\v\f\r\033\033";
    bool is_escaped = str_eat(text, "\\");

    if (is_escaped && str_eat(text, "x"))
        return str_cut_digits(text, 16, NULL);
    if (is_escaped && is_octal(str_at(*text, 0))) {
        struct str digits = str_take(text, str_span(str_head(*text, 3), is_octal));
        return str_cut_digits(&digits, 8, NULL);
    }

    char c = str_at(str_take(text, 1), 0);
    if (is_escaped && is_one_of(c, letters))
        c = controls[str_find(str_of(letters), c)];
    return (unsigned char)c;
}

/* Whether a plain char is signed depends on the machine. Here it is not. */
static const char *number_read_character(struct str text, struct number *number)
{
    *number = (struct number){0};
    if (str_last(text) != '\'')
        return "cpp cannot compare strings";
    text.len--;

    struct str prefix = str_cut(&text, '\'');
    bool is_wide = prefix.len > 0;

    if (text.len == 0)
        return "a character constant is empty";
    number->is_unsigned = str_in(prefix, "u U");
    /* Plain characters are the bytes of one number. Of wide ones, only the last counts. */
    while (text.len > 0) {
        uint64_t code = cut_character(&text);

        number->bits = is_wide ? code : (number->bits << 8) | (code & 0xff);
    }
    return NULL;
}

/* `symbol` is one of "!-~+". */
static struct number number_apply_unary(char symbol, struct number operand)
{
    assert(is_one_of(symbol, "!-~+"));
    if (symbol == '!')
        return number_of_truth(operand.bits == 0);
    if (symbol == '-')
        operand.bits = 0 - operand.bits;
    if (symbol == '~')
        operand.bits = ~operand.bits;
    return operand;
}

static bool is_negative(struct number number)
{
    return !number.is_unsigned && number.bits > INT64_MAX;
}

static uint64_t magnitude(struct number number)
{
    return is_negative(number) ? 0 - number.bits : number.bits;
}

static bool is_less(struct number a, struct number b)
{
    if (is_negative(a) != is_negative(b))
        return is_negative(a);
    return a.bits < b.bits;
}

/* A negative distance shifts the other way. A shift to the right keeps the sign. */
static struct number shift(struct number number, struct number distance, bool leftward)
{
    uint64_t count = magnitude(distance);
    bool fills_with_ones = is_negative(number);

    if (is_negative(distance))
        leftward = !leftward;
    if (leftward)
        number.bits = count < BIT_COUNT ? number.bits << count : 0;
    else if (fills_with_ones)
        number.bits = count < BIT_COUNT ? ~(~number.bits >> count) : UINT64_MAX;
    else
        number.bits = count < BIT_COUNT ? number.bits >> count : 0;
    return number;
}

static uint64_t quotient(struct number a, struct number b)
{
    uint64_t result = b.bits == 0 ? 0 : magnitude(a) / magnitude(b);

    return is_negative(a) != is_negative(b) ? 0 - result : result;
}

static uint64_t remainder_of(struct number a, struct number b)
{
    uint64_t result = b.bits == 0 ? 0 : magnitude(a) % magnitude(b);

    return is_negative(a) ? 0 - result : result;
}

/* To divide by zero gives zero. */
static struct number number_apply(enum operation operation, struct number left, struct number right)
{
    /* Except in a shift, one unsigned operand makes both so. */
    bool is_unsigned = left.is_unsigned || right.is_unsigned;
    struct number a = {left.bits, is_unsigned};
    struct number b = {right.bits, is_unsigned};

    switch (operation) {
    case OP_OR:
        return number_of_truth(a.bits != 0 || b.bits != 0);
    case OP_AND:
        return number_of_truth(a.bits != 0 && b.bits != 0);
    case OP_BIT_OR:
        return (struct number){a.bits | b.bits, is_unsigned};
    case OP_BIT_XOR:
        return (struct number){a.bits ^ b.bits, is_unsigned};
    case OP_BIT_AND:
        return (struct number){a.bits & b.bits, is_unsigned};
    case OP_EQUAL:
        return number_of_truth(a.bits == b.bits);
    case OP_UNEQUAL:
        return number_of_truth(a.bits != b.bits);
    case OP_LESS:
        return number_of_truth(is_less(a, b));
    case OP_GREATER:
        return number_of_truth(is_less(b, a));
    case OP_LESS_EQUAL:
        return number_of_truth(!is_less(b, a));
    case OP_GREATER_EQUAL:
        return number_of_truth(!is_less(a, b));
    case OP_SHIFT_LEFT:
    case OP_SHIFT_RIGHT:
        return shift(left, right, operation == OP_SHIFT_LEFT);
    case OP_ADD:
        return (struct number){a.bits + b.bits, is_unsigned};
    case OP_SUBTRACT:
        return (struct number){a.bits - b.bits, is_unsigned};
    case OP_MULTIPLY:
        return (struct number){a.bits * b.bits, is_unsigned};
    case OP_DIVIDE:
        return (struct number){quotient(a, b), is_unsigned};
    case OP_REMAINDER:
        break;
    }
    return (struct number){remainder_of(a, b), is_unsigned};
}

/*
 * A recursive descent over the expanded tokens of a condition, which works out its value as it
 * goes. After a fault the next token is always the end, so every function returns soon.
 */
struct value {
    struct number number;
    struct str word;    /* the undefined name that this zero stands for, or empty */
    struct str unknown; /* as in struct verdict */
};

struct evaluator {
    struct expander *expander;
    struct origin at;
    struct token token; /* the next one */
    size_t depth;
    bool is_unevaluated; /* in an operand that && or || or ?: passes over */
    const char *fault;
    struct str first_unknown; /* which may be the cause of a fault */
};

struct binary_operator {
    char text[3];
    unsigned char precedence; /* from 1, for the loosest */
    enum operation operation;
};

static const struct binary_operator binary_operators[] = {
    {"||", 1, OP_OR},
    {"&&", 2, OP_AND},
    {"|", 3, OP_BIT_OR},
    {"^", 4, OP_BIT_XOR},
    {"&", 5, OP_BIT_AND},
    {"==", 6, OP_EQUAL},
    {"!=", 6, OP_UNEQUAL},
    {"<", 7, OP_LESS},
    {">", 7, OP_GREATER},
    {"<=", 7, OP_LESS_EQUAL},
    {">=", 7, OP_GREATER_EQUAL},
    {"<<", 8, OP_SHIFT_LEFT},
    {">>", 8, OP_SHIFT_RIGHT},
    {"+", 9, OP_ADD},
    {"-", 9, OP_SUBTRACT},
    {"*", 10, OP_MULTIPLY},
    {"/", 10, OP_DIVIDE},
    {"%", 10, OP_REMAINDER},
};

/* The symbol that has to be given before `name` has a sure meaning in a condition, or nothing. */
static struct str find_unknown(const struct macros *macros, struct str name, struct origin at)
{
    const struct doubt *doubt = cpp_find_doubt(macros, name);

    if (doubt != NULL)
        return doubt->symbol;

    enum predefined kind = cpp_find_predefined(macros, name);
    if (kind != PREDEFINED_DISPLAY && kind != PREDEFINED_COMPILER)
        return STR("");
    diag_report(macros->job->reader->diag, DIAG_DISPLAY_SYMBOL, at,
                "the result depends on %.*s, which %s", SHOWN(name),
                kind == PREDEFINED_DISPLAY
                    ? "xrdb takes from the display; give it with -D or --symbols"
                    : "cpp takes from the compiler and the machine; give it with -D or -U");
    return name;
}

struct verdict cpp_is_defined(const struct macros *macros, struct str name, struct origin at)
{
    enum predefined kind = cpp_find_predefined(macros, name);
    bool is_built_in =
        kind == PREDEFINED_SYSTEM || kind == PREDEFINED_POSITION || kind == PREDEFINED_OPERATOR;

    return (struct verdict){
        .holds = is_built_in || cpp_find_macro(macros, name) != NULL,
        .unknown = find_unknown(macros, name, at),
    };
}

static struct str first_nonempty(struct str a, struct str b)
{
    return a.len > 0 ? a : b;
}

static bool is_true(struct value value)
{
    return value.number.bits != 0;
}

static struct value fail(struct evaluator *state, const char *fault)
{
    if (state->fault == NULL)
        state->fault = fault;
    state->token.kind = TOKEN_END;
    return (struct value){0};
}

static void advance_with(struct evaluator *state, struct token (*next)(struct expander *))
{
    if (state->fault != NULL)
        return;
    do
        state->token = next(state->expander);
    while (state->token.kind == TOKEN_SPACE);
}

static void advance(struct evaluator *state)
{
    advance_with(state, cpp_next);
}

static bool accept(struct evaluator *state, const char *text)
{
    if (!token_is(state->token, text))
        return false;
    advance(state);
    return true;
}

/* The functions from here to read_constant() stop at the last token of what they read. */
static struct value read_defined(struct evaluator *state)
{
    advance_with(state, cpp_next_unexpanded);

    bool is_enclosed = token_is(state->token, "(");
    if (is_enclosed)
        advance_with(state, cpp_next_unexpanded);
    if (!token_is_name(state->token))
        return fail(state, "'defined' needs a macro's name");

    struct verdict defined =
        cpp_is_defined(state->expander->macros, token_text(state->token), state->at);
    if (is_enclosed) {
        advance_with(state, cpp_next_unexpanded);
        if (!token_is(state->token, ")"))
            return fail(state, "'defined(' lacks its ')'");
    }
    return (struct value){.number = number_of_truth(defined.holds), .unknown = defined.unknown};
}

/* Puts a quoted name, or one in angle brackets, into `out` as it would stand after #include. */
static void read_file_name(struct evaluator *state, struct buf *out)
{
    struct token token = state->token;

    buf_add(out, token_text(token));
    if (!token_is(token, "<"))
        return;
    while (token.kind != TOKEN_END && !token_is(token, ">")) {
        token = cpp_next_unexpanded(state->expander);
        buf_add(out, token_text(token));
    }
}

static struct value read_has_include(struct evaluator *state)
{
    const struct parse_job *job = state->expander->macros->job;
    bool is_next = str_ends(token_text(state->token), "_next");

    advance(state);
    if (!accept(state, "("))
        return fail(state, "__has_include lacks its '('");

    struct buf operand = {0};
    read_file_name(state, &operand);
    advance(state);

    struct include include = xrm_read_include(buf_str(&operand), state->at);
    struct value value = {0};
    if (is_next)
        include.first_place = state->expander->file->next_place;
    if (!xrm_include_is_delimited(&include) || !token_is(state->token, ")"))
        fail(state, "__has_include needs a file's name in quotes, and a ')'");
    else
        value.number = number_of_truth(xrm_find_include(job, &include, NULL) != NULL);
    buf_free(&operand);
    return value;
}

/* A name that is left after expansion stands for zero. */
static struct value read_name(struct evaluator *state)
{
    const struct macros *macros = state->expander->macros;
    struct str name = token_text(state->token);
    enum predefined kind = cpp_find_predefined(macros, name);

    if (str_is(name, "defined"))
        return read_defined(state);
    if (kind == PREDEFINED_OPERATOR)
        return read_has_include(state);
    if (kind == PREDEFINED_SYSTEM)
        return (struct value){.number = number_of_truth(true)};
    return (struct value){.word = name, .unknown = find_unknown(macros, name, state->at)};
}

static struct value read_constant(struct evaluator *state)
{
    struct value value = {0};
    const char *fault = "an operand is missing";

    if (state->token.kind == TOKEN_NUMBER)
        fault = number_read_integer(token_text(state->token), &value.number);
    else if (state->token.kind == TOKEN_QUOTED)
        fault = number_read_character(token_text(state->token), &value.number);
    return fault == NULL ? value : fail(state, fault);
}

static struct value read_operand(struct evaluator *state)
{
    struct value value = token_is_name(state->token) ? read_name(state) : read_constant(state);

    state->first_unknown = first_nonempty(state->first_unknown, value.unknown);
    advance(state);
    return value;
}

typedef struct value value_reader(struct evaluator *state);

static value_reader read_expression, read_choice, read_unary;

/* Every recursion that the input can repeat passes through here. */
static struct value read_nested(struct evaluator *state, value_reader *read, bool is_evaluated)
{
    bool was_unevaluated = state->is_unevaluated;

    if (!reader_allows_depth(cpp_reader(state->expander), state->at, state->depth + 1,
                             "expressions"))
        return fail(state, "it is too deep");
    state->depth++;
    state->is_unevaluated = was_unevaluated || !is_evaluated;

    struct value value = read(state);
    state->is_unevaluated = was_unevaluated;
    state->depth--;
    return value;
}

static struct value read_unary(struct evaluator *state)
{
    if (accept(state, "(")) {
        struct value value = read_nested(state, read_expression, true);
        return accept(state, ")") ? value : fail(state, "a '(' lacks its ')'");
    }
    if (state->token.kind != TOKEN_OTHER || !str_in(token_text(state->token), "! - ~ +"))
        return read_operand(state);

    char symbol = state->token.ptr[0];
    advance(state);

    struct value operand = read_nested(state, read_unary, true);
    return (struct value){.number = number_apply_unary(symbol, operand.number),
                          .unknown = operand.unknown};
}

static const struct binary_operator *find_operator(struct token token)
{
    for (size_t i = 0; i < COUNT_OF(binary_operators); i++)
        if (token_is(token, binary_operators[i].text))
            return &binary_operators[i];
    return NULL;
}

/* Whether this operand fixes the result of "&&" or "||", whatever the other one is. */
static bool decides(enum operation operation, struct value operand)
{
    return operation == (is_true(operand) ? OP_OR : OP_AND);
}

static bool surely_decides(enum operation operation, struct value operand)
{
    return operand.unknown.len == 0 && decides(operation, operand);
}

static struct value apply(struct evaluator *state, enum operation operation, struct value left,
                          struct value right)
{
    bool divides = operation == OP_DIVIDE || operation == OP_REMAINDER;
    bool compares = operation == OP_EQUAL || operation == OP_UNEQUAL;

    if (divides && !is_true(right) && !state->is_unevaluated)
        return fail(state, "it divides by zero");
    if (compares && left.word.len > 0 && right.word.len > 0)
        diag_report(
            cpp_reader(state->expander)->diag, DIAG_IF_UNDEFINED, state->at,
            "cpp compares numbers, not words: %.*s and %.*s are both 0, so they are always equal",
            SHOWN(left.word), SHOWN(right.word));

    struct value result = {.number = number_apply(operation, left.number, right.number)};
    if (!surely_decides(operation, left) && !surely_decides(operation, right))
        result.unknown = first_nonempty(left.unknown, right.unknown);
    return result;
}

/* Reads operands, and the operators between them whose precedence is at least `loosest`. */
static struct value read_binary(struct evaluator *state, unsigned loosest)
{
    struct value left = read_unary(state);
    bool was_unevaluated = state->is_unevaluated;

    for (;;) {
        const struct binary_operator *next = find_operator(state->token);

        if (next == NULL || next->precedence < loosest)
            return left;
        advance(state);
        state->is_unevaluated = was_unevaluated || decides(next->operation, left);

        struct value right = read_binary(state, next->precedence + 1U);
        state->is_unevaluated = was_unevaluated;
        left = apply(state, next->operation, left, right);
    }
}

/* "test ? yes : no", or the test alone. */
static struct value read_choice(struct evaluator *state)
{
    struct value test = read_binary(state, 1);

    if (!accept(state, "?"))
        return test;

    struct value yes = read_nested(state, read_expression, is_true(test));
    if (!accept(state, ":"))
        return fail(state, "a '?' lacks its ':'");

    struct value no = read_nested(state, read_choice, !is_true(test));
    struct value chosen = is_true(test) ? yes : no;
    return (struct value){
        .number = {chosen.number.bits, yes.number.is_unsigned || no.number.is_unsigned},
        .unknown = first_nonempty(test.unknown, chosen.unknown),
    };
}

static struct value read_expression(struct evaluator *state)
{
    struct value value = read_choice(state);

    while (accept(state, ","))
        value = read_choice(state);
    return value;
}

struct verdict cpp_evaluate(struct expander *expander, struct cpp_file *file, struct origin at)
{
    struct evaluator state = {.expander = expander, .at = at};

    cpp_begin_line(expander, file);
    advance(&state);

    struct value value = read_expression(&state);
    if (state.token.kind != TOKEN_END)
        fail(&state, "an operator is missing");
    if (expander->failed)
        fail(&state, "a macro in it cannot be expanded");
    cpp_end_line(expander);

    struct verdict verdict = {.holds = is_true(value), .unknown = value.unknown};
    if (state.fault != NULL)
        verdict = (struct verdict){.unknown = state.first_unknown, .fault = state.fault};
    /* A macro in doubt could stand for any part of an expression. */
    if (expander->doubt != NULL)
        verdict.unknown = expander->doubt->symbol;
    return verdict;
}
