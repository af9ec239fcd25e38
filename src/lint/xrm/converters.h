/*
 * How each program's own converter takes a value. They differ: Xt refuses the number "10px", and
 * urxvt reads 10. Xt refuses the boolean "y", Xft reads true, and urxvt reads false.
 */
#ifndef RESQ_LINT_XRM_CONVERTERS_H
#define RESQ_LINT_XRM_CONVERTERS_H

#include "lint/xrm/readers.h"

/* Whether the row has a type of which some values are wrong. */
bool reader_converts(const struct line_reader *reader);

/*
 * Whether the reader gets from the value what its author must have meant. Of a colour, only the
 * notation is judged. Blanks at the end count.
 */
bool reader_takes(const struct line_reader *reader, struct str value);

/* Adds what the reader wants, such as "true or false", to `out`. */
void reader_describe_wants(const struct line_reader *reader, struct str value, struct buf *out);

/* The keyword that a refused value was probably meant to be, or an empty string. */
struct str reader_suggest(const struct line_reader *reader, struct str value);

#endif
