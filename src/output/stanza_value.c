/*
 * A value keeps the spelling that it was read in wherever that means the same in the output. Quotes
 * can say more to a program than where a value ends: PHP takes E_ALL for a constant, and "E_ALL"
 * for text. Any other value gets the quotes and escapes that it needs, and no more.
 */
#include "output/stanza_value.h"

#include "db/stanza/value.h"

struct stanza_style stanza_default_style(const struct stanza_dialect *dialect)
{
    return (struct stanza_style){
        .dialect = dialect, .is_spaced = !dialect->is_compact, .wrap_indentation = STR("    ")};
}

bool stanza_has_attached_sign(const struct stanza_dialect *dialect, const struct entry *entry)
{
    struct str after_name = str_skip(origin_text(entry->origin), entry->name.len);

    if (!dialect_is_aix(dialect) || source_is_typed(entry->origin.source))
        return false;
    return str_is(after_name, "=") || str_starts(after_name, "= ");
}

static bool has_outer_blanks(struct str value)
{
    return is_blank(str_at(value, 0)) || is_space(str_last(value));
}

static bool has_fragile_ends(struct str value)
{
    return has_outer_blanks(value) || str_last(value) == '\\';
}

bool stanza_needs_interpretation(const struct stanza_dialect *dialect, struct str value)
{
    return dialect_is_conflib(dialect) && (has_fragile_ends(value) || str_has_any(value, "\n\r"));
}

static bool would_start_comment(const struct stanza_dialect *dialect, struct str value)
{
    return is_one_of(str_at(value, 0), dialect->spaced_comment) ||
           stanza_find_spaced_comment(dialect, value) < value.len;
}

static bool can_wrap(const struct stanza_dialect *dialect, struct str value)
{
    if (would_start_comment(dialect, value))
        return false;
    if (has_outer_blanks(value) || has_outer_blanks(str_cut(&value, '\n')))
        return false;
    while (value.len > 0) {
        struct str line = str_cut(&value, '\n');

        if (str_trim(line).len < line.len || is_one_of(str_at(line, 0), dialect->comments))
            return false;
        if (dialect->continuation == CONTINUE_DEEPER_TEXT && stanza_is_plain_assignment(line))
            return false;
    }
    return true;
}

static bool would_continue(const struct stanza_dialect *dialect, struct str value)
{
    if (dialect->continuation == CONTINUE_WITH_BLANK)
        return str_ends_in_lone_backslash(value);
    return dialect->continuation == CONTINUE_BACKSLASH && str_last(value) == '\\';
}

bool stanza_can_express(const struct stanza_dialect *dialect, struct str value)
{
    if (dialect_is_conflib(dialect))
        return true;
    if (dialect_wraps_values(dialect))
        return can_wrap(dialect, value);
    if (dialect->quoting == QUOTING_PIECES)
        return true;
    if (str_has(value, '\n') && stanza_escape_letter(dialect, '\n') == '\0')
        return false;
    if (dialect->quoting != QUOTING_NONE)
        return true;
    return !has_outer_blanks(value) && stanza_find_trailing_comment(dialect, value) == value.len;
}

/* A numeric escape takes every digit that follows, so such digits are escaped in their turn. */
static void add_for_interpreter(struct buf *out, struct str value)
{
    bool after_number = false;

    for (size_t i = 0; i < value.len; i++) {
        char c = value.ptr[i];
        bool has_letter = c == '\n' || c == '\t';
        bool at_end = i == 0 || i + 1 == value.len;
        bool would_be_lost = is_control(c) || (at_end && (c == ' ' || c == '\\'));

        after_number = !has_letter && (would_be_lost || (after_number && is_digit(c)));
        if (after_number)
            buf_printf(out, "\\%d", c);
        else if (has_letter)
            buf_puts(out, c == '\n' ? "\\n" : "\\t");
        else if (is_one_of(c, "\\$~"))
            buf_printf(out, "\\%c", c);
        else
            buf_putc(out, c);
    }
}

static void add_wrapped(struct buf *out, struct str value, struct str indentation)
{
    buf_add(out, str_cut(&value, '\n'));
    while (value.len > 0) {
        struct str line = str_cut(&value, '\n');

        buf_putc(out, '\n');
        if (line.len > 0)
            buf_add(out, indentation);
        buf_add(out, line);
    }
}

