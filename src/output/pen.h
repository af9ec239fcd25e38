/* Text for people, in colour if that is wanted. No file's bytes reach a terminal raw through it. */
#ifndef RESQ_OUTPUT_PEN_H
#define RESQ_OUTPUT_PEN_H

#include "base/diag.h"

enum ink { INK_PLAIN, INK_BOLD, INK_FAINT, INK_RED, INK_YELLOW, INK_GREEN, INK_CYAN };

struct pen {
    struct buf *out;
    bool colored;
};

/* Any control character but a tab is shown in octal. For a newline, call pen_end_line(). */
void pen_write(struct pen pen, enum ink ink, struct str text);
void pen_printf(struct pen pen, enum ink ink, const char *format, ...) PRINTF_LIKE(3, 4);
void pen_end_line(struct pen pen);

/* "file:line:column: severity: message", without the end of the line. */
void pen_finding(struct pen pen, const struct finding *finding);

/* Adds "#rrggbb" to `out` if the value is a colour. */
typedef bool color_reader(struct str value, struct buf *out);

/* A small patch of the value's colour. Nothing, unless the pen has colours and the value is one. */
void swatch_draw(struct pen pen, struct str value, color_reader *read_color);

#endif
