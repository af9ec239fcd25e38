#include "parser/cpp/call.h"

#include <assert.h>

/* Outside a directive, a call can run on over many lines. */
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

/*
 * Builds a call's replacement: the macro's body, with the arguments put in and "#" and "##" done.
 *
 * The body was cut into pieces when it was defined, and they are added from left to right. A "##"
 * only sets a flag, so that the first token of the next piece is pasted to the last one so far.
 */
struct substitution {
    struct expander *expander;
    struct call *call;
    bool is_pasting;   /* a "##" came last */
    size_t left_start; /* where its left operand, which may be empty, starts in the replacement */
};

static void add_quoted(struct buf *out, struct token token)
{
    for (size_t i = 0; i < token.len; i++) {
        if (token.kind == TOKEN_QUOTED && is_one_of(token.ptr[i], "\"\\"))
            buf_putc(out, '\\');
        buf_putc(out, token.ptr[i]);
    }
}

static struct token stringify(struct expander *expander, const struct tokens *argument)
{
    struct buf text = {0};

    buf_putc(&text, '"');
    for (size_t i = 0; i < argument->count && text.len <= MAX_LINE_EXPANSION; i++)
        add_quoted(&text, argument->items[i]);
    buf_putc(&text, '"');
    return token_of(TOKEN_QUOTED, cpp_keep_text(expander, &text));
}

/* Where two tokens do not make one, cpp complains and keeps both. So does this, silently. */
static void paste(struct expander *expander, struct tokens *out, struct token right)
{
    struct buf text = {0};

    buf_add(&text, token_text(VEC_LAST(out)));
    buf_add(&text, token_text(right));

    struct lexer lexer = cpp_lexer(cpp_keep_text(expander, &text), false);
    struct token joined = cpp_lex(&lexer);
    if (lexer.rest.len == 0 && token_is_printed(joined))
        VEC_LAST(out) = joined;
    else
        cpp_hold_token(expander, out, right);
}

static bool has_left_operand(const struct substitution *state)
{
    return state->is_pasting && state->call->replacement.count > state->left_start;
}

static void add_operand(struct substitution *state, const struct token *tokens, size_t count)
{
    struct tokens *out = &state->call->replacement;
    bool pastes = has_left_operand(state);

    if (!state->is_pasting)
        state->left_start = out->count;
    state->is_pasting = false;
    for (size_t i = 0; i < count && !state->expander->failed; i++) {
        if (i == 0 && pastes)
            paste(state->expander, out, tokens[i]);
        else
            cpp_hold_token(state->expander, out, tokens[i]);
    }
}

/* In ", ## __VA_ARGS__" nothing is pasted, and the comma goes if there are no such arguments. */
static void handle_pasted_comma(struct substitution *state)
{
    struct call *call = state->call;

    if (!has_left_operand(state) || !token_is(VEC_LAST(&call->replacement), ","))
        return;
    state->is_pasting = false;
    if (call->omits_variable_part)
        cpp_drop_token(state->expander, &call->replacement);
}

static void add_argument(struct substitution *state, size_t parameter, bool before_paste)
{
    const struct macro *macro = state->call->macro;
    struct argument *argument = &state->call->arguments.items[parameter];
    const struct tokens *tokens = &argument->written;

    /* An operand of "##" is not expanded. */
    if (!state->is_pasting && !before_paste)
        tokens = cpp_expand_argument(state->expander, argument);
    if (macro->is_variadic && parameter + 1 == macro->parameter_count)
        handle_pasted_comma(state);
    add_operand(state, tokens->items, tokens->count);
}

static void add_stringified(struct substitution *state, size_t parameter)
{
    struct argument *argument = &state->call->arguments.items[parameter];
    struct token string = stringify(state->expander, &argument->written);

    add_operand(state, &string, 1);
}

static bool has_variable_part(const struct substitution *state)
{
    const struct tokens *tokens =
        cpp_expand_argument(state->expander, &VEC_LAST(&state->call->arguments));

    for (size_t i = 0; i < tokens->count; i++)
        if (tokens->items[i].kind != TOKEN_SPACE)
            return true;
    return false;
}

/* Adds the piece with this index, and returns the index of the next one to add. */
static size_t add_piece(struct substitution *state, size_t index)
{
    const struct macro *macro = state->call->macro;
    const struct piece *piece = &macro->pieces[index];
    size_t next = index + 1;

    switch (piece->kind) {
    case PIECE_TOKEN:
        add_operand(state, &piece->token, 1);
        break;
    case PIECE_ARGUMENT:
        add_argument(state, piece->parameter,
                     next < macro->piece_count && macro->pieces[next].kind == PIECE_PASTE);
        break;
    case PIECE_STRINGIFIED:
        add_stringified(state, piece->parameter);
        break;
    case PIECE_PASTE:
        state->is_pasting = true;
        break;
    case PIECE_OPTIONAL:
        if (has_variable_part(state))
            break;
        while (macro->pieces[next].kind != PIECE_OPTIONAL_END)
            next++;
        add_operand(state, NULL, 0);
        break;
    case PIECE_OPTIONAL_END:
        break;
    }
    return next;
}

void cpp_substitute(struct expander *expander, struct call *call)
{
    struct substitution state = {.expander = expander, .call = call};
    size_t index = 0;

    assert(call->arguments.count >= call->macro->parameter_count);
    while (index < call->macro->piece_count && !expander->failed)
        index = add_piece(&state, index);
}
