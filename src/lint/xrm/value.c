/*
 * Checks of what a resource's value says. The catalogue has the types of known programs' resources.
 * For any other line, the type is guessed from the end of the name and from the look of the value.
 */
#include "db/xrm.h"
#include "lint/xrm/checker.h"
#include "matcher/convert.h"
#include "parser/xrm/line.h"
#include "program/words.h"

/* It overwrites the checker's scratch buffer. */
static bool is_boolean_or_number(struct xrm_checker *checker, struct str text)
{
    checker->scratch.len = 0;
    return convert_boolean(text, &checker->scratch) || convert_number(text, &checker->scratch);
}

/* Going by the name also serves the programs that are not in the catalogue. */
static bool is_color_resource(const struct entry *entry)
{
    return xrm_leaf_ends_in(
        entry, "color colour background foreground colorBD colorUL colorIT colorRV colorBL");
}

/* Some programs read their colours without X's help, and allow an alpha channel. */
static bool is_private_color(const struct entry *entry, struct str value)
{
    struct str name = entry->name;
    struct str program = xrm_cut_component(&name).text;

    return words_find(words_alpha_readers, program).len > 0 && value.len == strlen("#aarrggbb") &&
           str_eat(&value, "#") && str_all(value, is_hex_digit);
}

/* Whether the line names a program that is known to give the value to X as it is. */
static bool wants_real_color(struct readers *readers)
{
    const struct line_reader *reader = readers->program != NULL ? readers_at(readers, 0) : NULL;

    return reader != NULL && row_has_type(reader->row, "color") &&
           (reader->row->is_fatal || reader->program->is_terminal);
}

static bool check_empty_color(struct xrm_checker *checker, const struct entry *entry)
{
    struct str name = entry->name;

    /* Where scripts read the resources, an empty one may well stand for their default. */
    if (catalogue_is_open_name(xrm_cut_component(&name).text) &&
        !wants_real_color(&checker->readers))
        return false;
    diag_report(checker->diag, DIAG_BAD_COLOR, entry->origin,
                "an empty value is no colour, and does not bring back the default");
    return true;
}

static bool is_stray_mark(char c)
{
    return is_blank(c) || is_one_of(c, "\"';,:=");
}

/* Says what to write, if the colour is spelt as in a style sheet or a programming language. */
static void add_color_advice(struct buf *out, struct str value)
{
    struct str bare = str_rtrim(str_ltrim(value, is_stray_mark), is_stray_mark);
    struct str digits = bare;

    if (!str_eat(&digits, "0x"))
        str_eat(&digits, "#");
    if (str_all(digits, is_hex_digit) && digits.len == strlen("rrggbb"))
        buf_printf(out, "; did you mean #%.*s?", SHOWN(digits));
    else if (str_all(digits, is_hex_digit) && digits.len == strlen("rrggbbaa"))
        buf_puts(out, "; X has no digits for opacity, so write #rrggbb");
    else if (is_color(bare))
        buf_printf(out, "; did you mean %.*s?", SHOWN(bare));
    else if (str_starts(bare, "rgb(") || str_starts(bare, "rgba("))
        buf_puts(out, "; write it as #rrggbb");
    else if (str_all(value, is_word))
        buf_puts(out, "; if it is a macro, nothing has defined it");
}

/* Returns whether it has reported the value. */
static bool check_color(struct xrm_checker *checker, const struct entry *entry)
{
    struct str value = str_trim(entry->value);
    bool must_be_color = wants_real_color(&checker->readers);

    if (!(must_be_color || is_color_resource(entry)) || is_color(value))
        return false;
    if (value.len == 0)
        return check_empty_color(checker, entry);
    if (is_private_color(entry, value) || xrm_may_hold_macro(checker, value) ||
        (!must_be_color && str_in_nocase(value, "none default transparent unspecified")))
        return false;
    /* "useColor" is a switch, and urxvt takes a colour's number. Six digits only lack their "#". */
    if (is_boolean_or_number(checker, value) && value.len < strlen("rrggbb") &&
        (!must_be_color || str_all(value, is_digit)))
        return false;
    checker->scratch.len = 0;
    add_color_advice(&checker->scratch, value);
    diag_report(checker->diag, DIAG_BAD_COLOR, entry_value_origin(entry), "'%.*s' is no colour%s",
                SHOWN(value), buf_cstr(&checker->scratch));
    return true;
}