static bool needs_quotes(const struct stanza_dialect *dialect, struct str value)
{
    if (has_fragile_ends(value) || is_one_of(str_at(value, 0), dialect->quotes))
        return true;
    if (str_has_any(value, dialect->reserved) || str_has_any(value, dialect->trailing_comments))
        return true;
    return str_has_any(value, dialect_is_aix(dialect) ? " \t" : "\r");
}

static void add_quoted(struct buf *out, const struct stanza_style *style, struct str value)
{
    char quote = style->quote;

    if (quote == '\0' && needs_quotes(style->dialect, value))
        quote = '"';
    if (quote != '\0')
        buf_putc(out, quote);
    for (size_t i = 0; i < value.len; i++) {
        char c = value.ptr[i], letter = stanza_escape_letter(style->dialect, c);
        bool is_safe = c == ' ' || (c == '\'' && quote != '\'');

        if (letter != '\0' && !is_safe) {
            buf_putc(out, '\\');
            c = letter;
        }
        buf_putc(out, c);
    }
    if (quote != '\0')
        buf_putc(out, quote);
}

/* A "$" is not escaped: as it stands, "${NAME}" is PHP's variable with or without double quotes. */
static void add_piece(struct buf *out, const struct stanza_style *style, struct str value)
{
    bool needs_double = str_has_any(value, "'\n") || str_has_text(value, "${");

    if (style->quote == '\'' && !needs_double) {
        buf_putc(out, '\'');
        buf_add(out, value);
        buf_putc(out, '\'');
        return;
    }
    if (style->quote == '\0' && !str_has_any(value, "\"'\n") &&
        !needs_quotes(style->dialect, value)) {
        buf_add(out, value);
        return;
    }
    buf_putc(out, '"');
    for (size_t i = 0; i < value.len; i++) {
        if (is_one_of(value.ptr[i], "\\\""))
            buf_putc(out, '\\');
        buf_putc(out, value.ptr[i]);
        /* At the end of a line, even an escaped quote would close the piece. */
        if (value.ptr[i] == '"' && is_one_of(str_at(value, i + 1), "\r\n"))
            buf_puts(out, "\"\"");
    }
    buf_putc(out, '"');
}

static bool can_keep_spelling(const struct stanza_style *style, const struct entry *entry)
{
    const struct stanza_dialect *dialect = style->dialect;
    struct str written = origin_text(entry_value_origin(entry)), meaning = written;
    bool has_pieces = dialect->quoting == QUOTING_PIECES;
    bool is_quoted = has_pieces ? str_has_any(written, dialect->quotes)
                                : stanza_enclosing_quote(dialect, written) != '\0';

    if ((str_has(written, '\n') && !has_pieces) || has_fragile_ends(written))
        return false;
    /* The whole line counts here, since a quote may open in the name. */
    struct str line = origin_text(entry->origin);
    if (stanza_find_trailing_comment(dialect, line) < line.len)
        return false;
    if (!is_quoted && style->quote != '\0')
        return false;
    /* The quotes that AIX wants around blanks, and PHP around "=", are easily forgotten in -e. */
    bool lacks_quotes = has_pieces ? stanza_has_reserved_piece(dialect, written)
                                   : dialect_is_aix(dialect) && !is_quoted;
    if (lacks_quotes && source_is_typed(entry->origin.source))
        return false;

    struct buf scratch = {0};
    bool is_same =
        stanza_decode_value(dialect, &meaning, &scratch) == NULL && str_eq(meaning, entry->value);
    buf_free(&scratch);
    return is_same;
}

void stanza_add_value(struct buf *out, const struct stanza_style *style, const struct entry *entry)
{
    const struct stanza_dialect *dialect = style->dialect;

    if (style->is_interpreted) {
        add_for_interpreter(out, entry->value);
    } else if (dialect_wraps_values(dialect)) {
        add_wrapped(out, entry->value, style->wrap_indentation);
    } else if (dialect->quoting == QUOTING_NONE) {
        buf_add(out, entry->value);
        /* A backslash continues a line only as its very last byte. */
        if (would_continue(dialect, entry->value))
            buf_putc(out, ' ');
    } else if (can_keep_spelling(style, entry)) {
        buf_add(out, origin_text(entry_value_origin(entry)));
    } else if (dialect->quoting == QUOTING_PIECES) {
        add_piece(out, style, entry->value);
    } else {
        add_quoted(out, style, entry->value);
    }
}
