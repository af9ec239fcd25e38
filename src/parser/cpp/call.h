/*
 * One use of a macro. expand.c meets the macro's name, and call.c reads its arguments and builds
 * the replacement. Arguments are expanded too, so the two call each other.
 */
#ifndef RESQ_PARSER_CPP_CALL_H
#define RESQ_PARSER_CPP_CALL_H

#include "parser/cpp/expand.h"

struct argument {
    struct tokens written, expanded;
    bool is_expanded; /* that is done once, and only if the body needs it */
};

struct call {
    struct macro *macro;
    VEC(struct argument) arguments;
    bool omits_variable_part;
    struct tokens replacement;
};

/* Whether a parenthesis comes next, which makes a call of a macro that takes arguments. */
bool cpp_arguments_follow(const struct expander *expander);

/* Reads up to the closing parenthesis. Returns false, after reporting it, for a malformed call. */
bool cpp_read_arguments(struct expander *expander, struct call *call);

/* Fills in the call's replacement. */
void cpp_substitute(struct expander *expander, struct call *call);

const struct tokens *cpp_expand_argument(struct expander *expander, struct argument *argument);

/* Add and remove the last token of an argument or replacement, which counts against the limit. */
void cpp_hold_token(struct expander *expander, struct tokens *tokens, struct token token);
void cpp_drop_token(struct expander *expander, struct tokens *tokens);

/* Moves the text of a new token to where it lasts as long as the line, within the limits. */
struct str cpp_keep_text(struct expander *expander, struct buf *text);

#endif
