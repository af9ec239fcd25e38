/* Prints the tokens of an expanded line as text again. */
#ifndef RESQ_PARSER_CPP_LINE_H
#define RESQ_PARSER_CPP_LINE_H

#include "parser/cpp/expand.h"

/* Adds the rest of the expander's line to `out`, with each run of blanks as one space, and ends it.
 */
void cpp_expand_line(struct expander *expander, struct buf *out);

#endif
