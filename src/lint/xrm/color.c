/*
 * Finds the colour resources whose value is no colour. They are told by the end of their names, so
 * this also serves the programs that are not in the catalogue.
 */
#include "db/xrm.h"
#include "lint/xrm/xrm.h"
#include "matcher/convert.h"
#include "program/words.h"

bool xrm_is_color_resource(const struct entry *entry)
{
    return xrm_leaf_ends_in(
        entry, "color colour background foreground colorBD colorUL colorIT colorRV colorBL");
}

/* Some programs read their colours without X's help, and allow an alpha channel. */
static bool is_private_color(const struct entry *entry, struct str value)
{
    struct str name = entry->name;
    struct str program = xrm_cut_component(&name).text;

    if (words_find(words_alpha_readers, program).len == 0)
        return false;
    if (value.len != strlen("#aarrggbb") || !str_eat(&value, "#"))
        return false;
    str_cut_digits(&value, 16, NULL);
    return value.len == 0;
}

static bool check_empty_color(struct diag *diag, const struct entry *entry)
{
    struct str name = entry->name;

    /* Where scripts read the resources, an empty one may well stand for their default. */
    if (catalogue_is_open_name(xrm_cut_component(&name).text))
        return false;
    diag_report(diag, DIAG_BAD_COLOR, entry->origin,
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

    struct str after_digits = digits;
    str_cut_digits(&after_digits, 16, NULL);
    if (after_digits.len == 0 && digits.len == strlen("rrggbb"))
        buf_printf(out, "; did you mean #%.*s?", SHOWN(digits));
    else if (after_digits.len == 0 && digits.len == strlen("rrggbbaa"))
        buf_puts(out, "; X has no digits for opacity, so write #rrggbb");
    else if (is_color(bare))
        buf_printf(out, "; did you mean %.*s?", SHOWN(bare));
    else if (str_starts(bare, "rgb(") || str_starts(bare, "rgba("))
        buf_puts(out, "; write it as #rrggbb");
    else if (str_all(value, is_word))
        buf_puts(out, "; if it is a macro, nothing has defined it");
}

bool xrm_check_color(struct xrm_checker *checker, const struct entry *entry)
{
    struct str value = str_trim(entry->value);

    if (!xrm_is_color_resource(entry) || is_color(value))
        return false;
    if (value.len == 0)
        return check_empty_color(checker->diag, entry);
    if (is_private_color(entry, value) ||
        str_in_nocase(value, "none default transparent unspecified"))
        return false;
    /* "useColor" is a switch, and urxvt takes a colour's number. Six digits only lack their "#". */
    if (xrm_is_boolean_or_number(checker, value) && value.len < strlen("rrggbb"))
        return false;
    checker->scratch.len = 0;
    add_color_advice(&checker->scratch, value);
    diag_report(checker->diag, DIAG_BAD_COLOR, entry_value_origin(entry), "'%.*s' is no colour%s",
                SHOWN(value), buf_cstr(&checker->scratch));
    return true;
}
