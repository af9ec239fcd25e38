/* The state of the preprocessor, and what directive.c does to it for the main loop in cpp.c. */
#ifndef RESQ_PARSER_CPP_STATE_H
#define RESQ_PARSER_CPP_STATE_H

#include "parser/cpp/conditional.h"
#include "parser/cpp/emit.h"
#include "parser/xrm/directive.h"
#include "parser/xrm/include.h"

struct preprocessor {
    const struct parse_job *job;
    struct diag *diag;
    bool with_damage;   /* as XRM_WITH_DAMAGE */
    bool shares_faults; /* with the real cpp, as cpp_print() describes */
    bool has_given_up;  /* as cpp does at a fatal error */

    struct cpp_file *file; /* the one that is being read, or NULL */
    struct include_stack includes;
    struct table texts;     /* by source, since joining lines makes a copy */
    struct table read_once; /* files with "#pragma once" */

    struct conditionals conditionals;
    struct macros macros;
    struct expander text_expander;
    struct expander directive_expander;
    struct cpp_emitter emitter;
    struct cpp_emitter untaken_emitter; /* keeps those lines from joining the others */
    struct hazard_finder hazards;
    struct buf line;    /* the last text that was expanded */
    struct buf operand; /* the same for a directive */
};

/* The file's lexer stands at the "#", and is left somewhere in the same line. */
void cpp_read_directive(struct preprocessor *cpp);

/* Whether the line is in an arm that is not taken, and lint wants to see it all the same. */
bool cpp_shows_untaken_arm(const struct preprocessor *cpp);

/* Returns false, after reporting it, if that would pass a limit or make a cycle. */
bool cpp_enter_file(struct preprocessor *cpp, const struct source *source,
                    struct origin included_at);
void cpp_leave_file(struct preprocessor *cpp);

#endif
