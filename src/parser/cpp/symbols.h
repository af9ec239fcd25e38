/* The macros that come from the command line. cpp.h declares what is used outside cpp/. */
#ifndef RESQ_PARSER_CPP_SYMBOLS_H
#define RESQ_PARSER_CPP_SYMBOLS_H

#include "parser/cpp/state.h"

/* Carries out the -D and -U options. Later ones replace earlier ones without complaint. */
void cpp_apply_symbols(struct preprocessor *cpp);

#endif
