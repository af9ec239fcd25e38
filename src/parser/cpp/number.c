#include "parser/cpp/number.h"

#include <assert.h>

enum { BIT_COUNT = 64 };

const char *number_read_integer(struct str text, struct number *number)
{
    bool is_binary = text.len > 2 && (str_eat(&text, "0b") || str_eat(&text, "0B"));
    unsigned base = is_binary ? 2 : str_cut_base(&text);

    number->bits = str_cut_digits(&text, base, NULL);
    number->is_unsigned = str_has_any(text, "uU") || number->bits > INT64_MAX;
    if (text.len > 0 && !str_in_nocase(text, "u l ul lu ll ull llu"))
        return "a number is not a whole one";
    return NULL;
}

static uint64_t cut_octal_escape(struct str *text)
{
    enum { MOST_DIGITS = 3 };
    struct str digits = str_head(*text, MOST_DIGITS);

    *text = str_skip(*text, str_span(digits, is_octal));
    return str_cut_digits(&digits, 8, NULL);
}

/* Removes one character of a constant, which may be an escape, and returns its code. */
static uint64_t cut_character(struct str *text)
{
    static const char letters[] = "abtnvfreE";
    static const char controls[] = "\a\b\t\n\v\f\r\033\033";
    bool is_escaped = str_eat(text, "\\");

    if (is_escaped && str_eat(text, "x"))
        return str_cut_digits(text, 16, NULL);
    if (is_escaped && is_octal(str_at(*text, 0)))
        return cut_octal_escape(text);

    char c = str_at(*text, 0);

    *text = str_skip(*text, 1);
    if (is_escaped && is_one_of(c, letters))
        c = controls[str_find(str_of(letters), c)];
    return (unsigned char)c;
}

/* Whether a plain char is signed depends on the machine. Here it is not. */
const char *number_read_character(struct str text, struct number *number)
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

struct number number_apply_unary(char symbol, struct number operand)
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

struct number number_apply(enum operation operation, struct number left, struct number right)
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
