/* Advice after a slip that shows only once the format of the input is known. */
#ifndef RESQ_CLI_ADVICE_H
#define RESQ_CLI_ADVICE_H

#include "cli/run.h"

/* Prints the findings at the end of a run, and then a hint if they come from a slip. */
void say_findings_with_advice(struct run *run);

#endif
