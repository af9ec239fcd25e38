#include "parser/cpp/lex.h"

#include "base/utf8.h"

/* The characters beyond ASCII that C11 allows in an identifier. */
static bool is_extended_letter(uint32_t code)
{
    static const uint32_t ranges[][2] = {
        {0xa8, 0xa8},     {0xaa, 0xaa},     {0xad, 0xad},     {0xaf, 0xaf},       {0xb2, 0xb5},
        {0xb7, 0xba},     {0xbc, 0xbe},     {0xc0, 0xd6},     {0xd8, 0xf6},       {0xf8, 0x167f},
        {0x1681, 0x180d}, {0x180f, 0x1fff}, {0x200b, 0x200d}, {0x202a, 0x202e},   {0x203f, 0x2040},
        {0x2054, 0x2054}, {0x2060, 0x218f}, {0x2460, 0x24ff}, {0x2776, 0x2793},   {0x2c00, 0x2dff},
        {0x2e80, 0x2fff}, {0x3004, 0x3007}, {0x3021, 0x302f}, {0x3031, 0xd7ff},   {0xf900, 0xfd3d},
        {0xfd40, 0xfdcf}, {0xfdf0, 0xfe44}, {0xfe47, 0xfffd}, {0x10000, 0xefffd},
    };

    for (size_t i = 0; i < COUNT_OF(ranges); i++)
        if (code >= ranges[i][0] && code <= ranges[i][1])
            return true;
    return false;
}

static size_t extended_letter_length(struct str text)
{
    uint32_t code;
    size_t length = utf8_decode(text, &code);

    return length > 0 && is_extended_letter(code) ? length : 0;
}

static bool is_name_byte(char c)
{
    return is_word(c) || c == '$';
}

static inline size_t name_length(struct str text)
{
    size_t length = str_span(text, is_name_byte), letter;

    while (!is_ascii(str_at(text, length)) &&
           (letter = extended_letter_length(str_skip(text, length))) > 0)
        length += letter + str_span(str_skip(text, length + letter), is_name_byte);
    return length;
}

/* A "preprocessing number" runs on through letters, dots and the sign of an exponent. */
static size_t number_length(struct str text)
{
    for (size_t length = 1;; length++) {
        length += name_length(str_skip(text, length));
        char next = str_at(text, length);
        if (next != '.' &&
            !((next == '+' || next == '-') && is_one_of(text.ptr[length - 1], "eEpP")))
            return length;
    }
}

static struct token lex_quoted(struct str text, size_t opening)
{
    size_t i = opening + 1;

    for (; i < text.len && text.ptr[i] != '\n'; i++) {
        if (text.ptr[i] == text.ptr[opening])
            return token_of(TOKEN_QUOTED, str_head(text, i + 1));
        if (text.ptr[i] == '\\' && str_at(text, i + 1) != '\n')
            i++;
    }
    return token_of(TOKEN_OPEN_QUOTE, str_head(text, i));
}

static struct token lex_name(struct str text, size_t length)
{
    struct str name = str_head(text, length);
    char next = str_at(text, length);

    if ((next == '"' && str_in(name, "L u U u8")) || (next == '\'' && str_in(name, "L u U")))
        return lex_quoted(text, length);
    return token_of(TOKEN_NAME, name);
}

static bool closes_on_its_line(struct lexer *lexer, struct str inside)
{
    for (size_t i = 0; !lexer->line_has_no_closer && i < inside.len && inside.ptr[i] != '\n'; i++)
        if (inside.ptr[i] == '*' && str_at(inside, i + 1) == '/')
            return true;
    lexer->line_has_no_closer = true;
    return false;
}

static struct token lex_block_comment(struct lexer *lexer)
{
    struct str text = lexer->rest, inside = str_skip(text, 2);

    if (lexer->in_word && !closes_on_its_line(lexer, inside))
        return token_of(TOKEN_FALSE_COMMENT, str_head(text, 2));
    lexer->line_has_no_closer = false;
    size_t length = str_find_text(inside, "*/");
    return token_of(length < inside.len ? TOKEN_COMMENT : TOKEN_OPEN_COMMENT,
                    str_head(text, length + 4));
}

static struct token lex_slash(struct lexer *lexer)
{
    struct str text = lexer->rest;

    if (str_starts(text, "/*"))
        return lex_block_comment(lexer);
    if (!str_starts(text, "//"))
        return token_of(TOKEN_OTHER, str_head(text, 1));
    lexer->in_url |= lexer->in_word && text.ptr[-1] == ':';
    if (lexer->in_url)
        return token_of(TOKEN_FALSE_COMMENT, str_head(text, 2));
    return token_of(TOKEN_COMMENT, str_head(text, str_find(text, '\n')));
}

/* Of the longer operators, only those that directives use are told apart. */
static size_t operator_length(struct str text)
{
    char first = text.ptr[0], second = str_at(text, 1);

    if ((second == first && is_one_of(first, "#<>&|")) ||
        (second == '=' && is_one_of(first, "<>=!")))
        return 2;
    return str_starts(text, "...") ? 3 : 1;
}

static bool is_space_in_line(char c)
{
    return is_space(c) && c != '\n';
}

static inline struct token scan(struct lexer *lexer)
{
    struct str text = lexer->rest;

    if (text.len == 0)
        return token_of(TOKEN_END, text);

    char first = text.ptr[0];
    if (is_digit(first) || (first == '.' && is_digit(str_at(text, 1))))
        return token_of(TOKEN_NUMBER, str_head(text, number_length(text)));
    size_t length = name_length(text);
    if (length > 0)
        return lex_name(text, length);
    if (first == '\n')
        return token_of(TOKEN_NEWLINE, str_head(text, 1));
    if (is_space(first))
        return token_of(TOKEN_SPACE, str_head(text, str_span(text, is_space_in_line)));
    if (first == '"' || first == '\'')
        return lex_quoted(text, 0);
    if (first == '/')
        return lex_slash(lexer);
    return token_of(TOKEN_OTHER, str_head(text, operator_length(text)));
}

struct token cpp_lex(struct lexer *lexer)
{
    struct token token = scan(lexer);

    lexer->rest = str_skip(lexer->rest, token.len);
    lexer->in_word = token.kind >= TOKEN_NAME;
    if (!lexer->in_word) {
        lexer->in_url = false;
        lexer->line_has_no_closer &= token.kind != TOKEN_NEWLINE;
    }
    return token;
}

struct token cpp_peek(struct lexer *lexer)
{
    for (;;) {
        struct lexer ahead = *lexer;
        struct token token = cpp_lex(&ahead);
        if (!token_is_blank(token))
            return token;
        *lexer = ahead;
    }
}

struct str cpp_take_line(struct lexer *lexer)
{
    struct str line = str_head(lexer->rest, str_find(lexer->rest, '\n'));

    lexer->rest = str_skip(lexer->rest, line.len);
    return line;
}
