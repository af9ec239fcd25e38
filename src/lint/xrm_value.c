/* Checks of what a resource's value says. */
#include "db/xrm.h"
#include "lint/xrm.h"
#include "matcher/convert.h"
#include "parser/xrm_line.h"

static bool ends_in_any(struct str text, const char *endings)
{
    for (struct str rest = str_of(endings); rest.len > 0;) {
        struct str ending = str_cut(&rest, ' ');
        if (text.len >= ending.len && str_eq_nocase(str_skip(text, text.len - ending.len), ending))
            return true;
    }
    return false;
}

static struct str leaf_of(const struct entry *entry)
{
    return str_rtrim(xrm_last_component(entry->name), is_digit);
}

static bool is_color_resource(const struct entry *entry)
{
    return ends_in_any(
        leaf_of(entry),
        "color colour background foreground colorBD colorUL colorIT colorRV colorBL");
}

static bool is_boolean_or_number(struct xrm_checker *checker, struct str text)
{
    checker->scratch.len = 0;
    return convert_boolean(text, &checker->scratch) || convert_number(text, &checker->scratch);
}

/* Whether a program converts the text, and so chokes on anything after it. A label is just shown.
 */
static bool is_converted(struct xrm_checker *checker, const struct entry *entry, struct str text)
{
    if (is_color(text))
        return is_color_resource(entry) || str_starts(text, "#");
    return is_boolean_or_number(checker, text) &&
           !ends_in_any(leaf_of(entry), "label string title text message name");
}

static bool is_font(const struct entry *entry)
{
    return ends_in_any(leaf_of(entry), "font fontList fontSet faceName") ||
           str_starts(entry->value, "xft:");
}

static void check_trailing_blank(struct xrm_checker *checker, const struct entry *entry,
                                 struct str written)
{
    struct str kept = str_rtrim(written, is_blank), value = str_rtrim(entry->value, is_blank);

    if (kept.len == written.len || xrm_continues(kept) || value.len == 0 ||
        !(is_converted(checker, entry, value) || is_font(entry)))
        return;
    struct origin blanks = origin_of(entry->origin.source, str_skip(written, kept.len));
    diag_offer_fix(checker->diag,
                   diag_report(checker->diag, DIAG_TRAILING_BLANK, blanks,
                               "the blanks after '%.*s' are part of the value", SHOWN(value)),
                   blanks, STR(""));
}

/* cpp has taken C comments out already, if the file went through it. */
static size_t find_comment(const struct xrm_checker *checker, struct str value)
{
    for (size_t i = 1; i < value.len; i++) {
        struct str rest = str_skip(value, i);

        if (rest.ptr[0] == '!' || (str_starts(rest, "# ") && is_blank(value.ptr[i - 1])) ||
            (!checker->uses_cpp && (str_starts(rest, "/*") || str_starts(rest, "//"))))
            return i;
    }
    return value.len;
}

static bool check_inline_comment(struct xrm_checker *checker, const struct entry *entry,
                                 struct str written)
{
    size_t start = find_comment(checker, entry->value);

    if (str_trim(str_skip(entry->value, start)).len < 2 ||
        !is_converted(checker, entry, str_trim(str_head(entry->value, start))))
        return false;

    struct str comment = str_skip(written, find_comment(checker, written));
    struct origin at =
        comment.len > 0 ? origin_of(entry->origin.source, comment) : entry_value_origin(entry);
    struct finding *finding =
        diag_report(checker->diag, DIAG_INLINE_COMMENT, at,
                    "a comment cannot follow a value: this text is part of it");
    struct str kept =
        str_rtrim(str_head(origin_text(entry->origin), at.start - entry->origin.start), is_blank);

    comment = str_trim(comment);
    if (str_eat(&comment, "/*") && comment.len >= 2 &&
        str_find_text(comment, "*/") == comment.len - 2)
        offer_to_move_comment(checker->diag, finding, entry, kept.len, "!",
                              str_head(comment, comment.len - 2));
    else if (str_eat(&comment, "!") || str_eat(&comment, "//") || str_eat(&comment, "#"))
        offer_to_move_comment(checker->diag, finding, entry, kept.len, "!", comment);
    return true;
}

/* Some programs read their colours without X's help, and allow an alpha channel. */
static bool is_private_color(const struct entry *entry, struct str value)
{
    struct str name = entry->name, digits = str_skip(value, 1);

    if (!str_in_nocase(xrm_cut_component(&name).text, "rofi polybar i3 i3-wm i3wm i3xrocks dunst"))
        return false;
    str_cut_digits(&digits, 16, NULL);
    return str_starts(value, "#") && value.len == 9 && digits.len == 0;
}

static void check_color(struct xrm_checker *checker, const struct entry *entry)
{
    struct str value = str_trim(entry->value);

    /* "useColor" is a switch, and urxvt takes a colour's number. */
    if (value.len == 0 || !is_color_resource(entry) || is_color(value) ||
        is_private_color(entry, value) || (is_boolean_or_number(checker, value) && value.len < 6) ||
        str_in_nocase(value, "none default transparent unspecified"))
        return;
    diag_report(checker->diag, DIAG_BAD_COLOR, entry_value_origin(entry), "'%.*s' is no colour%s",
                SHOWN(value),
                str_all(value, is_word) ? "; if it is a macro, nothing has defined it" : "");
}

