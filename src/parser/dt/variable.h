/* The variables that a .dt file sets for itself. */
#ifndef RESQ_PARSER_DT_VARIABLE_H
#define RESQ_PARSER_DT_VARIABLE_H

#include "base/reader.h"

struct dt_variables {
    struct reader *reader;
    struct table by_name;
    struct arena arena;
    VEC(struct dt_variable *) active; /* those being expanded, outermost first */
    struct buf line;
};

void dt_variables_init(struct dt_variables *variables, struct reader *reader);

/* References in `value` stay, and are resolved wherever the variable is used. */
void dt_set_variable(struct dt_variables *variables, struct str name, struct str value);

/*
 * Replaces the variables that the file has set, and leaves other references to the environment.
 * The result is `line` itself, or a copy that holds until the next call.
 */
struct str dt_substitute(struct dt_variables *variables, struct str line, struct origin at);

void dt_variables_free(struct dt_variables *variables);

#endif
