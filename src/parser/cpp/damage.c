#include "parser/cpp/damage.h"

#include <inttypes.h>

/* Whether the first byte of the next operator would make a longer operator of `left`. */
static bool extends_operator(struct str left, char next)
{
    static const struct {
        const char *left, *next;
    } pairs[] = {
        {"=", "="},   {"!", "="},  {">", "=>"},  {"<", "=<%:"}, {"+", "=+"},
        {"-", "=->"}, {"*", "="},  {"/", "=/*"}, {"%", "=:>"},  {"&", "=&"},
        {"|", "=|"},  {"^", "="},  {">>", "="},  {"<<", "="},   {":", ":>"},
        {"->", "*"},  {".", ".%"}, {"#", "#%"},  {"%:", "#%"},  {"<=", ">"},
    };

    for (size_t i = 0; i < COUNT_OF(pairs); i++)
        if (str_is(left, pairs[i].left))
            return is_one_of(next, pairs[i].next);
    return false;
}

/* Whether the token is closed by `quote`, and has no prefix such as the L of L"text". */
static bool is_quoted_with(struct token token, char quote)
{
    return token.kind == TOKEN_QUOTED && token.ptr[0] == quote;
}

static bool extends_name(struct token next)
{
    if (next.kind == TOKEN_NUMBER)
        return str_all(token_text(next), is_word);
    return token_is_name(next) || is_quoted_with(next, '"') || is_quoted_with(next, '\'');
}

static bool extends_number(struct token next)
{
    if (next.kind == TOKEN_OTHER)
        return is_one_of(next.ptr[0], ".+-");
    return token_is_name(next) || next.kind == TOKEN_NUMBER || is_quoted_with(next, '\'');
}

bool cpp_separates(struct token left, struct token right)
{
    if (token_is_name(left))
        return extends_name(right);
    if (left.kind == TOKEN_NUMBER)
        return extends_number(right);
    if (token_is_name(right))
        return token_is(left, "\\");
    if (right.kind == TOKEN_NUMBER)
        return token_is(left, ".");
    if (left.kind != TOKEN_OTHER || right.kind != TOKEN_OTHER)
        return false;
    return extends_operator(token_text(left), right.ptr[0]);
}

void cpp_add_damaged(struct buf *out, struct token token)
{
    struct str rest = token_text(token);

    if (!token_is_name(token)) {
        buf_add(out, rest);
        return;
    }
    while (rest.len > 0) {
        uint32_t code;
        size_t length = cpp_extended_letter(rest, &code);

        if (length > 0)
            buf_printf(out, "\\U%08" PRIx32, code);
        else
            buf_putc(out, rest.ptr[0]);
        rest = str_skip(rest, length > 0 ? length : 1);
    }
}
