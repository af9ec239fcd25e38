#include "parser/cpp/call.h"

static struct str keep_text(struct expander *expander, struct buf *text)
{
    struct reader *reader = expander->macros->job->reader;
    struct origin at = cpp_line_origin(expander);

    /* Doubling makes as much on its way as it ends with, so the way is allowed for. */
    expander->made_bytes += text->len;
    expander->failed |= !reader_allows_line(reader, at, text->len) ||
                        !reader_allows_line(reader, at, expander->made_bytes / 4) ||
                        !reader_count_expansion(reader, at, text->len);
    return buf_finish(text, &expander->scratch);
}

static void add_quoted(struct buf *out, struct token token)
{
    for (size_t i = 0; i < token.len; i++) {
        if (token.kind == TOKEN_QUOTED && (token.ptr[i] == '"' || token.ptr[i] == '\\'))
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
    return token_of(TOKEN_QUOTED, keep_text(expander, &text));
}

/* Where two tokens do not make one, cpp complains and keeps both. So does this, silently. */
static void paste(struct expander *expander, struct tokens *out, struct token right)
{
    struct buf text = {0};

    buf_add(&text, token_text(VEC_LAST(out)));
    buf_add(&text, token_text(right));

    struct lexer lexer = {.rest = keep_text(expander, &text)};
    struct token joined = cpp_lex(&lexer);
    if (lexer.rest.len == 0 && joined.kind >= TOKEN_NAME)
        VEC_LAST(out) = joined;
    else
        cpp_hold_token(expander, out, right);
}

struct substitution {
    struct expander *expander;
    struct call *call;
    bool pasting;      /* a "##" came last */
    size_t left_start; /* where its left operand, which may be empty, starts in the replacement */
};

static void add_operand(struct substitution *state, const struct token *tokens, size_t count)
{
    struct tokens *out = &state->call->replacement;
    bool joins = state->pasting && out->count > state->left_start;

    if (!state->pasting)
        state->left_start = out->count;
    state->pasting = false;
    for (size_t i = 0; i < count && !state->expander->failed; i++) {
        if (i == 0 && joins)
            paste(state->expander, out, tokens[i]);
        else
            cpp_hold_token(state->expander, out, tokens[i]);
    }
}

/* In ", ## __VA_ARGS__" nothing is pasted, and the comma goes if there are no such arguments. */
static void elide_comma(struct substitution *state, const struct piece *piece)
{
    struct call *call = state->call;

    if (!state->pasting || !call->macro->is_variadic ||
        piece->parameter + 1 != call->macro->parameter_count ||
        call->replacement.count <= state->left_start ||
        !token_is(VEC_LAST(&call->replacement), ","))
        return;
    state->pasting = false;
    if (call->omits_variable_part) {
        call->replacement.count--;
        state->expander->held_tokens--;
    }
}

static void add_argument(struct substitution *state, const struct piece *piece, bool before_paste)
{
    struct argument *argument = &state->call->arguments.items[piece->parameter];
    const struct tokens *tokens = state->pasting || before_paste
                                      ? &argument->written
                                      : cpp_expand_argument(state->expander, argument);

    elide_comma(state, piece);
    add_operand(state, tokens->items, tokens->count);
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

void cpp_substitute(struct expander *expander, struct call *call)
{
    struct substitution state = {.expander = expander, .call = call};
    const struct piece *end = call->macro->pieces + call->macro->piece_count;

    for (const struct piece *piece = call->macro->pieces; piece < end && !expander->failed;
         piece++) {
        if (piece->kind == PIECE_TOKEN) {
            add_operand(&state, &piece->token, 1);
        } else if (piece->kind == PIECE_ARGUMENT) {
            add_argument(&state, piece, piece + 1 < end && piece[1].kind == PIECE_PASTE);
        } else if (piece->kind == PIECE_STRINGIFIED) {
            struct token string =
                stringify(expander, &call->arguments.items[piece->parameter].written);
            add_operand(&state, &string, 1);
        } else if (piece->kind == PIECE_PASTE) {
            state.pasting = true;
        } else if (piece->kind == PIECE_OPTIONAL && !has_variable_part(&state)) {
            while (piece->kind != PIECE_OPTIONAL_END)
                piece++;
            add_operand(&state, NULL, 0);
        }
    }
}