/* Whether a program converts the text, and so fails on anything after it. A label is just shown. */
static bool is_converted(struct xrm_checker *checker, const struct entry *entry, struct str text)
{
    if (is_color(text))
        return is_color_resource(entry) || str_starts(text, "#");
    return is_boolean_or_number(checker, text) &&
           !xrm_leaf_ends_in(entry, "label string title text message name");
}

static bool is_font(const struct entry *entry)
{
    return xrm_leaf_ends_in(entry, "font fontList fontSet faceName") ||
           str_starts(entry->value, "xft:");
}

/* Whether blanks after the value change what this reader makes of it. */
static bool minds_blanks(const struct line_reader *reader, struct str with_blanks)
{
    const struct program_row *row = reader->row;
    struct str value = str_rtrim(with_blanks, is_blank);

    /* xterm trims a pattern. */
    if (row_has_type(row, "font"))
        return row->trait != TRAIT_FACE;
    if (row_has_type(row, "geometry"))
        return reader->program->values == VALUES_URXVT;
    if (row_has_type(row, "color"))
        return !str_all(value, is_digit);
    return reader_takes(reader, value) && !reader_takes(reader, with_blanks);
}

static bool blanks_matter(struct xrm_checker *checker, const struct entry *entry, struct str value)
{
    const struct line_reader *reader;
    bool is_typed = readers_are_known(&checker->readers);

    for (size_t i = 0; is_typed && (reader = readers_at(&checker->readers, i)) != NULL; i++) {
        if (minds_blanks(reader, entry->value))
            return true;
        is_typed = reader_converts(reader) || row_has_type(reader->row, "font");
    }
    return !is_typed && (is_converted(checker, entry, value) || is_font(entry));
}

static void check_trailing_blank(struct xrm_checker *checker, const struct entry *entry)
{
    struct str written = origin_text(entry_value_origin(entry));
    struct str kept = str_rtrim(written, is_blank);
    struct str value = str_rtrim(entry->value, is_blank);

    if (kept.len == written.len || str_ends_in_lone_backslash(kept) || value.len == 0)
        return;
    /* What is no colour without them either, such as a macro, has a finding of its own. */
    if ((is_color_resource(entry) && !is_color(value)) || !blanks_matter(checker, entry, value))
        return;

    struct origin blanks = origin_of(entry->origin.source, str_skip(written, kept.len));
    struct finding *finding =
        diag_report(checker->diag, DIAG_TRAILING_BLANK, blanks,
                    "the blanks after '%.*s' are part of the value", SHOWN(value));
    diag_offer_fix(checker->diag, finding, blanks, STR(""));
}

/* Where something like a comment starts in `text`, the entry's value, or else its length. */
static size_t find_comment(const struct entry *entry, struct str text)
{
    for (size_t i = 1; i < text.len; i++) {
        struct str rest = str_skip(text, i);

        if (str_starts(rest, "!") || (str_starts(rest, "# ") && is_blank(text.ptr[i - 1])))
            return i;
        /* cpp has taken C comments out already, if the file went through it. */
        if ((str_starts(rest, "/*") || str_starts(rest, "//")) &&
            (entry->flags & ENTRY_PREPROCESSED) == 0)
            return i;
    }
    return text.len;
}

/* Removes what marks a comment as one. Returns false if it is not one whole comment. */
static bool strip_markers(struct str *comment)
{
    if (!str_eat(comment, "/*"))
        return str_eat(comment, "!") || str_eat(comment, "//") || str_eat(comment, "#");

    size_t length = str_find_text(*comment, "*/");
    bool ends_there = length + strlen("*/") == comment->len;
    *comment = str_head(*comment, length);
    return ends_there;
}

static void mend_inline_comment(struct diag *diag, struct finding *finding,
                                const struct entry *entry, struct str comment)
{
    struct str written = origin_text(entry->origin);
    struct str kept = str_rtrim(str_between(written.ptr, comment.ptr), is_blank);

    comment = str_trim(comment);
    if (!strip_markers(&comment) || follows_backslash(entry->origin))
        return;
    /* Neither of the two new lines may open a C comment, or draw the next line into itself. */
    if (stays_within_line(comment) && stays_within_line(kept))
        offer_to_move_comment(diag, finding, entry, kept.len, "!", comment);
}

