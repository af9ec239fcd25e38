/* The conditions of #if and its kin. */
#ifndef RESQ_PARSER_CPP_CONDITION_H
#define RESQ_PARSER_CPP_CONDITION_H

#include "parser/cpp/expand.h"

/* A symbol that only the display or the compiler knows counts as undefined. */
struct verdict {
    bool holds;
    struct str unknown; /* such a symbol that could change the outcome, or empty */
};

/* Evaluates the rest of the expander's line. A malformed expression is reported, and false. */
struct verdict cpp_evaluate(struct expander *expander, struct origin at);

struct verdict cpp_is_defined(const struct macros *macros, struct str name, struct origin at);

#endif
