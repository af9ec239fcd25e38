/* A small patch of colour, beside a value that names one. */
#ifndef RESQ_OUTPUT_SWATCH_H
#define RESQ_OUTPUT_SWATCH_H

#include "output/pen.h"

/* Adds "#rrggbb" to `out` if the value is a colour. */
typedef bool color_reader(struct str value, struct buf *out);

/* Draws nothing unless the pen has colours and the value is one. */
void swatch_draw(struct pen pen, struct str value, color_reader *read_color);

#endif
