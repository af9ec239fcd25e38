#include "db/stanza_value.h"

size_t stanza_find_trailing_comment(const struct stanza_dialect *dialect, struct str line)
{
    char open_quote = '\0';

    if (dialect->trailing_comments == NULL)
        return line.len;
    for (size_t i = 0; i < line.len; i++) {
        char c = line.ptr[i];
        bool can_escape = open_quote != '\0' || dialect->quoting == QUOTING_ANYWHERE;

        if (c == '\\' && can_escape && dialect->escapes != NULL)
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
    if (dialect->spaced_comment == NULL)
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
    for (const char *pair = dialect->escapes; pair != NULL && *pair != '\0'; pair += 2)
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

const char *stanza_decode_value(const struct stanza_dialect *dialect, struct str *value,
                                struct buf *scratch)
{
    const char *fault = NULL;

    scratch->len = 0;
    if (dialect->quoting == QUOTING_ANYWHERE) {
        fault = add_unquoted(dialect, *value, scratch);
        *value = buf_str(scratch);
        return fault;
    }
    if (stanza_enclosing_quote(dialect, *value) != '\0')
        *value = str_skip(str_head(*value, value->len - 1), 1);
    if (dialect->escapes != NULL && str_has(*value, '\\')) {
        add_unescaped(dialect, *value, scratch);
        *value = buf_str(scratch);
    }
    return NULL;
}

bool stanza_is_directive(const struct stanza_dialect *dialect, struct str line)
{
    if (!dialect->has_directives)
        return false;
    return str_in(str_head(line, str_find_any(line, " \t")), "!include !includedir");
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
