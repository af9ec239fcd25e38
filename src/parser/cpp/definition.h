/* Reads what follows "#define": a name, perhaps parameters, and a body. */
#ifndef RESQ_PARSER_CPP_DEFINITION_H
#define RESQ_PARSER_CPP_DEFINITION_H

#include "parser/cpp/macro.h"

struct definition {
    struct macro macro; /* its pieces last until the definition is freed */

    struct lexer *lexer;
    struct table parameters;
    VEC(struct piece) pieces;
    size_t optional_depth; /* of parentheses inside __VA_OPT__ */
};

/* Returns false after reporting a fault. Either way, the definition has to be freed. */
bool cpp_read_definition(struct definition *definition, struct lexer *lexer, struct origin at,
                         struct diag *diag);

void cpp_definition_free(struct definition *definition);

#endif
