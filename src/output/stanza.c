#include "output/stanza.h"

#include "output/write.h"

static bool is_ini(unsigned dialect)
{
    return (dialect & STANZA_INI) != 0;
}

void stanza_add_label(struct buf *out, struct str name, unsigned dialect, bool bracketed)
{
    bracketed |=
        is_ini(dialect) || !(is_word(name.ptr[0]) || name.ptr[0] == '/') || str_has(name, '*');
    if (bracketed)
        buf_putc(out, '[');
    buf_add(out, name);
    buf_putc(out, bracketed ? ']' : ':');
}

static bool has_fragile_ends(struct str value)
{
    return is_blank(str_at(value, 0)) || is_space(str_last(value)) || str_last(value) == '\\';
}

bool stanza_needs_interpretation(struct str value, unsigned dialect)
{
    return stanza_is_conflib(dialect) && (has_fragile_ends(value) || str_has_any(value, "\n\r"));
}

/* A numeric escape takes every digit that follows, so such digits are escaped in their turn. */
static void add_escaped(struct buf *out, struct str value)
{
    bool after_number = false;

    for (size_t i = 0; i < value.len; i++) {
        char c = value.ptr[i];
        bool at_end = i == 0 || i + 1 == value.len;

        after_number =
            c != '\n' && c != '\t' &&
            (is_control(c) || (at_end && (c == ' ' || c == '\\')) || (after_number && is_digit(c)));
        if (after_number)
            buf_printf(out, "\\%d", c);
        else if (c == '\n' || c == '\t')
            buf_puts(out, c == '\n' ? "\\n" : "\\t");
        else if (is_one_of(c, "\\$~"))
            buf_printf(out, "\\%c", c);
        else
            buf_putc(out, c);
    }
}

void stanza_add_value(struct buf *out, struct str value, unsigned dialect, bool interpreted)
{
    bool quoted = (dialect & STANZA_AIX) != 0 &&
                  (has_fragile_ends(value) || str_has_any(value, " \t") || str_starts(value, "\""));

    if (quoted)
        buf_putc(out, '"');
    if (interpreted)
        add_escaped(out, value);
    else
        buf_add(out, value);
    if (quoted)
        buf_putc(out, '"');
}

void stanza_add_assignment(struct buf *out, const struct entry *entry, unsigned dialect,
                           bool spaced)
{
    bool interpreted = stanza_needs_interpretation(entry->value, dialect);

    if ((entry->flags & ENTRY_OVERRIDE) != 0)
        buf_puts(out, "override ");
    if ((entry->flags & ENTRY_APPEND) != 0)
        buf_puts(out, "append ");
    buf_add(out, entry->name);
    if (spaced || str_last(entry->name) == '~')
        buf_putc(out, ' ');
    buf_puts(out, interpreted ? "~=" : "=");
    if (spaced && entry->value.len > 0)
        buf_putc(out, ' ');
    stanza_add_value(out, entry->value, dialect, interpreted);
}

/* Inputs in one dialect always fit it; this is about merging several. */
static bool fits_dialect(struct row row, unsigned dialect)
{
    if (row.entry == NULL)
        return is_ini(dialect) || !str_has_any(row.scope->name, " \t:]=");

    struct str name = row.entry->name, value = row.entry->value;
    bool has_prefix = (row.entry->flags & (ENTRY_APPEND | ENTRY_OVERRIDE)) != 0;
    if (stanza_is_conflib(dialect))
        return has_prefix || !(str_starts(name, "$") || str_starts(name, "append ") ||
                               str_starts(name, "override "));
    if (has_prefix || str_has(value, '\n'))
        return false;
    if (!is_ini(dialect))
        return name.ptr[0] != '*';
    return name.ptr[0] != ';' && !str_has(name, ':') && !is_blank(str_at(value, 0)) &&
           !is_space(str_last(value)) &&
           !(name.ptr[0] == '[' && (str_has(name, ']') || str_has(value, ']')));
}

static bool check_dialect(const struct listing *listing, const struct write_style *style)
{
    for (size_t i = 0; i < listing->count; i++) {
        struct row row = listing->items[i];
        if (!fits_dialect(row, style->dialect)) {
            diag_report(style->diag, DIAG_FAILURE,
                        row.entry != NULL ? row.entry->origin : row.scope->origin,
                        "this cannot be written in the format of the first input; read all inputs "
                        "alike with -F");
            return false;
        }
    }
    return true;
}

