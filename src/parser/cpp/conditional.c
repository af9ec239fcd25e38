#include "parser/cpp/conditional.h"

#include <assert.h>

#include "db/xrm.h"

struct conditional *conditionals_skipping_cause(const struct conditionals *stack)
{
    assert(conditionals_are_skipping(stack));
    return &stack->items[VEC_LAST(stack).skipped_by];
}

void conditionals_remark_on_skipped(const struct conditionals *stack, const struct xrm_line *line,
                                    struct origin at)
{
    if (stack->sink->remark == NULL || line->kind != XRM_ENTRY)
        return;

    const struct conditional *cause = conditionals_skipping_cause(stack);
    struct buf scratch = {0};
    struct remark remark = {
        .kind = REMARK_SKIPPED_ENTRY,
        .code = cause->state == ARM_DONE ? SKIPPED_FOR_EARLIER_ARM : SKIPPED_FOR_CONDITION,
        .at = at,
        .related = cause->last_test,
        .text = xrm_normalize(xrm_written_name(line), &scratch),
        .detail = xrm_written_value(line),
    };
    sink_remark(stack->sink, &remark);
    buf_free(&scratch);
}

static void remark_on_arm(const struct conditionals *stack, struct origin at)
{
    unsigned number = stack->count > 0 ? VEC_LAST(stack).arm_number : 0;

    sink_remark(stack->sink, &(struct remark){.kind = REMARK_ARM, .code = number, .at = at});
}

struct conditional *conditionals_open(struct conditionals *stack, struct origin at)
{
    struct conditional conditional = {.at = at, .last_test = at, .skipped_by = stack->count};

    if (conditionals_are_skipping(stack)) {
        conditional.state = ARM_DONE;
        conditional.skipped_by = VEC_LAST(stack).skipped_by;
    }
    VEC_PUSH(stack, conditional);
    return conditionals_next_arm(stack, at);
}

struct conditional *conditionals_next_arm(struct conditionals *stack, struct origin at)
{
    assert(stack->count > 0);
    VEC_LAST(stack).arm_number = ++stack->arms_met;
    remark_on_arm(stack, at);
    return &VEC_LAST(stack);
}

void conditionals_close(struct conditionals *stack, struct origin at)
{
    assert(stack->count > 0);
    stack->count--;
    remark_on_arm(stack, at);
}
