/* Checks of how a name is spelt: the letter case of its classes, and the characters in it. */
#include "db/xrm.h"
#include "lint/xrm/xrm.h"
#include "program/words.h"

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
    if (lines_up && rename_find_rival(&checker->renamer, entry, corrected, entry->value) == NULL)
        diag_offer_fix(checker->diag, finding, at, class);
}

/* Leaves the name, with its classes put right, in `checker->name`. */
static void check_classes(struct xrm_checker *checker, const struct entry *entry)
{
    struct str rest = entry->name;
    struct xrm_component component = xrm_cut_component(&rest);
    bool names_program = !component.loose;

    buf_set(&checker->name, entry->name);
    /* The last component is the resource itself, and is left out. */
    while (rest.len > 0) {
        struct str class = class_meant(component.text, names_program);

        if (class.len > 0 && !str_eq(class, component.text))
            report_class_case(checker, entry, component.text, class);
        component = xrm_cut_component(&rest);
        names_program = false;
    }
}

static bool is_standard_name_byte(char c)
{
    return is_word(c) || is_one_of(c, "-.*?");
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
           catalogue_find(&checker->readers.catalogue, str_cut(&name, ',')) != NULL;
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
        return true;
    }
    if (has_assignment(name)) {
        diag_report(diag, DIAG_MISTAKEN_NAME, entry->origin,
                    "= does not assign: the name runs on to the colon, and is '%.*s'", SHOWN(name));
        return true;
    }
    if (has_comma_for_dot(checker, name)) {
        diag_report(diag, DIAG_MISTAKEN_NAME, entry->origin,
                    "a comma stands for a dot in '%.*s', so nothing reads this line", SHOWN(name));
        return true;
    }
    if (xrm_check_blanks(checker, entry))
        return true;
    diag_report(diag, DIAG_NAME_CHARS, entry->origin,
                "Xlib accepts the name '%.*s', but the standard and other libraries do not",
                SHOWN(name));
    return false;
}

void xrm_check_name(struct xrm_checker *checker, const struct entry *entry)
{
    check_classes(checker, entry);

    bool is_mangled = check_characters(checker, entry);
    /* In an app-defaults file, a line that names no program is for the file's own. */
    readers_set(&checker->readers, is_mangled ? STR("") : buf_str(&checker->name),
                checker->may_meet_cpp);
}
