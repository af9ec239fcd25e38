/* Findings as one line, as JSON, and for a person at a terminal. */
#ifndef RESQ_CLI_LINT_PRINT_H
#define RESQ_CLI_LINT_PRINT_H

#include "cli/lint/check.h"

#endif
