/*
 * Checks of the backslashes in a value as it was written: escapes that X does not have, and values
 * that end a line too early or too late. The second kind mostly befalls translation tables, whose
 * lines have colons of their own and so pass for entries.
 */
#include "db/xrm.h"
#include "lint/xrm/checker.h"
#include "parser/xrm/directive.h"

/* An escape of C's that Xlib misreads. */
struct c_escape {
    struct str text;
    char byte;       /* what it was meant to be */
    bool is_certain; /* it may also be part of a pattern or a path */
};

/* `rest` starts with a backslash, which is not its last byte. */
static bool starts_bad_escape(struct str rest)
{
    struct str after = str_skip(rest, 1);

    if (is_digit(after.ptr[0]))
        return str_span(after, is_octal) < 3;
    return is_letter(after.ptr[0]) && after.ptr[0] != 'n';
}

static struct c_escape read_c_escape(struct str rest)
{
    struct str digits = str_head(str_skip(rest, 2), 2);
    char letter = rest.ptr[1];

    if (letter == 'x' && digits.len == 2) {
        char byte = (char)str_cut_digits(&digits, 16, NULL);
        return (struct c_escape){str_between(rest.ptr, digits.ptr), byte, digits.len == 0};
    }

    bool starts_word = is_letter(str_at(rest, 2));
    return (struct c_escape){
        .text = str_head(rest, 2),
        .byte = (char)(letter == 't' ? '\t' : '\033'),
        .is_certain = is_one_of(letter, "teE") && !starts_word,
    };
}

static struct str from_backslash(struct str text)
{
    return str_skip(text, str_find(text, '\\'));
}

static struct str after_escape(struct str rest)
{
    return from_backslash(str_skip(rest, 2));
}

/* One doubtful escape suggests a pattern or a path, whose backslashes need doubling instead. */
static bool has_only_c_escapes(struct str written)
{
    for (struct str rest = from_backslash(written); rest.len > 1; rest = after_escape(rest))
        if (starts_bad_escape(rest) && !read_c_escape(rest).is_certain)
            return false;
    return true;
}

static void report_escape(struct xrm_checker *checker, const struct source *source,
                          struct c_escape escape, bool is_mendable)
{
    struct origin at = origin_of(source, escape.text);
    struct finding *finding =
        diag_report(checker->diag, DIAG_BAD_ESCAPE, at,
                    "%.*s is no escape in X: the backslash is dropped, leaving '%.*s'",
                    SHOWN(escape.text), SHOWN(str_skip(escape.text, 1)));

    if (!is_mendable)
        return;
    checker->scratch.len = 0;
    buf_add_octal(&checker->scratch, escape.byte);
    diag_offer_fix(checker->diag, finding, at, buf_str(&checker->scratch));
}

static bool is_on_line_after(struct origin at, const struct entry *entry)
{
    return at.source == entry->origin.source &&
           origin_lines(at).start == origin_lines(entry->origin).end;
}

/* The entry on the very next line, or NULL. */
static const struct entry *entry_below(const struct xrm_checker *checker, const struct entry *entry)
{
    if (entry == &VEC_LAST(&checker->db->entries) || !is_on_line_after(entry[1].origin, entry))
        return NULL;
    return &entry[1];
}

/* Whether the line was lost for lack of a name, as "#override" or "#ff0000" is too. */
static bool is_stray_text(const struct remark *line)
{
    if (line->kind == REMARK_DIRECTIVE && line->code == DIRECTIVE_UNKNOWN)
        return is_word(str_at(origin_text(line->at), 1));
    return line->kind == REMARK_DROPPED_LINE;
}

/* The line after the walk's entry if it looks like more of it, rather than like the next one. */
static struct origin find_rest_of_value(const struct xrm_checker *checker,
                                        const struct entry *entry)
{
    const struct entry *next = entry_below(checker, entry);

    if (checker->next_remark < checker->db->remarks.count) {
        const struct remark *line = &checker->db->remarks.items[checker->next_remark];

        if (is_on_line_after(line->at, entry) && is_stray_text(line))
            return line->at;
    }
    if (next == NULL)
        return NOWHERE;

    bool is_indented = origin_indentation(next->origin).len > 0;
    bool has_path = str_has_any(next->name, ".*");
    return str_has(next->name, '<') || (is_indented && !has_path) ? next->origin : NOWHERE;
}

/* Whether a backslash after this text is more likely to continue it than to escape a blank. */
static bool ends_like_unfinished_line(struct str before)
{
    if (is_blank(str_last(before)))
        return !str_ends(before, "\\ ");
    return str_ends(before, "\\n") || str_ends(before, ",");
}

/* "\ " can also be a deliberate blank, so it takes some sign that the value should go on. */
static void check_blanks_after_backslash(struct xrm_checker *checker, const struct entry *entry,
                                         struct str before, struct str blanks)
{
    struct origin at = origin_of(entry->origin.source, blanks);
    bool goes_on = at.end < entry->origin.end; /* cpp has joined the lines regardless */

    if (!goes_on) {
        checker->lost_continuation = find_rest_of_value(checker, entry);
        goes_on = checker->lost_continuation.source != NULL;
    }
    if (!goes_on && !ends_like_unfinished_line(before))
        return;

