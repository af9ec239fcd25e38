#include "parser/cpp/branch.h"

#include "db/xrm.h"
#include "parser/cpp/condition.h"

static struct verdict test_expression(struct preprocessor *cpp, const struct directive_line *line,
                                      struct origin at)
{
    struct verdict verdict = cpp_evaluate(&cpp->directive_expander, cpp->file, at);

    if (verdict.fault != NULL)
        diag_report(cpp->diag, DIAG_BAD_DIRECTIVE, at, "this condition is malformed: %s%s",
                    verdict.fault, line->is_spaced ? "; if it is a comment, start it with !" : "");
    return verdict;
}

static struct verdict test_condition(struct preprocessor *cpp, const struct directive_line *line,
                                     struct origin at)
{
    if (line->directive == DIRECTIVE_IF || line->directive == DIRECTIVE_ELIF)
        return test_expression(cpp, line, at);

    struct token name = cpp_peek(&cpp->file->lexer);
    if (name.kind != TOKEN_NAME) {
        diag_report(cpp->diag, DIAG_BAD_DIRECTIVE, at, "#%.*s needs a macro's name",
                    SHOWN(line->word));
        return (struct verdict){.holds = false};
    }

    struct verdict verdict = cpp_is_defined(&cpp->macros, token_text(name), at);
    if (line->directive == DIRECTIVE_IFNDEF || line->directive == DIRECTIVE_ELIFNDEF)
        verdict.holds = !verdict.holds;
    return verdict;
}

/* Decides whether to take the arm that `line` starts, when no earlier one was taken. */
static void choose_arm(struct preprocessor *cpp, const struct directive_line *line,
                       struct origin at)
{
    struct conditional *conditional = &VEC_LAST(&cpp->conditionals);
    struct verdict verdict = test_condition(cpp, line, at);

    conditional->last_test = at;
    conditional->state = verdict.holds ? ARM_TAKEN : ARM_WAITING;
    if (verdict.unknown.len > 0 && (cpp->job->dialect & XRM_EVERY_ARM) != 0) {
        struct doubt doubt = {str_copy(&cpp->macros.arena, verdict.unknown), at};

        cpp->macros.arm_doubt = arena_copy(&cpp->macros.arena, &doubt, sizeof doubt);
        conditional->is_undecided = true;
        conditional->state = ARM_TAKEN;
    }
}

static void open_conditional(struct preprocessor *cpp, const struct directive_line *line,
                             struct origin at)
{
    struct conditionals *stack = &cpp->conditionals;
    bool is_skipped = conditionals_are_skipping(stack);
    size_t skipped_by = is_skipped ? VEC_LAST(stack).skipped_by : stack->count;
    struct conditional *conditional = conditionals_open(stack, at);

    conditional->skipped_by = skipped_by;
    conditional->outer_doubt = cpp->macros.arm_doubt;
    if (is_skipped)
        conditional->state = ARM_DONE;
    else
        choose_arm(cpp, line, at);
}

static void continue_conditional(struct preprocessor *cpp, const struct directive_line *line,
                                 struct origin at)
{
    struct conditional *conditional = conditionals_next_arm(&cpp->conditionals, at);

    if (conditional->after_else)
        diag_report(cpp->diag, DIAG_BAD_DIRECTIVE, at, "#%.*s after #else", SHOWN(line->word));
    if (line->directive == DIRECTIVE_ELSE)
        conditional->after_else = true;

    if (conditional->is_undecided)
        return;
    if (conditional->state != ARM_WAITING)
        conditional->state = ARM_DONE;
    else if (line->directive == DIRECTIVE_ELSE)
        conditional->state = ARM_TAKEN;
    else
        choose_arm(cpp, line, at);
}

static void close_conditional(struct preprocessor *cpp, struct origin at)
{
    cpp->macros.arm_doubt = VEC_LAST(&cpp->conditionals).outer_doubt;
    conditionals_close(&cpp->conditionals, at);
}

void cpp_handle_conditional(struct preprocessor *cpp, const struct directive_line *line,
                            struct origin at)
{
    enum directive_role role = xrm_directive_info(line->directive)->role;

    if (role == ROLE_OPENS)
        open_conditional(cpp, line, at);
    else if (cpp->conditionals.count == cpp->file->outer_conditionals)
        diag_report(cpp->diag, DIAG_BAD_DIRECTIVE, at, "#%.*s without #if", SHOWN(line->word));
    else if (role == ROLE_CONTINUES)
        continue_conditional(cpp, line, at);
    else
        close_conditional(cpp, at);
}

static void remark_on_skipped_entry(const struct preprocessor *cpp, const struct conditional *cause,
                                    struct str written)
{
    struct str rest = written;
    struct xrm_line line = xrm_cut_line(&rest);

    if (line.kind != XRM_ENTRY)
        return;

    struct buf scratch = {0};
    struct remark remark = {
        .kind = REMARK_SKIPPED_ENTRY,
        .code = cause->state == ARM_DONE ? SKIPPED_FOR_EARLIER_ARM : SKIPPED_FOR_CONDITION,
        .at = cpp_origin(cpp->file->text, written),
        .related = cause->last_test,
        .text = xrm_normalize(xrm_written_name(&line), &scratch),
        .detail = xrm_written_value(&line),
    };
    sink_remark(cpp->job->sink, &remark);
    buf_free(&scratch);
}

void cpp_skip_text(struct preprocessor *cpp)
{
    const struct conditionals *stack = &cpp->conditionals;
    const struct conditional *cause = &stack->items[VEC_LAST(stack).skipped_by];
    struct str written = cpp_skip_line(&cpp->file->lexer);

    if (cpp->job->sink->remark != NULL)
        remark_on_skipped_entry(cpp, cause, written);
}

void cpp_close_conditionals(struct preprocessor *cpp)
{
    struct conditionals *stack = &cpp->conditionals;
    size_t first = cpp->file->outer_conditionals;

    for (size_t i = first; i < stack->count; i++)
        diag_report(cpp->diag, DIAG_BAD_DIRECTIVE, stack->items[i].at, "this #if has no #endif");
    while (stack->count > first)
        close_conditional(cpp, source_end(cpp->file->text->source));
}
