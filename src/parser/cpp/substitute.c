/*
 * Builds a call's replacement: the macro's body, with the arguments put in and "#" and "##" done.
 *
 * The body was cut into pieces when it was defined, and they are added from left to right. A "##"
 * only sets a flag, so that the first token of the next piece is pasted to the last one so far.
 */
#include "parser/cpp/call.h"

#include <assert.h>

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
