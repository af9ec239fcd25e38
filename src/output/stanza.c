/*
 * The writer of stanza files. What merge writes has to mean the same to resq and to the file's own
 * program, so it starts with a format line in that program's kind of comment, unless the lines
 * speak for themselves.
 */
#include "output/stanza.h"

#include "db/stanza/stanza.h"
#include "output/write.h"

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

bool stanza_fits_dialect(const struct stanza_dialect *dialect, struct row row)
{
    if (row.entry == NULL)
        return label_fits(dialect, row.scope->name);
    return name_fits(dialect, row.entry) && stanza_can_express(dialect, row.entry->value);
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
        diag_report(writer->style->diag, DIAG_FAILURE,
                    row.entry != NULL ? row.entry->origin : row.scope->origin,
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
