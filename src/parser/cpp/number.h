/* The integers of a condition, and their arithmetic. */
#ifndef RESQ_PARSER_CPP_NUMBER_H
#define RESQ_PARSER_CPP_NUMBER_H

#include "base/str.h"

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

static inline struct number number_of_truth(bool truth)
{
    return (struct number){.bits = truth ? 1 : 0};
}

/* These take the text of a number token and of a quoted one. They return its fault, or NULL. */
const char *number_read_integer(struct str text, struct number *number);
const char *number_read_character(struct str text, struct number *number);

/* `symbol` is one of "!-~+". */
struct number number_apply_unary(char symbol, struct number operand);

/* To divide by zero gives zero. */
struct number number_apply(enum operation operation, struct number left, struct number right);

#endif
