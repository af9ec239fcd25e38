/*
 * Finds the lines that their program never reads, and those that it reads too often.
 *
 * A false alarm costs more here than a miss. So a line is judged only if it names a catalogued
 * program, or very nearly names one of a terminal's settings. Any other first word may be what a
 * program was given with -name.
 */
#include "db/xrm.h"
#include "lint/xrm/checker.h"

/* Whether this is the first time that `subject` comes up in the entry's file. */
static bool is_first_in_file(struct xrm_checker *checker, const struct entry *entry,
                             struct str subject)
{
    bool is_first;

    buf_set(&checker->scratch, TABLE_KEY(entry->origin.source->number));
    buf_add(&checker->scratch, subject);
    table_put(&checker->said, buf_str(&checker->scratch), &checker->keys, &is_first);
    return is_first;
}

/* A theme may set color16 to color255, which is worth one finding. */
static bool is_first_of_family(struct xrm_checker *checker, const struct entry *entry)
{
    return !is_digit(str_last(entry->name)) ||
           is_first_in_file(checker, entry, str_rtrim(entry->name, is_digit));
}

static void report_unknown(struct xrm_checker *checker, const struct entry *entry,
                           struct correction correction)
{
    const struct program *program = checker->readers.program;

    /* Each line of a family has its own fix, so only guesses are limited to one. */
    if (!correction.is_certain && !is_first_of_family(checker, entry))
        return;
    if (program != NULL)
        xrm_report_rename(checker, DIAG_UNKNOWN_RESOURCE, entry, correction,
                          "%.*s never reads %.*s", SHOWN(program->title), SHOWN(entry->name));
    else
        xrm_report_rename(checker, DIAG_UNKNOWN_RESOURCE, entry, correction,
                          "no known program reads %.*s", SHOWN(entry->name));
}

static bool has_main_row(struct xrm_checker *checker, const struct program *program,
                         struct str leaf)
{
    buf_set(&checker->scratch, STR("*"));
    buf_add(&checker->scratch, leaf);

    const struct row_list *rows =
        readers_reach(&checker->readers, program, buf_str(&checker->scratch));
    for (size_t i = 0; i < rows->count; i++)
        if (rows->items[i]->status == ROW_SEEN && program_is_main_row(program, rows->items[i]) &&
            row_level_has(rows->items[i]->name, leaf))
            return true;
    return false;
}

/* People copy lines from one terminal to the other. Such a name is spelt right, for the other. */
static const struct program *other_owner(struct xrm_checker *checker, struct str leaf)
{
    const struct program *program = checker->readers.program;
    const struct program *other;

    if (!program->is_terminal || has_main_row(checker, program, leaf))
        return NULL;
    for (size_t i = 0; (other = readers_terminal(&checker->readers, i)) != NULL; i++)
        if (has_main_row(checker, other, leaf))
            return other;
    return NULL;
}

static bool is_surely_unread(const struct program *program, struct str name)
{
    xrm_cut_component(&name);
    xrm_cut_component(&name);
    /* An extension may own any name of two levels or more. */
    return program->list == LIST_CLOSED || (program->list == LIST_EXTENSIBLE && name.len == 0);
}

/* Whether the user has given the value to the program under some other name as well. */
static bool is_repeated(struct xrm_checker *checker, const struct entry *entry)
{
    for (size_t i = 0; i < checker->db->entries.count; i++) {
        const struct entry *other = &checker->db->entries.items[i];
        struct instance instance;

        if (str_eq(other->value, entry->value) &&
            !str_eq(xrm_last_component(other->name), xrm_last_component(entry->name)) &&
            readers_instance(&checker->readers, other->name, &instance) &&
            instance.program == checker->readers.program)
            return true;
    }
    return false;
}

/* A resource that has been renamed is a harmless leftover only beside a line that does its work. */
static void check_old_name(struct xrm_checker *checker, const struct entry *entry)
{
    struct readers *readers = &checker->readers;
    struct str successor =
        correct_name(&checker->corrector, readers->program, readers->name, DISTANCE_SEPARATORS)
            .name;
    struct instance instance;
    bool is_needed =
        successor.len > 0 && entry_is_live(entry) && !is_repeated(checker, entry) &&
        readers_instance(readers, readers->name, &instance) &&
        contest_winner(&checker->contest, &instance, xrm_last_component(successor)) == NULL;

    xrm_report_rename(checker, is_needed ? DIAG_UNKNOWN_RESOURCE : DIAG_UNREAD_RESOURCE, entry,
                      (struct correction){is_needed ? successor : STR(""), false},
                      "only old versions of %.*s read %.*s", SHOWN(readers->program->title),
                      SHOWN(readers->name));
}

