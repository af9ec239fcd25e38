#include "db/stanza/value.h"

/*
 * Where the quote that opens a text is closed for PHP, or the text's length. A backslash does not
 * hide a quote that ends its line, so that "C:\dir\" is a path.
 */
static size_t find_closing_quote(struct str text)
{
    char quote = text.ptr[0];

    for (size_t i = 1; i < text.len; i++) {
        if (text.ptr[i] == quote)
            return i;
        if (text.ptr[i] != '\\' || quote != '"')
            continue;

        bool next_ends_line = i + 2 >= text.len || is_one_of(text.ptr[i + 2], "\r\n");
        if (str_at(text, i + 1) != quote || !next_ends_line)
            i++;
    }
    return text.len;
}

size_t stanza_find_end_of_pieces(const struct stanza_dialect *dialect, struct str text)
{
    bool is_in_key = !str_starts(text, "[");

    for (size_t i = 0; i < text.len; i++) {
        char c = text.ptr[i];

        if (c == '\n' || is_one_of(c, dialect->trailing_comments))
            return i;
        if (is_one_of(c, dialect->separators))
            is_in_key = false;
        else if (!is_in_key && is_one_of(c, dialect->quotes))
            i += find_closing_quote(str_skip(text, i));
    }
    return text.len;
}

bool stanza_has_reserved_piece(const struct stanza_dialect *dialect, struct str written)
{
    for (size_t i = 0; i < written.len; i++) {
        if (is_one_of(written.ptr[i], dialect->reserved))
            return true;
        if (is_one_of(written.ptr[i], dialect->quotes))
            i += find_closing_quote(str_skip(written, i));
    }
    return false;
}

size_t stanza_find_trailing_comment(const struct stanza_dialect *dialect, struct str line)
{
    char open_quote = '\0';

    if (dialect->trailing_comments[0] == '\0')
        return line.len;
    if (dialect->quoting == QUOTING_PIECES)
        return stanza_find_end_of_pieces(dialect, line);
    for (size_t i = 0; i < line.len; i++) {
        char c = line.ptr[i];
        bool can_escape = open_quote != '\0' || dialect->quoting == QUOTING_ANYWHERE;

        if (c == '\\' && can_escape && dialect->escapes[0] != '\0')
            i++;
        else if (open_quote != '\0' && c == open_quote)
            open_quote = '\0';
        else if (open_quote == '\0' && is_one_of(c, dialect->quotes))
            open_quote = c;
        else if (open_quote == '\0' && is_one_of(c, dialect->trailing_comments))
            return i;
    }
    return line.len;
}

size_t stanza_find_spaced_comment(const struct stanza_dialect *dialect, struct str line)
{
    if (dialect->spaced_comment[0] == '\0')
        return line.len;
    for (size_t i = 1; i < line.len; i++)
        if (is_blank(line.ptr[i - 1]) && is_one_of(line.ptr[i], dialect->spaced_comment))
            return i;
    return line.len;
}

char stanza_enclosing_quote(const struct stanza_dialect *dialect, struct str written)
{
    char quote = str_at(written, 0);

    if (dialect->quoting == QUOTING_NONE || written.len < 2 || str_last(written) != quote)
        return '\0';
    return (char)(is_one_of(quote, dialect->quotes) ? quote : '\0');
}

char stanza_escape_letter(const struct stanza_dialect *dialect, char c)
{
    for (const char *pair = dialect->escapes; *pair != '\0'; pair += 2)
        if (pair[1] == c)
            return pair[0];
    return '\0';
}

/* What a backslash and `letter` stand for, or NUL. */
static char escaped_byte(const struct stanza_dialect *dialect, char letter)
{
    for (const char *pair = dialect->escapes; *pair != '\0'; pair += 2)
        if (pair[0] == letter)
            return pair[1];
    return '\0';
}

/* A backslash that starts no escape stays, as in the paths of Windows. */
static void add_unescaped(const struct stanza_dialect *dialect, struct str text, struct buf *out)
{
    for (size_t i = 0; i < text.len; i++) {
        char c = text.ptr[i];

        if (c == '\\' && escaped_byte(dialect, str_at(text, i + 1)) != '\0')
            c = escaped_byte(dialect, text.ptr[++i]);
        buf_putc(out, c);
    }
}

/* git's way. White space outside quotes counts only between other things, and as spaces. */
static const char *add_unquoted(const struct stanza_dialect *dialect, struct str text,
                                struct buf *out)
{
    size_t pending_blanks = 0;
    bool quoted = false;

