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

static bool check_inline_comment(struct xrm_checker *checker, const struct entry *entry,
                                 struct str written)
{
    size_t start = str_find(entry->value, '!');

    if (!checker->uses_cpp && str_find_text(entry->value, "/*") < start)
        start = str_find_text(entry->value, "/*");
    struct str value = str_trim(str_head(entry->value, start)),
               comment = str_skip(entry->value, start);
    if (str_trim(comment).len < 2 || !is_converted(checker, entry, value))
        return false;

    comment = str_skip(written, comment.ptr[0] == '!' ? str_find(written, '!')
                                                      : str_find_text(written, "/*"));
    struct origin at =
        comment.len > 0 ? origin_of(entry->origin.source, comment) : entry_value_origin(entry);
    struct finding *finding =
        diag_report(checker->diag, DIAG_INLINE_COMMENT, at,
                    "a comment cannot follow a value: this text is part of it");
    struct str kept =
        str_rtrim(str_head(origin_text(entry->origin), at.start - entry->origin.start), is_blank);

    comment = str_trim(comment);
    if (str_starts(comment, "/*") && comment.len >= 4 &&
        str_find_text(str_skip(comment, 2), "*/") == comment.len - 4)
        offer_to_move_comment(checker->diag, finding, entry, kept.len, "!",
                              str_skip(str_head(comment, comment.len - 2), 2));
    else if (str_eat(&comment, "!"))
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
                          struct str escape)
{
    char byte;
    bool is_certain = meant_byte(&escape, &byte);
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

/* "\ " can also be a deliberate blank, so it takes a line after it that seems to belong. */
static bool is_meant_to_continue(const struct entry *entry, struct str before, struct str after)
{
    struct str next = str_skip(entry->origin.source->text, origin_lines(entry->origin).end);
    bool is_indented = is_blank(str_at(next, 0));
    enum xrm_line_kind kind = xrm_cut_line(&next).kind;

    if (after.len > 0 || str_ends(before, "\\n"))
        return true;
    return kind == XRM_NO_COLON ||
           (kind == XRM_ENTRY &&
            (is_indented || (is_blank(str_last(before)) && !str_ends(before, "\\ "))));
}

static void check_backslashes(struct xrm_checker *checker, const struct entry *entry,
                              struct str written)
{
    for (struct str rest = written; (rest = str_skip(rest, str_find(rest, '\\'))).len > 1;
         rest = str_skip(rest, 2)) {
        struct str after = str_skip(rest, 1), blanks = str_head(after, str_span(after, is_blank));
        struct str beyond = str_skip(after, blanks.len);

        if (blanks.len > 0 && (beyond.len == 0 || beyond.ptr[0] == '\n') &&
            is_meant_to_continue(entry, str_head(written, written.len - rest.len), beyond)) {
            struct origin at = origin_of(entry->origin.source, blanks);
            diag_offer_fix(
                checker->diag,
                diag_report(checker->diag, DIAG_BROKEN_CONTINUATION, at,
                            "blanks after the backslash keep Xlib from joining the next line"),
                at, STR(""));
        } else if ((is_letter(after.ptr[0]) && after.ptr[0] != 'n') ||
                   (is_digit(after.ptr[0]) && str_span(after, is_octal) < 3)) {
            report_escape(checker, entry->origin.source, rest);
        }
    }
}

void xrm_check_value(struct xrm_checker *checker, const struct entry *entry)
{
    struct str written = origin_text(entry_value_origin(entry));

    check_backslashes(checker, entry, written);
    if (check_inline_comment(checker, entry, written))
        return;
    check_color(checker, entry);
    if (!checker->uses_cpp)
        check_trailing_blank(checker, entry, written);
}