static void check_for_program(struct xrm_checker *checker, const struct entry *entry)
{
    const struct program *program = checker->readers.program;
    struct str name = checker->readers.name;
    struct origin at = written_name(entry);

    if (program->list == LIST_RETIRED) {
        if (is_first_in_file(checker, entry, program->title))
            diag_report(checker->diag, DIAG_UNREAD_RESOURCE, at, "%.*s no longer reads X resources",
                        SHOWN(program->title));
        return;
    }
    if (checker->readers.reaches_gone) {
        if (program->list != LIST_OPEN)
            check_old_name(checker, entry);
        return;
    }

    const struct program *owner = other_owner(checker, xrm_last_component(name));
    struct correction correction =
        correct_name(&checker->corrector, program, name,
                     owner != NULL ? DISTANCE_SEPARATORS : DISTANCE_TWO_SLIPS);
    if (correction.name.len > 0) {
        report_unknown(checker, entry, correction);
        return;
    }
    /* A miscased class has been reported, and that is enough about this name. */
    if (!is_surely_unread(program, name) || !str_eq(name, entry->name) ||
        !is_first_of_family(checker, entry))
        return;
    if (owner != NULL)
        diag_report(checker->diag, DIAG_UNREAD_RESOURCE, at,
                    "%.*s never reads %.*s; only %.*s has that resource", SHOWN(program->title),
                    SHOWN(name), SHOWN(owner->title));
    else
        diag_report(checker->diag, DIAG_UNREAD_RESOURCE, at, "%.*s never reads %.*s",
                    SHOWN(program->title), SHOWN(name));
}

/* Programs outside the catalogue read such lines too, so it takes a near miss to report one. */
static void check_general(struct xrm_checker *checker, const struct entry *entry)
{
    struct readers *readers = &checker->readers;

    if (readers_are_known(readers) || catalogue_is_open_name(readers->name))
        return;
    for (enum distance limit = DISTANCE_CASE; limit <= DISTANCE_ONE_SLIP; limit++) {
        const struct program *terminal;

        for (size_t i = 0; (terminal = readers_terminal(readers, i)) != NULL; i++) {
            struct correction correction =
                correct_name(&checker->corrector, terminal, readers->name, limit);

            if (correction.name.len == 0)
                continue;
            if (readers_at(readers, 0) == NULL && !readers->reaches_gone)
                report_unknown(checker, entry, correction);
            return;
        }
    }
}

/* A program whose menus read the line, or NULL. */
static const struct program *menu_owner(struct readers *readers)
{
    const struct line_reader *reader;

    for (size_t i = 0; (reader = readers_at(readers, i)) != NULL; i++) {
        struct str menu_class = reader->program->menu_class;

        if (menu_class.len > 0 && str_eq(reader->row->parent_class, menu_class))
            return reader->program;
    }
    return NULL;
}

/* A menu's size is in pixels, so a geometry of 80x24 that was meant for the window shrinks it. */
static void check_geometry(struct xrm_checker *checker, const struct entry *entry)
{
    struct readers *readers = &checker->readers;
    struct str rest = readers->name;
    struct str first = readers->program != NULL ? xrm_cut_component(&rest).text : STR("");
    const struct program *owner = str_in(rest, "*geometry *Geometry") ? menu_owner(readers) : NULL;

    if (owner == NULL)
        return;
    if (first.len == 0) {
        struct str classes = owner->classes;
        struct str class = str_cut(&classes, ' ');

        diag_report(checker->diag, DIAG_TOO_BROAD, written_name(entry),
                    "%.*s also applies to %.*s's menus and every other window; name the program, "
                    "as in %.*s.%.*s.geometry",
                    SHOWN(rest), SHOWN(owner->title), SHOWN(class), SHOWN(owner->main_widget));
        return;
    }

    struct buf corrected = {0};
    buf_printf(&corrected, "%.*s.%.*s.geometry", SHOWN(first), SHOWN(owner->main_widget));
    xrm_report_rename(checker, DIAG_TOO_BROAD, entry,
                      (struct correction){buf_str(&corrected), true},
                      "%.*s also applies to %.*s's menus", SHOWN(entry->name), SHOWN(owner->title));
    buf_free(&corrected);
}

void xrm_check_readers(struct xrm_checker *checker, const struct entry *entry)
{
    struct readers *readers = &checker->readers;

    check_geometry(checker, entry);
    if (readers->is_general) {
        check_general(checker, entry);
    } else if (readers->program == NULL) {
        struct correction correction = correct_program(&checker->corrector, readers->name);

        if (correction.name.len > 0)
            report_unknown(checker, entry, correction);
    } else if (readers_at(readers, 0) == NULL) {
        check_for_program(checker, entry);
    } else if (readers->program->list != LIST_OPEN &&
               readers_at(readers, 0)->row->trait == TRAIT_KEYS) {
        xrm_check_key(checker, entry);
    }
}
