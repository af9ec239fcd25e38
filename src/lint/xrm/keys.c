/*
 * The keys that urxvt binds, as in "URxvt.keysym.Control-Shift-Up". It passes in silence over a
 * line whose modifiers or key it cannot read.
 *
 * The key is what follows the last "-". It is one of X's names or a hexadecimal number. Before it
 * come modifiers, each of which may be followed by a "-".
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

    size_t length = digits.len;
    str_cut_digits(&digits, 16, NULL);
    if (length > 0 && digits.len == 0)
        return true;
    return (key.len == 1 && is_letter(key.ptr[0])) || keysym_exists(key);
}

/* `meant` may be empty. */
static void report(struct xrm_checker *checker, const struct entry *entry, struct str word,
                   const char *kind, struct str meant)
{
    struct buf complaint = {0}, corrected = {0};

    buf_printf(&complaint, "'%.*s' is no %s, so %.*s ignores this line", SHOWN(word), kind,
               SHOWN(checker->readers.program->title));
    if (meant.len == 0) {
        diag_report(checker->diag, DIAG_UNKNOWN_RESOURCE, written_name(entry), "%s",
                    buf_cstr(&complaint));
    } else {
        struct str name = checker->readers.name;

        buf_add(&corrected, str_between(name.ptr, word.ptr));
        buf_add(&corrected, meant);
        buf_add(&corrected, str_between(str_end(word), str_end(name)));
        /* It is never a fix, since a key that comes to life may take the place of a useful one. */
        xrm_report_rename(checker, DIAG_UNKNOWN_RESOURCE, entry, buf_cstr(&complaint),
                          (struct correction){buf_str(&corrected), false});
    }
    buf_free(&complaint);
    buf_free(&corrected);
}

void xrm_check_key(struct xrm_checker *checker, const struct entry *entry)
{
    struct str rest = xrm_last_component(checker->readers.name);
    struct buf meant = {0};

    /* While an include is missing, any word may be a macro. */
    if (checker->lacks_include)
        return;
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
