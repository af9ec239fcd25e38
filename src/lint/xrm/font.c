/*
 * Fonts that a program cannot load as they are written. Whether a font is installed is another
 * matter, which fontconfig.c settles.
 */
#include "lint/xrm/checker.h"

struct str xrm_cut_font(struct str *list)
{
    struct str font = str_trim(str_cut(list, ','));

    while (str_starts(font, "[") && str_has(font, ']'))
        str_cut(&font, ']');
    return font;
}

/* No reader removes quotes, so it seeks a font whose name starts with one. */
static bool is_quoted(struct str font)
{
    str_eat(&font, "xft:");
    return is_quote(str_at(str_trim(font), 0));
}

/* "DejaVu Sans Mono-9". Without the blanks, it could be an alias such as "terminus-12". */
static bool is_family_and_size(struct str font)
{
    struct str family = str_cut(&font, '-');

    return str_has(family, ' ') && str_all(font, is_digit);
}

/* "Mono:size=9" or "DejaVu Sans Mono 9". A core font's name has no colon, and no such blanks. */
static bool is_bare_pattern(struct str font)
{
    if (str_starts(font, "xft:") || str_starts(font, "x:") || is_one_of(str_at(font, 0), "-*"))
        return false;
    return str_has(font, ':') || (str_has(font, ' ') && !str_has(font, '-')) ||
           is_family_and_size(font);
}

/* The start of the font if it is a slip for "xft:", such as "xtf:" or "xft;", or else nothing. */
static struct str misspelt_prefix(struct str font)
{
    struct str word = str_head(font, str_span(font, is_letter));
    struct str after = str_ltrim(str_skip(font, word.len), is_blank);
    bool is_right = str_starts(font, "xft:");

    if (is_right || !is_one_of(str_at(after, 0), ":;") ||
        !str_within_typos(word, STR("xft"), 1, NULL))
        return STR("");
    return str_between(font.ptr, after.ptr + 1);
}

/* The resource in which the line's program takes a pattern, or nothing. */
static struct str pattern_resource(struct readers *readers)
{
    const struct program_rows *rows = catalogue_rows(readers->catalogue, readers->program);

    for (size_t i = 0; i < rows->count; i++)
        if (rows->items[i].trait == TRAIT_FACE)
            return rows->items[i].name;
    return STR("");
}

static bool all_refuse_patterns(struct readers *readers)
{
    bool has_own_resource = pattern_resource(readers).len > 0;
    const struct line_reader *reader;

    for (size_t i = 0; (reader = readers_at(readers, i)) != NULL; i++) {
        bool belongs_elsewhere = has_own_resource && reader->row->trait != TRAIT_FACE;

        if (!belongs_elsewhere && reader->row->trait != TRAIT_PREFIXED)
            return false;
    }
    return true;
}

/* `old` is part of the value. There is no fix if a macro or escape comes before its end. */
static void offer_replacement(struct xrm_checker *checker, struct finding *finding,
                              const struct entry *entry, struct str old, struct str text)
{
    struct str through_old = str_between(entry->value.ptr, str_end(old));
    struct str written = str_head(origin_text(entry_value_origin(entry)), through_old.len);

    if (!str_eq(written, through_old))
        return;

    struct str written_old = str_skip(written, written.len - old.len);
    diag_offer_fix(checker->diag, finding, origin_of(entry->origin.source, written_old), text);
}

static void report_quotes(struct xrm_checker *checker, const struct entry *entry, struct str value)
{
    struct finding *finding =
        diag_report(checker->diag, DIAG_BAD_FONT, entry_value_origin(entry),
                    "the quotes are part of the font's name, so the font is not found");
    struct buf *unquoted = &checker->scratch;

    unquoted->len = 0;
    for (size_t i = 0; i < value.len; i++)
        if (!is_quote(value.ptr[i]))
            buf_putc(unquoted, value.ptr[i]);
    /* With more of them, or two that differ, one may be an apostrophe in a family's name. */
    if (value.len - unquoted->len == 2 && str_count(value, '"') != 1 &&
        stays_within_line(buf_str(unquoted)))
        offer_replacement(checker, finding, entry, value, buf_str(unquoted));
}

