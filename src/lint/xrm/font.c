/*
 * Fonts that a program cannot load as they are written. Whether a font is installed is another
 * matter, which only the user's machine can settle.
 */
#include "lint/xrm/checker.h"

/* Removes and returns the next font of a list such as "xft:Mono,[codeset=JISX0208]k14". */
static struct str cut_font(struct str *list)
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

/* "Mono:size=9" or "DejaVu Sans Mono 9". A core font's name has no colon, and no such blanks. */
static bool is_bare_pattern(struct str font)
{
    if (str_starts(font, "xft:") || str_starts(font, "x:") || is_one_of(str_at(font, 0), "-*"))
        return false;
    return str_has(font, ':') || (str_has(font, ' ') && !str_has(font, '-'));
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
    /* With more of them, one may be an apostrophe in a family's name. */
    if (value.len - unquoted->len == 2 && stays_within_line(buf_str(unquoted)))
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
    /* Later in the list, the comma may have been meant as part of the pattern before it. */
    if (font.ptr == entry->value.ptr && str_has_text(font, "size=") && !str_has_text(font, "ft:") &&
        !str_has_text(font, "FT:"))
        offer_replacement(checker, finding, entry, str_head(font, 0), STR("xft:"));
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
        if (is_quoted(cut_font(&list))) {
            report_quotes(checker, entry, value);
            return;
        }
    }
    /* A line for no program in particular may be meant for one that takes bare patterns. */
    if (readers->program == NULL)
        return;
    for (struct str list = value; list.len > 0;) {
        struct str font = cut_font(&list);

        if (is_bare_pattern(font)) {
            if (all_refuse_patterns(readers))
                report_pattern(checker, entry, font);
            return;
        }
    }
}