/* The byte that a C escape was meant to be, if there is no doubt about it. Sets its length. */
static bool meant_byte(struct str *escape, char *byte)
{
    struct str digits = str_head(str_skip(*escape, 2), 2);
    char letter = escape->ptr[1];

    if (letter == 'x' && digits.len == 2) {
        *byte = (char)str_cut_digits(&digits, 16, NULL);
        *escape = str_head(*escape, 4 - digits.len);
        return digits.len == 0;
    }
    bool starts_word = is_letter(str_at(*escape, 2));
    *escape = str_head(*escape, 2);
    *byte = (char)(letter == 't' ? '\t' : '\033');
    return is_one_of(letter, "teE") && !starts_word;
}

static void report_escape(struct xrm_checker *checker, const struct source *source,
                          struct str escape, bool is_mendable)
{
    char byte;
    bool is_certain = meant_byte(&escape, &byte) && is_mendable;
    struct origin at = origin_of(source, escape);
    struct finding *finding =
        diag_report(checker->diag, DIAG_BAD_ESCAPE, at,
                    "%.*s is no escape in X: the backslash is dropped, leaving '%.*s'",
                    SHOWN(escape), SHOWN(str_skip(escape, 1)));

    checker->scratch.len = 0;
    buf_add_octal(&checker->scratch, byte);
    if (is_certain)
        diag_offer_fix(checker->diag, finding, at, buf_str(&checker->scratch));
}

/* Whether the line after an entry looks like more of it, rather than like the next one. */
static bool is_followed_by_its_rest(const struct entry *entry)
{
    struct str rest = str_skip(entry->origin.source->text, origin_lines(entry->origin).end);
    bool is_indented = is_blank(str_at(rest, 0));
    struct xrm_line next = xrm_cut_line(&rest);
    struct str name = str_head(next.text, next.colon);

    return next.kind == XRM_NO_COLON ||
           (next.kind == XRM_ENTRY &&
            (str_has(name, '<') || (is_indented && !str_has_any(name, ".*"))));
}

/* "\ " can also be a deliberate blank, so it takes some sign that the value should go on. */
static void check_blanks_after_backslash(struct xrm_checker *checker, const struct entry *entry,
                                         struct str before, struct str blanks)
{
    struct origin at = origin_of(entry->origin.source, blanks);
    bool goes_on = at.end < entry->origin.end || is_followed_by_its_rest(entry);

    if (!goes_on && !str_ends(before, "\\n") && !str_ends(before, ",") &&
        !(is_blank(str_last(before)) && !str_ends(before, "\\ ")))
        return;
    struct finding *finding =
        diag_report(checker->diag, DIAG_BROKEN_CONTINUATION, at,
                    "blanks after the backslash keep Xlib from joining the next line");
    if (goes_on)
        diag_offer_fix(checker->diag, finding, at, STR(""));
}

static bool is_bad_escape(struct str escape)
{
    struct str after = str_skip(escape, 1);

    return (is_letter(after.ptr[0]) && after.ptr[0] != 'n') ||
           (is_digit(after.ptr[0]) && str_span(after, is_octal) < 3);
}

static struct str next_escape(struct str text)
{
    return str_skip(text, str_find(text, '\\'));
}

/* One doubtful escape suggests a pattern or a path, whose backslashes need doubling instead. */
static bool has_only_c_escapes(struct str written)
{
    for (; (written = next_escape(written)).len > 1; written = str_skip(written, 2)) {
        struct str escape = written;
        char byte;

        if (is_bad_escape(escape) && !meant_byte(&escape, &byte))
            return false;
    }
    return true;
}

static void check_backslashes(struct xrm_checker *checker, const struct entry *entry,
                              struct str written)
{
    bool is_mendable = has_only_c_escapes(written);

    for (struct str rest = written; (rest = next_escape(rest)).len > 1; rest = str_skip(rest, 2)) {
        struct str after = str_skip(rest, 1), blanks = str_head(after, str_span(after, is_blank));

        if (blanks.len > 0 && (blanks.len == after.len || after.ptr[blanks.len] == '\n'))
            check_blanks_after_backslash(checker, entry, str_head(written, written.len - rest.len),
                                         blanks);
        else if (is_bad_escape(rest))
            report_escape(checker, entry->origin.source, rest, is_mendable);
    }
}

/* A backslash after a table's last line draws the next resource into it. */
static void check_table_end(struct xrm_checker *checker, const struct entry *entry,
                            struct str written)
{
    size_t newline = str_find_last(written, '\n');
    struct str last = str_skip(written, newline + 1), name = str_head(last, str_find(last, ':'));

    if (!ends_in_any(leaf_of(entry), "translations accelerators") || name.len == last.len ||
        !str_has_any(name, ".*") || str_has_any(name, "<(\" \t"))
        return;
    diag_report(checker->diag, DIAG_RUNAWAY_CONTINUATION,
                origin_of(entry->origin.source, str_head(str_skip(written, newline - 1), 1)),
                "this backslash makes the resource %.*s part of the table", SHOWN(name));
}

void xrm_check_value(struct xrm_checker *checker, const struct entry *entry)
{
    struct str written = origin_text(entry_value_origin(entry));

    check_backslashes(checker, entry, written);
    check_table_end(checker, entry, written);
    if (check_inline_comment(checker, entry, written))
        return;
    check_color(checker, entry);
    if (!checker->uses_cpp)
        check_trailing_blank(checker, entry, written);
}
