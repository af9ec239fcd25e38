#include "parser/cpp/line.h"

#include "parser/cpp/damage.h"

/*
 * The fast path. A word with no significant byte comes out as it went in, so it need not be taken
 * apart into tokens. Most lines are nothing but such words and the blanks between them.
 */
static struct token next_word_or_token(struct expander *expander)
{
    struct lexer *lexer = &expander->file->lexer;
    struct str rest = lexer->rest;
    size_t length = 0;

    if (expander->pending.count > 0 || lexer->in_word || expander->failed)
        return cpp_next(expander);
    if (is_blank(str_at(rest, 0))) {
        lexer->rest = str_ltrim(rest, is_blank);
        return token_space();
    }
    while (length < rest.len && !cpp_is_significant(expander->macros, rest.ptr[length]))
        length++;
    if (length == 0 || !is_space(str_at(rest, length)))
        return cpp_next(expander);

    lexer->rest = str_skip(rest, length);
    expander->written = str_between(expander->written.ptr, lexer->rest.ptr);
    return token_of(TOKEN_OTHER, str_head(rest, length));
}

/* Whether an expansion has put two tokens side by side that were not written so. */
static bool is_joint(struct token left, struct token right)
{
    if (left.kind == TOKEN_END || left.kind == TOKEN_SPACE || right.kind == TOKEN_SPACE)
        return false;
    return left.ptr + left.len != right.ptr;
}

static void add_token(struct expander *expander, struct buf *out, struct token last,
                      struct token token)
{
    if (expander->hazards != NULL && is_joint(last, token))
        hazards_see_joint(expander->hazards, last, token, cpp_invocation_origin(expander));
    if (!expander->with_damage) {
        buf_add(out, token_text(token));
        return;
    }
    if (is_joint(last, token) && cpp_separates(last, token))
        buf_putc(out, ' ');
    cpp_add_damaged(out, token);
}

/* A line may be as long as it was written. The limit is on what expansion adds. */
static void check_length(struct expander *expander, size_t length)
{
    if (length > MAX_LINE_EXPANSION && length > expander->written.len)
        cpp_check_line_limit(expander, length - expander->written.len);
}

void cpp_expand_line(struct expander *expander, struct buf *out)
{
    bool needs_tokens = expander->with_damage || expander->hazards != NULL;
    struct token last = token_of(TOKEN_END, STR(""));

    for (;;) {
        struct token token = needs_tokens ? cpp_next(expander) : next_word_or_token(expander);

        if (token.kind == TOKEN_END)
            break;
        if (token.kind == TOKEN_SPACE && last.kind == TOKEN_SPACE)
            continue;
        /* A blank at the start, after a macro that stands for nothing, matters only to xrdb. */
        if (token.kind == TOKEN_SPACE && last.kind == TOKEN_END && !expander->with_damage)
            continue;
        add_token(expander, out, last, token);
        check_length(expander, out->len);
        last = token;
    }
    if (last.kind == TOKEN_SPACE)
        out->len--;
    cpp_end_line(expander);
}
