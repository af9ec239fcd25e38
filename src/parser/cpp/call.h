/* One use of a macro: its arguments, and the replacement that is built from them. */
#ifndef RESQ_PARSER_CPP_CALL_H
#define RESQ_PARSER_CPP_CALL_H

#include "parser/cpp/expand.h"

struct argument {
    struct tokens written, expanded;
    bool is_expanded;
};

struct call {
    struct macro *macro;
    VEC(struct argument) arguments;
    bool omits_variable_part;
    struct tokens replacement;
};

/* Fills in the call's replacement. */
void cpp_substitute(struct expander *expander, struct call *call);

/* The expander provides these two for it. Holding a token counts against the limit of a line. */
void cpp_hold_token(struct expander *expander, struct tokens *tokens, struct token token);
const struct tokens *cpp_expand_argument(struct expander *expander, struct argument *argument);

#endif