static void report_pattern(struct xrm_checker *checker, const struct entry *entry, struct str font)
{
    const struct program *program = checker->readers.program;
    struct origin at = entry_value_origin(entry);
    struct str right_place = pattern_resource(&checker->readers);

    if (right_place.len > 0) {
        diag_report(checker->diag, DIAG_BAD_FONT, at,
                    "'%.*s' is a fontconfig pattern, which %.*s takes in %.*s", SHOWN(font),
                    SHOWN(program->title), SHOWN(right_place));
        return;
    }

    struct finding *finding = diag_report(checker->diag, DIAG_BAD_FONT, at,
                                          "%.*s cannot load '%.*s' without xft: in front of it",
                                          SHOWN(program->title), SHOWN(font));
    struct str slip = misspelt_prefix(font);
    bool has_size = str_has_text(font, "size=") || is_family_and_size(font);

    if (slip.len > 0)
        offer_replacement(checker, finding, entry, slip, STR("xft:"));
    /* Later in the list, the comma may have been meant as part of the pattern before it. */
    else if (font.ptr == entry->value.ptr && has_size && !str_has_text(font, "xft"))
        offer_replacement(checker, finding, entry, str_head(font, 0), STR("xft:"));
}

static bool is_comma_or_semicolon(char c)
{
    return c == ',' || c == ';';
}

static bool is_property(struct str word)
{
    return str_in(word, "size pixelsize style weight slant antialias hinting autohint hintstyle");
}

/* Reports a property such as "size=9" that has no colon before it, or no "=" in it. */
static bool check_properties(struct xrm_checker *checker, const struct entry *entry,
                             struct str patterns)
{
    for (struct str rest = patterns; rest.len > 0;) {
        struct str word = xrm_cut_identifier(&rest);
        struct str before = str_rtrim(str_between(patterns.ptr, word.ptr), is_blank);
        struct origin at = entry_value_origin(entry);

        if (!is_property(word))
            continue;
        if (str_starts(rest, "=") && !str_ends(before, ":") && before.len > 0) {
            struct str gap =
                str_between(str_end(str_rtrim(before, is_comma_or_semicolon)), word.ptr);
            struct finding *finding = diag_report(
                checker->diag, DIAG_BAD_FONT, at,
                "%.*s= is not read as a property, since no colon stands before it", SHOWN(word));

            offer_replacement(checker, finding, entry, gap, STR(":"));
            return true;
        }
        if (str_ends(before, ":") && is_one_of(str_at(rest, 0), ":- ") &&
            is_digit(str_at(rest, 1))) {
            struct finding *finding =
                diag_report(checker->diag, DIAG_BAD_FONT, at,
                            "%.*s is ignored, since no = follows it", SHOWN(word));

            offer_replacement(checker, finding, entry, str_head(rest, 1), STR("="));
            return true;
        }
    }
    return false;
}

/* For a resource that takes a pattern as it is. Only a face may have xft: in front. */
static void check_needless_prefix(struct xrm_checker *checker, const struct entry *entry,
                                  enum row_trait trait)
{
    struct str prefix = misspelt_prefix(entry->value);

    if (trait == TRAIT_PATTERN && str_starts(entry->value, "xft:"))
        prefix = str_head(entry->value, strlen("xft:"));
    if (prefix.len == 0)
        return;

    struct finding *finding =
        diag_report(checker->diag, DIAG_BAD_FONT, entry_value_origin(entry),
                    "%.*s takes '%.*s' for the font's family, and shows a fallback font",
                    SHOWN(checker->readers.program->title), SHOWN(prefix));
    offer_replacement(checker, finding, entry, prefix, STR(""));
}

static bool is_read_as_font(struct readers *readers)
{
    const struct line_reader *reader;

    if (!readers_are_known(readers))
        return false;
    for (size_t i = 0; (reader = readers_at(readers, i)) != NULL; i++)
        if (!row_has_type(reader->row, "font"))
            return false;
    return true;
}

void xrm_check_font(struct xrm_checker *checker, const struct entry *entry)
{
    struct readers *readers = &checker->readers;
    struct str value = str_rtrim(entry->value, is_blank);

    if (!is_read_as_font(readers))
        return;
    for (struct str list = value; list.len > 0;) {
        if (is_quoted(xrm_cut_font(&list))) {
            report_quotes(checker, entry, value);
            return;
        }
    }
    if (check_properties(checker, entry, value))
        return;
    /* A line for no program in particular may be meant for one that takes bare patterns. */
    if (readers->program == NULL)
        return;

    enum row_trait trait = readers_at(readers, 0)->row->trait;
    if (trait == TRAIT_PATTERN || trait == TRAIT_FACE)
        check_needless_prefix(checker, entry, trait);
    for (struct str list = value; list.len > 0;) {
        struct str font = xrm_cut_font(&list);

        if (is_bare_pattern(font)) {
            if (all_refuse_patterns(readers))
                report_pattern(checker, entry, font);
            return;
        }
    }
}
