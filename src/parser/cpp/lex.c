#include "parser/cpp/lex.h"

#include <assert.h>
#include <inttypes.h>

/* The next backslash with only blanks between it and a newline, together with those. */
static struct str find_splice(struct str text)
{
    for (;;) {
        text = str_skip(text, str_find(text, '\\'));
        if (text.len == 0)
            return text;

        size_t length = 1 + str_span(str_skip(text, 1), is_blank);
        if (str_at(text, length) == '\n')
            return str_head(text, length + 1);
        text = str_skip(text, length);
    }
}

struct cpp_text cpp_plain_text(struct origin span)
{
    return (struct cpp_text){.source = span.source, .start = span.start, .text = origin_text(span)};
}

struct cpp_text cpp_join_lines(struct arena *arena, struct origin span)
{
    struct cpp_text joined = cpp_plain_text(span);
    struct str rest = joined.text;
    struct str splice = find_splice(rest);

    if (splice.len == 0)
        return joined;

    VEC(struct splice) splices = {0};
    struct buf text = {0};
    do {
        buf_add(&text, str_between(rest.ptr, splice.ptr));
        rest = str_between(str_end(splice), str_end(rest));
        VEC_PUSH(&splices, (struct splice){(uint32_t)text.len, origin_of(span.source, rest).start});
        splice = find_splice(rest);
    } while (splice.len > 0);
    buf_add(&text, rest);

    joined.text = buf_finish(&text, arena);
    joined.splices = arena_copy(arena, splices.items, splices.count * sizeof *splices.items);
    joined.splice_count = splices.count;
    VEC_FREE(&splices);
    return joined;
}

static uint32_t written_offset(const struct cpp_text *text, const char *place)
{
    uint32_t joined = (uint32_t)(place - text->text.ptr);
    size_t low = 0;
    size_t high = text->splice_count;

    assert(joined <= text->text.len);
    while (low < high) {
        size_t middle = low + (high - low) / 2;

        if (text->splices[middle].joined <= joined)
            low = middle + 1;
        else
            high = middle;
    }
    if (low == 0)
        return text->start + joined;

    const struct splice *last_before = &text->splices[low - 1];
    return last_before->written + (joined - last_before->joined);
}

struct origin cpp_origin(const struct cpp_text *text, struct str part)
{
    if (text->splice_count == 0)
        return origin_of(text->source, part);
    return (struct origin){text->source, written_offset(text, part.ptr),
                           written_offset(text, str_end(part))};
}

struct origin cpp_token_origin(const struct cpp_text *text, struct str token)
{
    assert(token.len > 0);
    return (struct origin){text->source, written_offset(text, token.ptr),
                           written_offset(text, str_end(token) - 1) + 1};
}

/* Reads a backslash, then "u" and four hex digits or "U" and eight. Returns their length, or 0. */
static size_t decode_universal_name(struct str text, uint32_t *code)
{
    if (!is_one_of(str_at(text, 1), "uU"))
        return 0;

    size_t digit_count = text.ptr[1] == 'u' ? 4 : 8;
    struct str digits = str_head(str_skip(text, 2), digit_count);
    if (digits.len < digit_count)
        return 0;
    *code = (uint32_t)str_cut_digits(&digits, 16, NULL);
    return digits.len == 0 ? 2 + digit_count : 0;
}

/* The length of a name's letter beyond ASCII, in UTF-8 or as an escape such as \u00e9, or 0. */
static size_t extended_letter(struct str text, uint32_t *code)
{
    /* cpp complains of an escape for a character that is no letter, but keeps it in the name. */
    if (str_starts(text, "\\")) {
        size_t length = decode_universal_name(text, code);
        return length > 0 && *code >= 0xa0 ? length : 0;
    }
    return utf8_c_letter_length(text) > 0 ? utf8_decode(text, code) : 0;
}

static inline size_t name_length(struct str text)
{
    size_t length = 0;

    for (;;) {
        length += str_span(str_skip(text, length), cpp_is_name_byte);

        char next = str_at(text, length);
        if (is_ascii(next) && next != '\\')
            return length;

        uint32_t code;
        size_t letter_length = extended_letter(str_skip(text, length), &code);
        if (letter_length == 0)
            return length;
        length += letter_length;
    }
}

/* A "preprocessing number" runs on through letters, dots and the sign of an exponent. */
static size_t number_length(struct str text)
{
    size_t length = 1;

    for (;;) {
        length += name_length(str_skip(text, length));

        char next = str_at(text, length);
        bool is_exponent_sign = is_one_of(next, "+-") && is_one_of(text.ptr[length - 1], "eEpP");
        if (next != '.' && !is_exponent_sign)
            return length;
        length++;
    }
}

/* `opening` is the index of the first quote. */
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

/* A few names are the prefix of a wide string or character, if a quote follows. */
static struct token lex_name(struct str text, size_t length)
{
    struct str name = str_head(text, length);
    char next = str_at(text, length);

    if (next == '"' && str_in(name, "L u U u8"))
        return lex_quoted(text, length);
    if (next == '\'' && str_in(name, "L u U"))
        return lex_quoted(text, length);
    return token_of(TOKEN_NAME, name);
}

