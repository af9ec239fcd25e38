/* Messages on standard error. */
#ifndef RESQ_CLI_MESSAGE_H
#define RESQ_CLI_MESSAGE_H

#include "base/out.h"
#include "output/pen.h"

enum color_choice { COLOR_AUTO, COLOR_ALWAYS, COLOR_NEVER };

/* How the user wants to be spoken to. */
struct console {
    enum color_choice color;
    bool is_quiet; /* only errors are printed */
};

bool wants_color(const struct console *console, const struct out *out);

/* Whether a person is reading standard error, and has not asked for quiet. */
bool shows_hints(const struct console *console);

/* From then on, the pen is what keeps control characters out of `out`. */
struct pen pen_for(const struct console *console, struct out *out);

/* Prints "resq: label: text", unless the console is quiet. Errors go through a `struct diag`. */
void say(const struct console *console, const char *label, const char *text);

/* Prints one finding, unless it is no error and the console is quiet. */
void say_finding(const struct console *console, const struct finding *finding);

/* Prints all that has been reported, and forgets it. */
void say_findings(const struct console *console, struct diag *diag);

/* If there is advice, prints the findings so far and then that as a hint. Frees `advice`. */
void say_hint(const struct console *console, struct diag *diag, struct buf *advice);

#endif