    struct finding *finding =
        diag_report(checker->diag, DIAG_BROKEN_CONTINUATION, at,
                    "blanks after the backslash keep Xlib from joining the next line");
    if (goes_on)
        diag_offer_fix(checker->diag, finding, at, STR(""));
}

static void check_escapes(struct xrm_checker *checker, const struct entry *entry,
                          struct str written)
{
    bool is_mendable = has_only_c_escapes(written);

    for (struct str rest = from_backslash(written); rest.len > 1; rest = after_escape(rest)) {
        struct str after = str_skip(rest, 1);
        struct str blanks = str_head(after, str_span(after, is_blank));
        bool ends_line = blanks.len == after.len || after.ptr[blanks.len] == '\n';

        if (blanks.len > 0 && ends_line)
            check_blanks_after_backslash(checker, entry, str_between(written.ptr, rest.ptr),
                                         blanks);
        else if (starts_bad_escape(rest))
            report_escape(checker, entry->origin.source, read_c_escape(rest), is_mendable);
    }
}

/* A backslash after a table's last line draws the next resource into it. */
static bool check_table_end(struct diag *diag, const struct entry *entry, struct str written)
{
    size_t newline = str_find_last(written, '\n');
    struct str name = xrm_resource_in_table(str_skip(written, newline + 1));

    if (name.len == 0 || !xrm_leaf_ends_in(entry, "translations accelerators"))
        return false;

    struct str backslash = str_head(str_skip(written, newline - 1), 1);
    diag_report(diag, DIAG_RUNAWAY_CONTINUATION, origin_of(entry->origin.source, backslash),
                "this backslash makes the resource %.*s part of the table", SHOWN(name));
    return true;
}

/* The name, if the line is rather an entry than more of a list of fonts, addresses or patterns. */
static struct str name_of_entry(struct str line, struct str indentation)
{
    if (str_span(line, is_blank) > indentation.len || !str_has(line, ':'))
        return STR("");

    struct str name = str_trim(str_cut(&line, ':'));
    bool is_path = str_all(name, is_standard_name_byte) && str_has_any(name, ".*") &&
                   !str_starts(name, "-") && is_letter(str_at(xrm_last_component(name), 0));
    return is_path ? name : STR("");
}

bool xrm_check_swallowing(struct xrm_checker *checker, struct origin at, const char *swallower)
{
    struct str indentation = origin_indentation(at);
    struct str rest = str_skip(at.source->text, at.start);
    struct str line = str_cut(&rest, '\n');

    /* After "\n", the next line is meant as text, whatever it looks like. */
    while (str_ends(line, "\\") && str_end(line) <= str_end(origin_text(at))) {
        struct str next = str_cut(&rest, '\n');
        struct str name = name_of_entry(next, indentation);

        if (name.len > 0 && !str_ends(str_rtrim(str_head(line, line.len - 1), is_blank), "\\n")) {
            diag_report(checker->diag, DIAG_SWALLOWED_ENTRY,
                        origin_of(at.source, str_skip(line, line.len - 1)),
                        "this backslash makes the next line part of the %s, so %.*s is not set%s",
                        swallower, SHOWN(name),
                        str_ends(line, "\\\\") ? " by xrdb; write \\134 for a backslash" : "");
            return true;
        }
        line = next;
    }
    return false;
}

/* Such as "Ctrl<Key>a". */
static bool looks_like_event(struct str name)
{
    return str_has(name, '>') && str_find(name, '<') < str_find(name, '>');
}

static bool is_part_of_table(const struct entry *entry)
{
    return xrm_leaf_ends_in(entry, "translations accelerators") || looks_like_event(entry->name) ||
           str_starts(entry->value, "#override");
}

/* A line of a translation table that was cut off reads as an entry named like an event. */
static void check_missing_backslash(const struct xrm_checker *checker, const struct entry *entry)
{
    if (entry == &VEC_LAST(&checker->db->entries) || !looks_like_event(entry[1].name))
        return;
    if (entry_below(checker, entry) == NULL || !is_part_of_table(entry))
        return;

    struct str written = origin_text(entry->origin);
    if (str_ends(str_rtrim(written, is_blank), "\\"))
        return;

    struct origin end = origin_end(entry->origin);
    struct finding *finding = diag_report(
        checker->diag, DIAG_BROKEN_CONTINUATION, end,
        "the table ends here for lack of a backslash, and its next line becomes an entry");
    /* Blanks or a C comment after the new backslash would keep it from joining the lines. */
    if (str_ends(written, "\\n") && str_at(end.source->text, end.end) == '\n')
        diag_offer_fix(checker->diag, finding, end, STR("\\"));
}

bool xrm_check_backslashes(struct xrm_checker *checker, const struct entry *entry)
{
    struct str written = origin_text(entry_value_origin(entry));

    check_escapes(checker, entry, written);
    check_missing_backslash(checker, entry);
    /* cpp also joins the lines after "\\", which is one backslash to Xlib. */
    bool may_be_joined = str_has(origin_text(entry->origin), '\n') ||
                         (checker->may_meet_cpp && str_ends(written, "\\"));
    if (!may_be_joined || check_table_end(checker->diag, entry, written))
        return true;
    return !xrm_check_swallowing(checker, entry->origin, "value");
}