static bool closes_on_its_line(struct lexer *lexer, struct str inside)
{
    if (lexer->line_has_no_closer)
        return false;
    for (size_t i = 0; i < inside.len && inside.ptr[i] != '\n'; i++)
        if (inside.ptr[i] == '*' && str_at(inside, i + 1) == '/')
            return true;
    lexer->line_has_no_closer = true;
    return false;
}

/* Whether a comment is closed before another one is opened. */
static bool has_own_closer(struct str inside)
{
    for (; inside.len > 0; inside = str_skip(inside, 1)) {
        if (str_starts(inside, "*/"))
            return true;
        if (str_starts(inside, "/*"))
            return false;
    }
    return false;
}

/* Whether a slash and a star were meant to start a comment, rather than as a file pattern. */
static bool is_meant_as_comment(struct lexer *lexer, struct str inside)
{
    if (!lexer->in_word || closes_on_its_line(lexer, inside))
        return true;
    return lexer->in_directive && has_own_closer(inside);
}

static struct token lex_block_comment(struct lexer *lexer)
{
    struct str text = lexer->rest;
    struct str opener = str_head(text, 2);
    struct str inside = str_skip(text, opener.len);

    if (!lexer->is_strict && !is_meant_as_comment(lexer, inside))
        return token_of(TOKEN_FALSE_COMMENT, opener);

    /* The comment may end on another line. */
    lexer->line_has_no_closer = false;
    size_t length = str_find_text(inside, "*/");
    if (length == inside.len)
        return token_of(TOKEN_OPEN_COMMENT, text);
    return token_of(TOKEN_COMMENT, str_head(text, opener.len + length + strlen("*/")));
}

static struct token lex_line_comment(struct lexer *lexer)
{
    struct str text = lexer->rest;

    /* In a word, the byte before the text is the end of the last token. */
    if (lexer->in_word && text.ptr[-1] == ':')
        lexer->in_url = true;
    if (lexer->in_url && !lexer->is_strict)
        return token_of(TOKEN_FALSE_COMMENT, str_head(text, 2));
    return token_of(TOKEN_COMMENT, cpp_rest_of_line(lexer));
}

static size_t operator_length(struct str text)
{
    /* An operator stands before any that is its beginning. */
    static const char operators[][5] = {
        "%:%:", "...", "<<=", ">>=", "##", "<<", ">>", "&&", "||", "<=",
        ">=",   "==",  "!=",  "++",  "--", "->", "+=", "-=", "*=", "/=",
        "%=",   "&=",  "|=",  "^=",  "::", "<:", ":>", "<%", "%>", "%:",
    };
    char second = str_at(text, 1);

    /* Nearly always it is one byte, such as the dot in a name. */
    if (is_word(second) || is_space(second) || is_one_of(text.ptr[0], "(),"))
        return 1;
    for (size_t i = 0; i < COUNT_OF(operators); i++)
        if (operators[i][0] == text.ptr[0] && str_starts(text, operators[i]))
            return strlen(operators[i]);
    return 1;
}

static bool is_space_in_line(char c)
{
    return is_space(c) && c != '\n';
}

/* The next token, which stays where it is. */
static inline struct token scan(struct lexer *lexer)
{
    struct str text = lexer->rest;

    if (text.len == 0)
        return token_of(TOKEN_END, text);

    char first = text.ptr[0];
    if (first == '\n')
        return token_of(TOKEN_NEWLINE, str_head(text, 1));
    if (is_space(first))
        return token_of(TOKEN_SPACE, str_head(text, str_span(text, is_space_in_line)));
    if (is_digit(first) || (first == '.' && is_digit(str_at(text, 1))))
        return token_of(TOKEN_NUMBER, str_head(text, number_length(text)));

    size_t length = name_length(text);
    if (length > 0)
        return lex_name(text, length);
    if (first == '"' || first == '\'')
        return lex_quoted(text, 0);
    if (str_starts(text, "/*"))
        return lex_block_comment(lexer);
    if (str_starts(text, "//"))
        return lex_line_comment(lexer);
    return token_of(TOKEN_OTHER, str_head(text, operator_length(text)));
}

struct token cpp_lex(struct lexer *lexer)
{
    struct token token = scan(lexer);

    lexer->rest = str_skip(lexer->rest, token.len);
    lexer->in_word = token_is_printed(token);
    if (!lexer->in_word)
        lexer->in_url = false;
    if (token.kind == TOKEN_NEWLINE) {
        lexer->line_has_no_closer = false;
        lexer->in_directive = false;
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

struct str cpp_skip_line(struct lexer *lexer)
{
    struct str skipped = str_head(lexer->rest, 0);

    /* Most often the line has been read to its end already. */
    if (str_starts(lexer->rest, "\n"))
        return skipped;
    while (!token_ends_line(cpp_peek(lexer))) {
        cpp_lex(lexer);
        skipped = str_between(skipped.ptr, lexer->rest.ptr);
    }
    return skipped;
}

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
        size_t length = extended_letter(rest, &code);

        if (length > 0)
            buf_printf(out, "\\U%08" PRIx32, code);
        else
            buf_putc(out, rest.ptr[0]);
        rest = str_skip(rest, length > 0 ? length : 1);
    }
}
