/* Reads a resource file as xrdb loads it, with the preprocessor built in. */
#ifndef RESQ_PARSER_CPP_CPP_H
#define RESQ_PARSER_CPP_CPP_H

#include "parser/parse.h"

void cpp_parse(const struct parse_job *job);

/*
 * Adds the definitions in `text`, which is what "xrdb -symbols" prints. Returns false if it is not.
 * Of several screens, only the first counts.
 */
bool cpp_read_symbols(struct arena *arena, struct str text, struct parse_options *options);

/* Whether `symbol` starts with a name that a macro can have. */
bool cpp_is_valid_symbol(const struct symbol *symbol);

#endif
