/* A name runs up to the first colon, so a stray blank or a forgotten colon becomes part of it. */
#include "db/xrm.h"
#include "lint/xrm/xrm.h"

/* Copies a name without the blanks that stand beside a binding. False if there are none. */
static bool drop_loose_blanks(struct str name, struct buf *out)
{
    size_t length = name.len;

    out->len = 0;
    while (name.len > 0) {
        struct str component = str_head(name, str_find_any(name, ".*"));
        struct str binding = str_head(str_skip(name, component.len), 1);

        buf_add(out, str_trim(component));
        buf_add(out, binding);
        name = str_skip(name, component.len + binding.len);
    }
    return out->len < length;
}

/* In "URxvt.font xft:Mono", the value's own colon is taken for the one that ends the name. */
static bool check_missing_colon(struct xrm_checker *checker, const struct entry *entry)
{
    struct origin at = written_name(entry);
    struct str written = origin_text(at);
    struct str name = str_head(written, str_find_any(written, " \t"));
    struct str after = str_skip(origin_text(entry->origin), written.len);
    bool colon_is_inside_word = str_starts(after, ":") && !is_blank(str_at(after, 1));

    if (!colon_is_inside_word || !str_has_any(name, ".*") ||
        str_has_any(str_skip(written, name.len), ".*"))
        return false;

    struct str value = str_trim(str_skip(origin_text(entry->origin), name.len));
    struct finding *finding = diag_report(checker->diag, DIAG_BLANK_IN_NAME, at,
                                          "the colon after %.*s is missing, so the name is '%.*s'",
                                          SHOWN(name), SHOWN(entry->name));
    /* "URxvt.scroll bar:false" has its colon, so it takes a value that is known to have one too. */
    bool is_certain = str_in(str_head(value, str_find(value, ':')), "xft rgb rgba perl command") ||
                      str_has_text(value, "size=");
    if (is_certain && rename_find_rival(&checker->renamer, entry, name, value) == NULL)
        diag_offer_fix(checker->diag, finding, origin_end(origin_of(at.source, name)), STR(":"));
    return true;
}

/* Widgets may have a blank in their names, as xterm's "8-bit control" has. Resources have none. */
bool xrm_check_blanks(struct xrm_checker *checker, const struct entry *entry)
{
    struct str written = origin_text(written_name(entry));
    struct str first_word = str_head(written, str_find_any(written, ".* \t"));

    /* With a "<", it is a line that has been cut off from a translation table. */
    if (!str_has_any(entry->name, " \t") || !str_has_any(written, " \t") || str_has(written, '<'))
        return false;
    if (drop_loose_blanks(written, &checker->scratch)) {
        struct str corrected = buf_str(&checker->scratch);

        xrm_report_rename(checker, DIAG_BLANK_IN_NAME, entry,
                          "the blank is part of the name, so nothing reads this line",
                          (struct correction){corrected, !str_has_any(corrected, " \t")});
        return true;
    }
    if (check_missing_colon(checker, entry))
        return true;
    if (!str_has_any(xrm_last_component(entry->name), " \t") ||
        catalogue_find(&checker->readers.catalogue, first_word) == NULL)
        return false;
    diag_report(checker->diag, DIAG_BLANK_IN_NAME, written_name(entry),
                "the blank is part of the name '%.*s', so nothing reads this line",
                SHOWN(entry->name));
    return true;
}
