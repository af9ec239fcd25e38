/* Checks of how a name is spelt: the letter case of its classes, and the characters in it. */
#include "db/xrm.h"
#include "lint/xrm/checker.h"
#include "program/words.h"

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
    if (!is_certain)
        return true;

    struct entry line = *entry;
    line.name = xrm_normalize(name, &checker->scratch);
    line.value = value;
    line.value_start = origin_of(at.source, value).start;
    diag_offer_fix(checker->diag, finding, origin_end(origin_of(at.source, name)), STR(":"));
    xrm_guard_fix(checker, finding, &line);
    return true;
}

/*
 * A name runs up to the first colon, so a stray blank or a forgotten colon becomes part of it.
 * Widgets may have a blank in their names, as xterm's "8-bit control" has. Resources have none.
 * Returns whether it has reported one.
 */
static bool check_blanks(struct xrm_checker *checker, const struct entry *entry)
{
    struct str written = origin_text(written_name(entry));
    struct str first_word = str_head(written, str_find_any(written, ".* \t"));

    /* With a "<", it is a line that has been cut off from a translation table. */
    if (!str_has_any(entry->name, " \t") || !str_has_any(written, " \t") || str_has(written, '<'))
        return false;
    if (drop_loose_blanks(written, &checker->scratch)) {
        struct str corrected = buf_str(&checker->scratch);

        xrm_report_rename(checker, DIAG_BLANK_IN_NAME, entry,
                          (struct correction){corrected, !str_has_any(corrected, " \t")},
                          "the blank is part of the name, so nothing reads this line");
        return true;
    }
    if (check_missing_colon(checker, entry))
        return true;
    if (!str_has_any(xrm_last_component(entry->name), " \t") ||
        catalogue_find(checker->readers.catalogue, first_word) == NULL)
        return false;
    diag_report(checker->diag, DIAG_BLANK_IN_NAME, written_name(entry),
                "the blank is part of the name '%.*s', so nothing reads this line",
                SHOWN(entry->name));
    return true;
}

static bool is_not_upper(char c)
{
    return !is_upper(c);
}

/* The class that a component must mean, whatever its letter case, or nothing. */
static struct str class_meant(struct str component, bool names_program)
{
    struct str class = STR("");

    if (names_program)
        class = words_find(words_library_classes, component);
    /* In lower case, the class of a program or a widget is its name, which is right too. */
    if (class.len > 0 || str_all(component, is_not_upper))
        return class;
    if (names_program)
        class = words_find(words_program_classes, component);
    return class.len > 0 ? class : words_find(words_widget_classes, component);
}

static void report_class_case(struct xrm_checker *checker, const struct entry *entry,
                              struct str component, struct str class)
{
    /* A macro, or a run of bindings, can keep the written name from lining up with the entry's. */
    size_t offset = (size_t)(component.ptr - entry->name.ptr);
    struct str written = str_head(str_skip(origin_text(entry->origin), offset), component.len);
    bool lines_up = str_eq(written, component);
    struct origin at = lines_up ? origin_of(entry->origin.source, written) : entry->origin;

    memcpy(checker->name.data + offset, class.ptr, class.len);
    struct str corrected = buf_str(&checker->name);
    /* Whoever writes "xft.dpi" has not thought of a class at all, and is shown the whole name. */
    bool shows_name = str_all(component, is_not_upper);
    struct finding *finding = diag_report(
        checker->diag, DIAG_CLASS_CASE, at, "%.*s matches nothing: the class is %.*s%s%.*s",
        SHOWN(component), SHOWN(class), shows_name ? ", as in " : "",
        SHOWN(str_head(corrected, shows_name ? corrected.len : 0)));
    if (lines_up)
        diag_offer_fix(checker->diag, finding, at, class);
}

/* Leaves the name, with its classes put right, in `checker->name`. */
static void check_classes(struct xrm_checker *checker, const struct entry *entry)
{
    struct str rest = entry->name;
    struct xrm_component component = xrm_cut_component(&rest);
    bool names_program = !component.loose;
    struct findings *findings = &checker->diag->findings;
    size_t first_finding = findings->count;

    buf_set(&checker->name, entry->name);
    /* The last component is the resource itself, and is left out. */
    while (rest.len > 0) {
        struct str class = class_meant(component.text, names_program);

        if (class.len > 0 && !str_eq(class, component.text))
            report_class_case(checker, entry, component.text, class);
        component = xrm_cut_component(&rest);
        names_program = false;
    }

    struct entry line = *entry;
    line.name = buf_str(&checker->name);
    for (size_t i = first_finding; i < findings->count; i++)
        xrm_guard_fix(checker, &findings->items[i], &line);
}

/* In "a.font = xft:Mono" it was meant to assign. In "a.keysym.C-=" it names a key. */
static bool has_assignment(struct str name)
{
    size_t equals = str_find(name, '=');

    return equals + 1 < name.len && !is_one_of(str_at(name, equals - 1), "-.>");
}

/* "URxvt,font" is a slip to the key beside the dot. */
static bool has_comma_for_dot(struct xrm_checker *checker, struct str name)
{
    return str_has(name, ',') &&
           catalogue_find(checker->readers.catalogue, str_cut(&name, ',')) != NULL;
}

/* Returns whether the name is so mangled that it cannot be what was meant. */
static bool check_characters(struct xrm_checker *checker, const struct entry *entry)
{
    struct diag *diag = checker->diag;
    struct str name = entry->name;

    if (str_all(name, is_standard_name_byte))
        return false;
    if (str_has_text(name, "\xc2\xa0")) {
        diag_report(diag, DIAG_MISTAKEN_NAME, entry->origin,
                    "this name has a no-break space in it, so no program will ask for it");
    } else if (has_assignment(name)) {
        diag_report(diag, DIAG_MISTAKEN_NAME, entry->origin,
                    "= does not assign: the name runs on to the colon, and is '%.*s'", SHOWN(name));
    } else if (has_comma_for_dot(checker, name)) {
        diag_report(diag, DIAG_MISTAKEN_NAME, entry->origin,
                    "a comma stands for a dot in '%.*s', so nothing reads this line", SHOWN(name));
    } else if (!check_blanks(checker, entry)) {
        diag_report(diag, DIAG_NAME_CHARS, entry->origin,
                    "Xlib accepts the name '%.*s', but the standard and other libraries do not",
                    SHOWN(name));
        return false;
    }
    return true;
}

void xrm_check_name(struct xrm_checker *checker, const struct entry *entry)
{
    check_classes(checker, entry);

    bool is_mangled = check_characters(checker, entry);
    /* In an app-defaults file, a line that names no program is for the file's own. */
    readers_set(&checker->readers, is_mangled ? STR("") : buf_str(&checker->name),
                checker->may_meet_cpp);
}
