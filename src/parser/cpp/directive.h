/* Reads a line that starts with "#", and does what it says. */
#ifndef RESQ_PARSER_CPP_DIRECTIVE_H
#define RESQ_PARSER_CPP_DIRECTIVE_H

#include "parser/cpp/state.h"

/* The file's lexer stands at the "#", and is left somewhere in the same line. */
void cpp_read_directive(struct preprocessor *cpp);

#endif
