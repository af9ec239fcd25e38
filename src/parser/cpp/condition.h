/* The conditions of #if and its kin. */
#ifndef RESQ_PARSER_CPP_CONDITION_H
#define RESQ_PARSER_CPP_CONDITION_H

#include "parser/cpp/expand.h"

/* A symbol that only the display or the compiler knows counts as undefined. */
struct verdict {
    bool holds;
    struct str unknown; /* such a symbol that could change the outcome, or empty */
    const char *fault;  /* why the condition is malformed, and so does not hold, or NULL */
};

/* Evaluates the rest of the file's line, which belongs to the directive at `at`. */
struct verdict cpp_evaluate(struct expander *expander, struct cpp_file *file, struct origin at);

struct verdict cpp_is_defined(const struct macros *macros, struct str name, struct origin at);

#endif
