/* The conditions of #if and its kin. */
#ifndef RESQ_PARSER_CPP_CONDITION_H
#define RESQ_PARSER_CPP_CONDITION_H

#include "parser/cpp/expand.h"

/* Evaluates the rest of the expander's line. A malformed expression is reported, and false. */
bool cpp_evaluate(struct expander *expander, struct origin at);

bool cpp_is_defined(const struct macros *macros, struct str name, struct origin at);

#endif
