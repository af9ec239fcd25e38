/* Prints the tokens of an expanded line as text again. */
#ifndef RESQ_PARSER_CPP_LINE_H
#define RESQ_PARSER_CPP_LINE_H

#include "parser/cpp/expand.h"

/* Adds the rest of the expander's line to `out`, and ends it. A run of blanks becomes a space. */
void cpp_expand_line(struct expander *expander, struct buf *out);

#endif
