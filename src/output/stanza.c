/*
 * The writer of stanza files. What merge writes has to mean the same to resq and to the file's own
 * program, so it starts with a format line in that program's kind of comment, unless the lines
 * speak for themselves.
 *
 * A value keeps the spelling that it was read in wherever that means the same in the output. Quotes
 * can say more to a program than where a value ends: PHP takes E_ALL for a constant, and "E_ALL"
 * for text. Any other value gets the quotes and escapes that it needs, and no more.
 */
#include "output/stanza.h"

#include "db/stanza/value.h"
#include "output/write.h"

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

/* Whether the dialect has any spelling for the value. */
static bool can_express(const struct stanza_dialect *dialect, struct str value)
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

void stanza_add_format_line(struct buf *out, const struct stanza_dialect *dialect)
{
    buf_printf(out, "%c resq: format=%s\n", dialect->comments[0], dialect->name);
}

void stanza_add_label(struct buf *out, const struct stanza_dialect *dialect, struct str name,
                      bool bracketed)
{
    /* In a file with no format line, anything else could pass for a comment or an X resource. */
    bool is_plain = (is_word(name.ptr[0]) || name.ptr[0] == '/') && !str_has(name, '*');

    /* AIX itself has no brackets. */
    if (dialect_is_aix(dialect))
        is_plain = !is_one_of(name.ptr[0], dialect->comments) && name.ptr[0] != '[';
    if (dialect_is_ini(dialect) || !is_plain)
        bracketed = true;
    if (bracketed)
        buf_putc(out, '[');
    buf_add(out, name);
    buf_putc(out, bracketed ? ']' : ':');
}

void stanza_add_assignment(struct buf *out, struct stanza_style style, const struct entry *entry)
{
    style.is_interpreted = stanza_needs_interpretation(style.dialect, entry->value);
    if ((entry->flags & ENTRY_OVERRIDE) != 0)
        buf_puts(out, "override ");
    if ((entry->flags & ENTRY_APPEND) != 0)
        buf_puts(out, "append ");
    buf_add(out, entry->name);
    if ((entry->flags & ENTRY_BARE) != 0)
        return;
    if ((style.is_spaced && !style.is_sign_attached) || str_last(entry->name) == '~')
        buf_putc(out, ' ');
    buf_puts(out, style.is_interpreted ? "~=" : "=");

    size_t after_separator = out->len;
    if (style.is_spaced)
        buf_putc(out, ' ');
    size_t value_start = out->len;
    if (str_starts(entry->value, "\n") && dialect_wraps_values(style.dialect))
        out->len = after_separator;
    stanza_add_value(out, &style, entry);
    if (out->len == value_start && entry->value.len == 0)
        out->len = after_separator;
}

static bool label_fits(const struct stanza_dialect *dialect, struct str name)
{
    if (!dialect_is_ini(dialect))
        return !str_has_any(name, " \t:]=");
    if (!dialect->has_subsections)
        return !str_has(name, '\n');

    struct str subsection = str_skip(name, str_find(name, '"'));
    struct str section = str_rtrim(str_head(name, name.len - subsection.len), is_blank);
    for (size_t i = 0; i < section.len; i++)
        if (!is_letter(section.ptr[i]) && !is_digit(section.ptr[i]) &&
            !is_one_of(section.ptr[i], "-."))
            return false;
    if (subsection.len == 0)
        return true;
    return section.len + subsection.len < name.len && subsection.len > 1 && str_ends(name, "\"");
}

static bool name_fits(const struct stanza_dialect *dialect, const struct entry *entry)
{
    struct str name = entry->name;
    bool has_prefix = (entry->flags & (ENTRY_APPEND | ENTRY_OVERRIDE)) != 0;

    if ((entry->flags & ENTRY_BARE) != 0)
        return name.ptr[0] == '!' ? dialect->has_directives : dialect->has_bare_keys;
    if (dialect_is_conflib(dialect)) {
        bool reads_as_keyword =
            str_starts(name, "$") || str_starts(name, "append ") || str_starts(name, "override ");
        return has_prefix || !reads_as_keyword;
    }
    if (has_prefix || is_one_of(name.ptr[0], dialect->comments) ||
        str_has_any(name, dialect->separators))
        return false;

    struct str first_line = str_head(entry->value, str_find(entry->value, '\n'));
    bool reads_as_title = name.ptr[0] == '[' && (str_has(name, ']') || str_has(first_line, ']'));
    return !dialect_is_ini(dialect) || !reads_as_title;
}

