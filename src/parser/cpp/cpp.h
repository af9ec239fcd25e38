/* Reads a resource file as xrdb loads it, with the preprocessor built in. */
#ifndef RESQ_PARSER_CPP_CPP_H
#define RESQ_PARSER_CPP_CPP_H

#include "parser/parse.h"

void cpp_parse(const struct parse_job *job);

struct cpp_printer {
    void (*take_line)(void *context, struct str text, struct origin at);
    void *context;
};

/*
 * Prints lines, without comments, instead of making entries of them. It treats faults as GNU cpp
 * does: a missing include ends the reading, one without quotes is ignored, and a malformed call
 * leaves the macro's name.
 */
void cpp_print(const struct parse_job *job, struct cpp_printer printer);

/*
 * Adds the definitions in `text`, which is what "xrdb -symbols" prints. Returns false if it is not.
 * Of several screens, only the first counts.
 */
bool cpp_read_symbols(struct arena *arena, struct str text, struct parse_options *options);

/* Whether `symbol` starts with a name that a macro can have. */
bool cpp_is_valid_symbol(const struct symbol *symbol);

#endif
