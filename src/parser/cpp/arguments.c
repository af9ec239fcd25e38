/* Reads the arguments of a call. Outside a directive they can run on over many lines. */
#include "parser/cpp/call.h"

bool cpp_arguments_follow(const struct expander *expander)
{
    for (size_t i = expander->pending.count; i > 0; i--) {
        struct token token = expander->pending.items[i - 1];

        if (token.kind != TOKEN_SPACE && token.kind != TOKEN_MACRO_END)
            return token_is(token, "(");
    }

    struct lexer ahead = expander->file->lexer;
    while (cpp_peek(&ahead).kind == TOKEN_NEWLINE && !expander->in_directive)
        cpp_lex(&ahead);
    return token_is(cpp_peek(&ahead), "(");
}

/* Within a call a newline is a space. */
static struct token next_in_call(struct expander *expander)
{
    struct token token = cpp_next_unexpanded(expander);
    bool is_newline = token.kind == TOKEN_END && expander->pending.count == 0;

    if (is_newline && !expander->in_directive && expander->enter_next_line(expander->context))
        return token_space();
    return token;
}

/* Returns the token that ended the argument. Blanks around the argument are dropped. */
static struct token read_argument(struct expander *expander, struct tokens *tokens,
                                  bool takes_commas)
{
    struct token token = next_in_call(expander);
    size_t depth = 0;

    for (; token.kind != TOKEN_END && !expander->failed; token = next_in_call(expander)) {
        bool ends_argument = token_is(token, ")") || (token_is(token, ",") && !takes_commas);

        if (ends_argument && depth == 0)
            break;
        if (token_is(token, "("))
            depth++;
        else if (token_is(token, ")"))
            depth--;
        if (token.kind != TOKEN_SPACE || tokens->count > 0)
            cpp_hold_token(expander, tokens, token);
    }
    if (tokens->count > 0 && VEC_LAST(tokens).kind == TOKEN_SPACE)
        cpp_drop_token(expander, tokens);
    return token;
}

static bool check_argument_count(struct expander *expander, struct call *call, size_t given)
{
    const struct macro *macro = call->macro;
    /* "F()" can be one empty argument, or none. */
    bool is_empty = given == 1 && call->arguments.items[0].written.count == 0;

    if (macro->is_variadic && given + 1 == macro->parameter_count) {
        VEC_PUSH(&call->arguments, (struct argument){0});
        call->omits_variable_part = true;
        return true;
    }
    if (given == macro->parameter_count || (is_empty && macro->parameter_count == 0)) {
        call->omits_variable_part = is_empty;
        return true;
    }
    diag_report(cpp_reader(expander)->diag, DIAG_BAD_MACRO, cpp_invocation_origin(expander),
                "%.*s is given %zu arguments but takes %zu, so the line is dropped",
                SHOWN(macro->name), given, macro->parameter_count);
    return false;
}

bool cpp_read_arguments(struct expander *expander, struct call *call)
{
    const struct macro *macro = call->macro;
    struct token token = next_in_call(expander);
    size_t given = 0;

    while (token.kind == TOKEN_SPACE)
        token = next_in_call(expander);
    do {
        /* All surplus arguments share one place, since they are only counted. */
        if (given <= macro->parameter_count)
            VEC_PUSH(&call->arguments, (struct argument){0});
        given++;

        bool is_variable_part = macro->is_variadic && given == macro->parameter_count;
        token = read_argument(expander, &VEC_LAST(&call->arguments).written, is_variable_part);
    } while (token_is(token, ",") && !expander->failed);

    if (expander->failed)
        return false;
    if (token.kind == TOKEN_END) {
        diag_report(cpp_reader(expander)->diag, DIAG_BAD_DIRECTIVE, cpp_invocation_origin(expander),
                    "this call of %.*s is not closed before an include or the end of the file",
                    SHOWN(macro->name));
        return false;
    }
    return check_argument_count(expander, call, given);
}