/* Whether a reader would tell from the lines alone that they are conflib's. */
static bool speaks_for_itself(const struct listing *listing)
{
    size_t assignments = 0;

    for (size_t i = 0; i < listing->count; i++) {
        const struct entry *entry = listing->items[i].entry;
        if (entry != NULL && (!is_word(entry->name.ptr[0]) || str_has_any(entry->name, ":* \t")))
            return false;
        assignments += entry != NULL && i < 50;
    }
    return assignments > 0 || listing->count == 0;
}

static const char *format_comment(const struct listing *listing, unsigned dialect)
{
    if (stanza_is_conflib(dialect))
        return speaks_for_itself(listing) ? "" : "# resq: format=stanza\n";
    return is_ini(dialect) ? "; resq: format=ini\n" : "* resq: format=aix\n";
}

static void write_assignment(struct buf *out, struct row row, const struct write_style *style)
{
    size_t start = out->len;

    if (row.scope->name.len > 0 && !is_ini(style->dialect))
        buf_putc(out, '\t');
    stanza_add_assignment(out, row.entry, style->dialect, true);
    if (!style->to_reload || !stanza_is_conflib(style->dialect) ||
        out->len - start <= CONFLIB_LINE_LIMIT)
        return;
    out->len = start;
    stanza_add_assignment(out, row.entry, style->dialect, false);
}

struct rows {
    size_t begin, end;
};

static void write_rows(struct out *out, const struct listing *listing, struct rows rows,
                       const struct write_style *style, bool *started)
{
    for (size_t i = rows.begin; i < rows.end; i++) {
        struct row row = listing->items[i];

        if (row.entry == NULL && *started)
            buf_putc(&out->buf, '\n');
        write_margin(&out->buf, row, style, '#');
        if (row.entry == NULL)
            stanza_add_label(&out->buf, row.scope->name, style->dialect,
                             str_starts(origin_text(row.scope->origin), "["));
        else
            write_assignment(&out->buf, row, style);
        buf_putc(&out->buf, '\n');
        out_drain(out);
        *started = true;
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

/* Whether every stanza after the default one already has all of its variables. */
static bool adds_nothing(const struct listing *listing, struct rows defaults)
{
    struct table variables = {0}; /* each with the last stanza that had it */
    struct arena keys = {0};
    struct buf key = {0};
    bool complete = true;

    for (struct rows rows = defaults; complete && rows.begin < listing->count;
         rows = stanza_at(listing, rows.end)) {
        size_t found = 0;

        for (size_t i = rows.begin + 1; i < rows.end; i++) {
            key.len = 0;
            stanza_add_variable_key(&key, listing->items[i].entry->name);
            struct table_item *item = rows.begin == defaults.begin
                                          ? table_put(&variables, buf_str(&key), &keys, NULL)
                                          : table_find(&variables, buf_str(&key));
            if (item != NULL && item->index != rows.end) {
                item->index = rows.end;
                found++;
            }
        }
        complete = found == variables.count;
    }
    table_free(&variables);
    arena_free(&keys);
    buf_free(&key);
    return complete;
}

/* Inherited values are written out, so AIX's default stanza goes last if it would add to them. */
static struct rows rows_to_postpone(const struct listing *listing, const struct write_style *style)
{
    for (size_t i = 0; i < listing->count && style->to_reload && (style->dialect & STANZA_AIX) != 0;
         i++)
        if (listing->items[i].entry == NULL && str_is(listing->items[i].scope->name, "default") &&
            !adds_nothing(listing, stanza_at(listing, i)))
            return stanza_at(listing, i);
    return (struct rows){0, 0};
}

void stanza_write(struct out *out, const struct listing *listing, const struct write_style *style)
{
    struct rows postponed = rows_to_postpone(listing, style);
    bool started = false;

    if (style->to_reload && !check_dialect(listing, style))
        return;
    if (style->to_reload)
        buf_puts(&out->buf, format_comment(listing, style->dialect));
    write_rows(out, listing, (struct rows){0, postponed.begin}, style, &started);
    write_rows(out, listing, (struct rows){postponed.end, listing->count}, style, &started);
    write_rows(out, listing, postponed, style, &started);
}
