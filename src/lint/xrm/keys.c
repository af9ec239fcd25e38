/*
 * The keys that urxvt binds, as in "URxvt.keysym.Control-Shift-Up". It passes in silence over a
 * line whose modifiers or key it cannot read.
 *
 * The key is what follows the last "-". It is one of X's names or a hexadecimal number. Before it
 * come modifiers, each of which may be followed by a "-".
 *
 * The value may be an action of an extension, which does nothing unless that is loaded.
 */
#include "db/xrm.h"
#include "lint/xrm/checker.h"
#include "lint/xrm/translation_table.h"
#include "program/words.h"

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
static void report(struct xrm_checker *checker, const struct entry *entry, struct str word,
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

void xrm_check_key(struct xrm_checker *checker, const struct entry *entry)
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
            report(checker, entry, word, "modifier", modifier_like(word));
            return;
        }
    }
    if (is_key(rest))
        return;
    keysym_suggest(rest, &meant);
    report(checker, entry, rest, "key's name", buf_str(&meant));
    buf_free(&meant);
}
