/* Text for people: messages on standard error, and colour. No file's bytes reach them raw. */
#ifndef RESQ_CLI_MESSAGE_H
#define RESQ_CLI_MESSAGE_H

#include "cli/options.h"

enum ink { INK_PLAIN, INK_BOLD, INK_FAINT, INK_RED, INK_YELLOW, INK_GREEN, INK_CYAN };

struct pen {
    struct buf *out;
    bool colored;
};

/* From then on, the pen is what keeps control characters out of `out`. */
struct pen pen_for(const struct options *options, struct out *out);

/* Every control character is shown in octal, even a newline: pen_end_line() makes those. */
void pen_write(struct pen pen, enum ink ink, struct str text);
void pen_printf(struct pen pen, enum ink ink, const char *format, ...) PRINTF_LIKE(3, 4);
void pen_end_line(struct pen pen);

/* "file:line:column: severity: message", without the end of the line. */
void pen_finding(struct pen pen, const struct finding *finding);

/* "resq: label: text" on standard error. */
void say(const struct options *options, const char *label, struct str text);

/* Prints what has been reported, as far as -q allows, and forgets it. */
void say_findings(const struct options *options, struct diag *diag);

#endif