static bool is_list_byte(char c)
{
    return is_word(c) || is_one_of(c, "-+,.");
}

/* Whether the text that looks like a comment, at this offset, cannot be part of the value. */
static bool is_comment_at(struct xrm_checker *checker, const struct entry *entry, size_t start)
{
    struct str value = str_trim(str_head(entry->value, start));
    bool is_set_off = is_blank(entry->value.ptr[start - 1]);

    /* "No! Never" is a sentence, unless the resource is known to be a switch. */
    if (!is_set_off && entry->value.ptr[start] == '!' && !is_color(value))
        return readers_are_known(&checker->readers) &&
               reader_converts(readers_at(&checker->readers, 0));
    if (is_converted(checker, entry, value))
        return true;
    /* After anything else it must be set off by a blank, since "//" has other uses. */
    if (value.len == 0 || !is_set_off)
        return false;
    if (is_font(entry))
        return true;
    if (!readers_are_known(&checker->readers))
        return false;

    const struct line_reader *reader = readers_at(&checker->readers, 0);
    if (reader_converts(reader))
        return true;
    /* What is left is a geometry, or names such as a cursor theme's, unless it is free text. */
    if (row_is_open_ended(reader->row) ||
        xrm_leaf_ends_in(entry, "label string title iconName cutchars"))
        return false;
    return str_all(value, is_list_byte);
}

static bool check_inline_comment(struct xrm_checker *checker, const struct entry *entry)
{
    size_t start = find_comment(entry, entry->value);
    bool has_words = str_trim(str_skip(entry->value, start)).len >= 2;

    if (!has_words || !is_comment_at(checker, entry, start))
        return false;

    /* The comment is not written in the value if it comes from a macro or an escape. */
    struct origin at = entry_value_origin(entry);
    struct str comment = str_skip(origin_text(at), find_comment(entry, origin_text(at)));
    if (comment.len > 0)
        at = origin_of(at.source, comment);

    struct finding *finding =
        diag_report(checker->diag, DIAG_INLINE_COMMENT, at,
                    "a comment cannot follow a value: this text is part of it");
    if (comment.len > 0)
        mend_inline_comment(checker->diag, finding, entry, comment);
    return true;
}

static bool is_taken(struct readers *readers, struct str value)
{
    const struct line_reader *reader;

    for (size_t i = 0; (reader = readers_at(readers, i)) != NULL; i++)
        if (reader_takes(reader, value))
            return true;
    return false;
}

/* A value is bad only if every look-up that the line answers refuses it. */
static void check_conversion(struct xrm_checker *checker, const struct entry *entry,
                             struct str value)
{
    struct readers *readers = &checker->readers;
    bool may_be_macro = xrm_may_hold_macro(checker, value);

    if (value.len == 0 || may_be_macro || !readers_are_known(readers) || is_taken(readers, value))
        return;

    const struct line_reader *reader = readers_at(readers, 0);
    struct str meant = reader_suggest(reader, value);
    struct buf *wants = &checker->scratch;

    wants->len = 0;
    reader_describe_wants(reader, value, wants);
    buf_printf(wants, ", not '%.*s'", SHOWN(value));
    if (meant.len > 0)
        buf_printf(wants, "; did you mean %.*s?", SHOWN(meant));
    diag_report(checker->diag, DIAG_BAD_VALUE, entry_value_origin(entry), "for %.*s, %.*s takes %s",
                SHOWN(xrm_last_component(entry->name)), SHOWN(reader->program->title),
                buf_cstr(wants));
}

void xrm_check_value(struct xrm_checker *checker, const struct entry *entry)
{
    if (check_inline_comment(checker, entry))
        return;
    if (!check_color(checker, entry))
        check_conversion(checker, entry, str_trim(entry->value));
    xrm_check_font(checker, entry);
    if ((entry->flags & ENTRY_PREPROCESSED) == 0)
        check_trailing_blank(checker, entry);
}