/* A quote in the key pairs with one around the value, which can lay a comment sign bare. */
static bool hides_comment_signs(const struct stanza_dialect *dialect, const struct entry *entry)
{
    struct buf line = {0};

    if (!str_has_any(entry->name, dialect->quotes))
        return true;
    stanza_add_assignment(&line, stanza_default_style(dialect), entry);

    bool hides = stanza_find_trailing_comment(dialect, buf_str(&line)) == line.len;
    buf_free(&line);
    return hides;
}

bool stanza_fits_dialect(const struct stanza_dialect *dialect, struct row row)
{
    if (row.entry == NULL)
        return label_fits(dialect, row.scope->name);
    return name_fits(dialect, row.entry) && can_express(dialect, row.entry->value) &&
           hides_comment_signs(dialect, row.entry);
}

struct writer {
    struct out *out;
    const struct listing *listing;
    const struct write_style *style;
    const struct stanza_dialect *dialect;
    bool has_started;
};

static bool check_dialect(const struct writer *writer)
{
    for (size_t i = 0; i < writer->listing->count; i++) {
        struct row row = writer->listing->items[i];

        if (stanza_fits_dialect(writer->dialect, row))
            continue;
        diag_report(writer->style->diag, DIAG_FAILURE, origin_of_row(row),
                    "this cannot be written in %s, the format of the first input; read all inputs "
                    "alike with -F",
                    writer->dialect->name);
        return false;
    }
    return true;
}

/* Whether a reader would tell from the lines alone that they are conflib's. */
static bool speaks_for_itself(const struct listing *listing)
{
    enum { OPENING_ROWS = 50 }; /* which come to no more lines than detection looks at */

    bool opens_with_assignment = false;

    for (size_t i = 0; i < listing->count; i++) {
        const struct entry *entry = listing->items[i].entry;

        if (entry == NULL)
            continue;
        if (!is_word(entry->name.ptr[0]) || str_has_any(entry->name, ":* \t"))
            return false;
        if (i < OPENING_ROWS)
            opens_with_assignment = true;
    }
    return opens_with_assignment || listing->count == 0;
}

/* To some readers, "k=;x" has a value and "k = ;x" has a comment. */
static bool may_start_comment(const struct stanza_dialect *dialect, const struct entry *entry)
{
    return dialect_is_ini(dialect) && is_one_of(str_at(entry->value, 0), dialect->false_comments);
}

static void write_assignment(const struct writer *writer, struct row row)
{
    struct buf *out = &writer->out->buf;
    struct stanza_style style = stanza_default_style(writer->dialect);
    size_t start = out->len;

    if (writer->style->to_reload)
        style.is_sign_attached = stanza_has_attached_sign(writer->dialect, row.entry);
    if (writer->style->to_reload && may_start_comment(writer->dialect, row.entry))
        style.is_spaced = is_blank(str_last(stanza_written_head(row.entry)));
    if (row.scope->name.len > 0)
        buf_puts(out, writer->dialect->indentation);
    stanza_add_assignment(out, style, row.entry);

    /* A line that conflib could read must not grow past its limit. */
    bool is_too_long = dialect_is_conflib(writer->dialect) && out->len - start > CONFLIB_LINE_LIMIT;
    if (writer->style->to_reload && is_too_long) {
        out->len = start;
        style.is_spaced = false;
        stanza_add_assignment(out, style, row.entry);
    }
}

static void write_label(const struct writer *writer, const struct scope *stanza)
{
    const struct stanza_dialect *dialect = writer->dialect;
    struct str written = origin_text(stanza->origin);

    /* To configparser, the blanks in "[ title ]" are part of the name. */
    if (dialect_is_ini(dialect) && str_eq(stanza_label_names(dialect, written), stanza->name))
        buf_add(&writer->out->buf, stanza_bracketed_title(dialect, written));
    else
        stanza_add_label(&writer->out->buf, dialect, stanza->name, str_starts(written, "["));
}