    for (size_t i = 0; i < text.len; i++) {
        char c = text.ptr[i], next = str_at(text, i + 1);

        if (!quoted && is_one_of(c, " \t\r\n")) {
            if (out->len > 0)
                pending_blanks++;
            continue;
        }
        for (; pending_blanks > 0; pending_blanks--)
            buf_putc(out, ' ');
        if (c == '"')
            quoted = !quoted;
        else if (c != '\\')
            buf_putc(out, c);
        else if (next == '\n' || next == '\0')
            i++;
        else if (escaped_byte(dialect, next) != '\0')
            buf_putc(out, escaped_byte(dialect, text.ptr[++i]));
        else
            return "a backslash starts no escape; write \\\\ for a plain one";
    }
    return quoted ? "a quote is not closed" : NULL;
}

static bool is_constant_char(char c)
{
    return is_upper(c) || is_digit(c) || c == '_';
}

/* Whether text outside quotes has an operator, or a word that is spelled like a constant. */
static bool is_expression(struct str text)
{
    if (str_has_any(text, "|&^~!()"))
        return true;
    for (struct str word; (word = str_cut_word(&text)).len > 0;)
        if (!is_digit(word.ptr[0]) && str_all(word, is_constant_char))
            return true;
    return false;
}

/*
 * PHP's way. Pieces are joined, without the blanks around double quotes. An expression stays as it
 * is written, since only its quotes tell its text from its constants.
 */
static const char *add_pieces(const struct stanza_dialect *dialect, struct str written,
                              struct buf *out)
{
    bool has_expression = false;

    for (struct str rest = written; rest.len > 0;) {
        struct str plain = str_take(&rest, str_find_any(rest, dialect->quotes));
        bool is_double = str_starts(rest, "\"");

        has_expression = has_expression || is_expression(plain);
        buf_add(out, is_double ? str_rtrim(plain, is_blank) : plain);
        if (rest.len == 0)
            break;

        size_t end = find_closing_quote(rest);
        if (end == rest.len)
            return "a quote is not closed";
        if (!is_double && end == 1 && !str_is(written, "''"))
            return "PHP reads no further than '', so it cannot be part of a longer value";

        struct str quoted = str_skip(str_head(rest, end), 1);
        rest = str_skip(rest, end + 1);
        if (is_double) {
            add_unescaped(dialect, quoted, out);
            rest = str_ltrim(rest, is_blank);
        } else {
            buf_add(out, quoted);
        }
    }
    if (has_expression)
        buf_set(out, written);
    return NULL;
}

const char *stanza_decode_value(const struct stanza_dialect *dialect, struct str *value,
                                struct buf *scratch)
{
    scratch->len = 0;
    if (dialect->quoting == QUOTING_ANYWHERE || dialect->quoting == QUOTING_PIECES) {
        const char *fault = dialect->quoting == QUOTING_PIECES
                                ? add_pieces(dialect, *value, scratch)
                                : add_unquoted(dialect, *value, scratch);

        *value = buf_str(scratch);
        return fault;
    }
    if (stanza_enclosing_quote(dialect, *value) != '\0')
        *value = str_skip(str_head(*value, value->len - 1), 1);
    if (dialect->escapes[0] != '\0' && str_has(*value, '\\')) {
        add_unescaped(dialect, *value, scratch);
        *value = buf_str(scratch);
    }
    return NULL;
}

bool stanza_is_directive(const struct stanza_dialect *dialect, struct str line)
{
    if (!dialect->has_directives || !str_starts(line, "!"))
        return false;

    struct str word = str_cut_word(&line);
    return str_in(word, "!include !includedir") && !str_starts(str_ltrim(line, is_blank), "=");
}

static bool is_plain_name_char(char c)
{
    return is_word(c) || c == '-' || c == '.';
}

/* "read only = no" is one, but "pkg==1.0", "pkg>=1.0" and "pytest --cov=src" are not. */
bool stanza_is_plain_assignment(struct str line)
{
    size_t equals = str_find(line, '='), words = 0;
    struct str name = str_head(line, equals);
    bool is_spaced = is_blank(str_last(name));

    if (equals == line.len || str_at(line, equals + 1) == '=')
        return false;
    for (struct str word; (word = str_cut_word(&name)).len > 0; words++)
        if (!is_word(word.ptr[0]) || !str_all(word, is_plain_name_char))
            return false;
    return words == 1 || (words > 1 && is_spaced);
}
