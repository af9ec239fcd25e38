#include "parser/cpp/conditional.h"

#include <assert.h>

void conditionals_init(struct conditionals *stack, const struct sink *sink)
{
    *stack = (struct conditionals){.sink = sink};
}

static void remark_on_arm(const struct conditionals *stack, struct origin at)
{
    unsigned number = stack->count > 0 ? VEC_LAST(stack).arm_number : 0;

    sink_remark(stack->sink, &(struct remark){.kind = REMARK_ARM, .code = number, .at = at});
}

struct conditional *conditionals_open(struct conditionals *stack, struct origin at)
{
    VEC_PUSH(stack, (struct conditional){.at = at});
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
