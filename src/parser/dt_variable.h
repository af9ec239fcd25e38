/* The variables that a .dt file sets for itself. */
#ifndef RESQ_PARSER_DT_VARIABLE_H
#define RESQ_PARSER_DT_VARIABLE_H

#include "base/reader.h"

/* Set `reader` and zero the rest. */
struct dt_variables {
    struct reader *reader;
    struct table by_name;
    struct arena arena;
    VEC(struct dt_variable *) active;
    struct buf line;
};

/* References in `value` stay, and are resolved wherever the variable is used. */
void dt_set_variable(struct dt_variables *variables, struct str name, struct str value);

/* `line`, or a copy that holds until the next call. Other references are left to the environment.
 */
struct str dt_substitute(struct dt_variables *variables, struct str line, struct origin at);

void dt_variables_free(struct dt_variables *variables);

#endif