/* Each line of a wrapped value gets the margin, so that none can pass for a row of its own. */
static void repeat_margin(const struct writer *writer, struct row row, size_t start)
{
    struct buf *out = &writer->out->buf, lines = {0};

    buf_add(&lines, str_skip(buf_str(out), start));
    out->len = start;
    struct str rest = buf_str(&lines);
    buf_add(out, str_cut(&rest, '\n'));
    while (rest.len > 0) {
        buf_putc(out, '\n');
        write_margin(out, row, writer->style, '#');
        buf_add(out, str_cut(&rest, '\n'));
    }
    buf_free(&lines);
}

struct rows {
    size_t begin, end;
};

static void write_rows(struct writer *writer, struct rows rows)
{
    struct buf *out = &writer->out->buf;

    for (size_t i = rows.begin; i < rows.end; i++) {
        struct row row = writer->listing->items[i];

        if (row.entry == NULL && writer->has_started)
            buf_putc(out, '\n');
        write_margin(out, row, writer->style, '#');

        size_t start = out->len;
        if (row.entry == NULL)
            write_label(writer, row.scope);
        else
            write_assignment(writer, row);
        if (row.entry != NULL && dialect_wraps_values(writer->dialect) &&
            str_has(row.entry->value, '\n'))
            repeat_margin(writer, row, start);
        buf_putc(out, '\n');
        out_drain(writer->out);
        writer->has_started = true;
    }
}

static struct rows stanza_at(const struct listing *listing, size_t begin)
{
    struct rows rows = {begin, begin};

    while (rows.end < listing->count &&
           listing->items[rows.end].scope == listing->items[begin].scope)
        rows.end++;
    return rows;
}

/* Whether some stanza lacks a variable of the last default stanza before it. */
static bool defaults_would_add(const struct writer *writer)
{
    const struct listing *listing = writer->listing;
    /* Those of that default stanza, each with the last stanza that had it. */
    struct table variables = {0};
    bool would_add = false;

    for (struct rows rows = stanza_at(listing, 0); rows.begin < listing->count && !would_add;
         rows = stanza_at(listing, rows.end)) {
        bool is_default =
            stanza_is_aix_default(writer->dialect, listing->items[rows.begin].scope->name);
        size_t found = 0;

        if (is_default)
            table_free(&variables);
        for (size_t i = rows.begin + 1; i < rows.end; i++) {
            struct str name = listing->items[i].entry->name;
            struct table_item *item =
                is_default ? table_put(&variables, name, NULL, NULL) : table_find(&variables, name);

            if (item != NULL && item->index != rows.end) {
                item->index = rows.end;
                found++;
            }
        }
        would_add = found < variables.count;
    }
    table_free(&variables);
    return would_add;
}

static void write_stanzas(struct writer *writer, bool defaults)
{
    const struct listing *listing = writer->listing;

    for (struct rows rows = stanza_at(listing, 0); rows.begin < listing->count;
         rows = stanza_at(listing, rows.end)) {
        const struct scope *stanza = listing->items[rows.begin].scope;

        if (stanza_is_aix_default(writer->dialect, stanza->name) == defaults)
            write_rows(writer, rows);
    }
}

void stanza_write(struct out *out, const struct listing *listing, const struct write_style *style)
{
    struct writer writer = {
        .out = out, .listing = listing, .style = style, .dialect = stanza_dialect(style->dialect)};

    if (style->to_reload) {
        if (!check_dialect(&writer))
            return;
        if (!dialect_is_conflib(writer.dialect) || !speaks_for_itself(listing))
            stanza_add_format_line(&out->buf, writer.dialect);
    }
    /* Inherited values are written out, so AIX's defaults go last if they would add to them. */
    if (style->to_reload && dialect_is_aix(writer.dialect) && defaults_would_add(&writer)) {
        write_stanzas(&writer, false);
        write_stanzas(&writer, true);
    } else {
        write_rows(&writer, (struct rows){0, listing->count});
    }
}
