/*
 * The stack of open conditionals. A conditional runs from an #if to its #endif, and each #elif or
 * #else starts another arm of it.
 *
 * Both readers keep this stack, and tell their sink which arm they are in. Xlib reads every arm
 * regardless, but lint still has to know that two lines were meant as alternatives.
 */
#ifndef RESQ_PARSER_CPP_CONDITIONAL_H
#define RESQ_PARSER_CPP_CONDITIONAL_H

#include "parser/xrm/line.h"

enum arm_state {
    ARM_TAKEN,
    ARM_WAITING, /* skipped, and a later arm may be taken */
    ARM_DONE,    /* skipped, as are all later arms */
};

struct conditional {
    struct origin at; /* its #if */
    unsigned arm_number;

    /* The rest is for a reader that skips arms. */
    enum arm_state state;
    struct origin last_test; /* the directive whose condition was tested last */
    size_t skipped_by;       /* in a skipped arm: the outermost conditional that is skipping */
    bool after_else;
    bool is_switched_off;            /* the arm is, or stands in, one of "#if 0" */
    bool is_undecided;               /* all arms from here on are read */
    const struct doubt *outer_doubt; /* about the arm in which it stands, or NULL */

    /* About the arm that is being read. */
    const char *fault; /* of its directive, which is reported when the arm ends, or NULL */
    struct origin fault_at;
    bool has_lost_lines; /* it is skipped, and held something that would have counted */
};

struct conditionals {
    VEC_FIELDS(struct conditional);
    const struct sink *sink;
    unsigned arms_met;
};

/* The conditional that keeps the line being read from counting. One has to be skipping. */
struct conditional *conditionals_skipping_cause(const struct conditionals *stack);

/* Remarks on a line that is skipped, if it is like an entry. */
void conditionals_remark_on_skipped(const struct conditionals *stack, const struct xrm_line *line,
                                    struct origin at);

/* Each of these takes the place of its directive. The last two need an open conditional. */
struct conditional *conditionals_open(struct conditionals *stack, struct origin at);
struct conditional *conditionals_next_arm(struct conditionals *stack, struct origin at);
void conditionals_close(struct conditionals *stack, struct origin at);

static inline bool conditionals_are_skipping(const struct conditionals *stack)
{
    return stack->count > 0 && VEC_LAST(stack).state != ARM_TAKEN;
}

#endif
