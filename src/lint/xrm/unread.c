/*
 * Finds the lines that their program never reads, and those that it reads too often.
 *
 * A false alarm costs more here than a miss. So a line is judged only if it names a catalogued
 * program, or very nearly names one of a terminal's settings. Any other first word may be what a
 * program was given with -name.
 */
#include "db/xrm.h"
#include "lint/xrm/checker.h"
#include "lint/xrm/translation_table.h"
#include "program/words.h"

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

static bool eat_modifier(struct str *text)
{
    for (size_t i = 0; words_key_modifiers[i].text[0] != '\0'; i++) {
        if (str_eat(text, words_key_modifiers[i].text))
            return true;
    }
    return false;
}

static bool are_modifiers(struct str word)
{
    while (eat_modifier(&word)) {
        if (word.len == 0)
            return true;
    }
    return false;
}

/* The modifier that is meant by a word from another program's manual, or in the wrong case. */
static struct str modifier_like(struct str word)
{
    if (str_in_nocase(word, "Ctrl Ctl"))
        return STR("Control");
    if (str_in_nocase(word, "Alt"))
        return STR("Meta");
    if (str_in_nocase(word, "Super Win"))
        return STR("Mod4");
    return words_find(words_key_modifiers, word);
}

static bool is_key(struct str key)
{
    struct str digits = key;

    if (!str_eat(&digits, "0x"))
        str_eat(&digits, "0X");
    return str_all(digits, is_hex_digit) || (key.len == 1 && is_letter(key.ptr[0])) ||
           keysym_exists(key);
}

/* `meant` may be empty. */
static void report_key(struct xrm_checker *checker, const struct entry *entry, struct str word,
                       const char *kind, struct str meant)
{
    struct str name = checker->readers.name;
    struct buf corrected = {0};

    if (meant.len > 0) {
        buf_add(&corrected, str_between(name.ptr, word.ptr));
        buf_add(&corrected, meant);
        buf_add(&corrected, str_between(str_end(word), str_end(name)));
    }
    /* It is never a fix, since a key that comes to life may take the place of a useful one. */
    xrm_report_rename(checker, DIAG_UNKNOWN_RESOURCE, entry,
                      (struct correction){buf_str(&corrected), false},
                      "'%.*s' is no %s, so %.*s ignores this line", SHOWN(word), kind,
                      SHOWN(checker->readers.program->title));
    buf_free(&corrected);
}

static bool is_extension_byte(char c)
{
    return is_word(c) || c == '-';
}

/* The lists of extensions to load, joined by commas. Returns the name of the first. */
static struct str join_lists(struct xrm_checker *checker, const struct instance *instance,
                             struct buf *lists)
{
    const struct program_rows *rows = catalogue_rows(instance->catalogue, instance->program);
    struct str first = STR("");

    for (size_t i = 0; i < rows->count; i++) {
        struct str name = rows->items[i].name;

        if (rows->items[i].trait != TRAIT_NAMES)
            continue;

        const struct entry *line = contest_winner(&checker->contest, instance, name);
        buf_add(lists, line != NULL
                           ? line->value
                           : catalogue_default(instance->catalogue, instance->program, name));
        buf_putc(lists, ',');
        if (first.len == 0)
            first = name;
    }
    return first;
}

/* Setting one of an extension's resources loads it. A list in an untaken arm may load it too. */
static void note_mentions(struct xrm_checker *checker)
{
    struct table *mentions = &checker->extension_mentions;

    table_put(mentions, STR(""), NULL, NULL);
    for (size_t i = 0; i < checker->db->entries.count; i++) {
        const struct entry *entry = &checker->db->entries.items[i];
        struct str rest = entry->name;

        xrm_cut_component(&rest);

        struct str word = xrm_cut_component(&rest).text;
        if (rest.len > 0)
            table_put(mentions, word, NULL, NULL);
        for (rest = entry->value; (entry->flags & ENTRY_UNTAKEN) != 0 && rest.len > 0;)
            table_put(mentions, str_cut(&rest, ','), NULL, NULL);
    }
}

/* With "default" in a list, "NAME:action" loads its extension. "perl:NAME:action" never does. */
static void check_action(struct xrm_checker *checker, const struct entry *entry)
{
    struct str action = entry->value;
    bool is_perl = str_eat(&action, "perl:");
    struct str extension = str_head(action, str_span(action, is_extension_byte));
    struct instance instance;

    if (str_at(action, extension.len) != ':' ||
        str_in(extension, "string command builtin builtin-string list") ||
        !readers_instance(&checker->readers, checker->readers.name, &instance))
        return;
    if (checker->extension_mentions.count == 0)
        note_mentions(checker);
    if (table_find(&checker->extension_mentions, extension) != NULL)
        return;

    struct buf lists = {0};
    struct str list_name = join_lists(checker, &instance, &lists);
    bool has_default = str_has_text(buf_str(&lists), "default");
    if (has_default)
        buf_add(&lists, instance.program->default_extensions);
    /* An action may start with just a part of its extension's name, as those of tabbedex do. */
    if ((is_perl || !has_default) &&
        !str_has_text(buf_str(&lists), buf_set(&checker->scratch, extension)))
        diag_report(checker->diag, DIAG_BAD_VALUE, entry_value_origin(entry),
                    "this key does nothing unless the extension %.*s is loaded; add it to %.*s",
                    SHOWN(extension), SHOWN(list_name));
    buf_free(&lists);
}

/*
 * The keys that urxvt binds, as in "URxvt.keysym.Control-Shift-Up". It passes in silence over a
 * line whose modifiers or key it cannot read.
 *
 * The key is what follows the last "-". It is one of X's names or a hexadecimal number. Before it
 * come modifiers, each of which may be followed by a "-".
 *
 * The value may be an action of an extension, which does nothing unless that is loaded.
 */
static void check_key(struct xrm_checker *checker, const struct entry *entry)
{
    struct str rest = xrm_last_component(checker->readers.name);
    struct buf meant = {0};

    /* While an include is missing, any word may be a macro. */
    if (checker->lacks_include)
        return;
    check_action(checker, entry);
    while (str_has(str_head(rest, rest.len - 1), '-') && !str_starts(rest, "-")) {
        struct str word = str_cut(&rest, '-');

        if (!are_modifiers(word)) {
            report_key(checker, entry, word, "modifier", modifier_like(word));
            return;
        }
    }
    if (is_key(rest))
        return;
    keysym_suggest(rest, &meant);
    report_key(checker, entry, rest, "key's name", buf_str(&meant));
    buf_free(&meant);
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
        check_key(checker, entry);
    }
}
