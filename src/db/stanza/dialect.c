#include "db/stanza/dialect.h"

#include <assert.h>
#include <stddef.h>

#define CONFLIB_MULTIPLIERS .multipliers = "cwbkm"
#define AIX_BOOLEANS .true_words = "yes true always on", .false_words = "no false never off"
#define INI_BOOLEANS .true_words = "yes true on", .false_words = "no false off none"

/* clang-format off */
static const struct stanza_dialect dialects[STANZA_DIALECT_COUNT] = {
    [STANZA_CONFLIB] = {
        .name = "stanza", .language = STANZA_CONFLIB,
        .comments = "#", .false_comments = "#", .separators = "=",
        .continuation = CONTINUE_BACKSLASH,
        .ignores_label_case = true, .ignores_key_case = true, .ignores_key_dashes = true,
        .repeated_key = REPEATED_KEY_ADDS, .repeated_label = REPEATED_LABEL_CONTINUES,
        .list_separators = ": \t", CONFLIB_MULTIPLIERS,
        .indentation = "\t",
    },
    [STANZA_AIX] = {
        .name = "aix", .language = STANZA_AIX,
        .comments = "*#", .false_comments = "#", .separators = "=",
        .continuation = CONTINUE_BACKSLASH, .needs_empty_lines = true,
        .repeated_key = REPEATED_KEY_IS_FAULT, .repeated_label = REPEATED_LABEL_DIFFERS,
        .defaults = "default",
        .quoting = QUOTING_AROUND, .quotes = "\"",
        .list_separators = ",", AIX_BOOLEANS, CONFLIB_MULTIPLIERS,
        .indentation = "\t",
    },
    [STANZA_TUNABLES] = {
        .name = "tunables", .language = STANZA_AIX,
        .comments = "#*", .trailing_comments = "#", .separators = "=",
        .repeated_key = REPEATED_KEY_IS_IGNORED, .repeated_label = REPEATED_LABEL_CONTINUES,
        .quoting = QUOTING_AROUND, .quotes = "\"",
        .list_separators = ",", AIX_BOOLEANS, CONFLIB_MULTIPLIERS,
        .indentation = "\t", .quotes_every_value = true,
    },
    [STANZA_MQ] = {
        .name = "mq", .language = STANZA_AIX,
        .comments = "#;*", .false_comments = "#", .separators = "=",
        .repeated_key = REPEATED_KEY_IS_FAULT, .repeated_label = REPEATED_LABEL_DIFFERS,
        .list_separators = ",", AIX_BOOLEANS, CONFLIB_MULTIPLIERS,
        .indentation = "   ", .is_compact = true,
    },
    [STANZA_INI] = {
        .name = "ini", .language = STANZA_INI,
        .comments = ";#", .false_comments = "#;", .separators = "=:",
        .continuation = CONTINUE_DEEPER_TEXT, .has_bare_keys = true, .has_directives = true,
        .may_ignore_key_case = true,
        .repeated_key = REPEATED_KEY_MAY_ADD, .repeated_label = REPEATED_LABEL_DIFFERS,
        .defaults = "DEFAULT",
        INI_BOOLEANS, CONFLIB_MULTIPLIERS,
        .indentation = "",
    },
    [STANZA_CONFIGPARSER] = {
        .name = "configparser", .language = STANZA_INI,
        .comments = "#;", .false_comments = "#", .separators = "=:",
        .continuation = CONTINUE_DEEPER, .has_bare_keys = true,
        .ignores_key_case = true,
        .repeated_key = REPEATED_KEY_IS_FAULT, .repeated_label = REPEATED_LABEL_IS_FAULT,
        .defaults = "DEFAULT",
        INI_BOOLEANS, CONFLIB_MULTIPLIERS,
        .indentation = "",
    },
    [STANZA_DESKTOP] = {
        .name = "desktop", .language = STANZA_INI,
        .comments = "#", .separators = "=",
        .repeated_key = REPEATED_KEY_IS_FAULT, .repeated_label = REPEATED_LABEL_IS_FAULT,
        .list_separators = ";", .has_list_escapes = true, INI_BOOLEANS, CONFLIB_MULTIPLIERS,
        .indentation = "", .is_compact = true,
    },
    [STANZA_FAIL2BAN] = {
        .name = "fail2ban", .language = STANZA_INI,
        .comments = "#;", .spaced_comment = ";", .false_comments = "#", .separators = "=:",
        .continuation = CONTINUE_DEEPER,
        .ignores_key_case = true,
        .repeated_key = REPEATED_KEY_IS_FAULT, .repeated_label = REPEATED_LABEL_IS_FAULT,
        .defaults = "DEFAULT",
        INI_BOOLEANS, .multipliers = "",
        .indentation = "",
    },
    [STANZA_GIT] = {
        .name = "git", .language = STANZA_INI,
        .comments = "#;", .trailing_comments = "#;", .separators = "=",
        .continuation = CONTINUE_ESCAPE, .has_bare_keys = true,
        .ignores_label_case = true, .has_subsections = true, .ignores_key_case = true,
        .repeated_key = REPEATED_KEY_ADDS, .repeated_label = REPEATED_LABEL_CONTINUES,
        .quoting = QUOTING_ANYWHERE, .quotes = "\"", .escapes = "\\\\" "\"\"" "n\n" "t\t" "b\b",
        .list_separators = "", .multipliers = "kmgKMG", INI_BOOLEANS,
        .indentation = "\t",
    },
    [STANZA_MYSQL] = {
        .name = "mysql", .language = STANZA_INI,
        .comments = "#;", .trailing_comments = "#", .separators = "=",
        .has_bare_keys = true, .has_directives = true,
        .ignores_label_case = true, .ignores_key_dashes = true,
        .repeated_key = REPEATED_KEY_MAY_ADD, .repeated_label = REPEATED_LABEL_CONTINUES,
        .quoting = QUOTING_AROUND, .quotes = "\"'",
        .escapes = "\\\\" "\"\"" "''" "n\n" "t\t" "r\r" "b\b" "s ",
        .list_separators = ",", INI_BOOLEANS, CONFLIB_MULTIPLIERS,
        .indentation = "",
    },
    [STANZA_PHP] = {
        .name = "php", .language = STANZA_INI,
        .comments = ";#", .trailing_comments = ";", .separators = "=",
        .repeated_key = REPEATED_KEY_ADDS, .repeated_label = REPEATED_LABEL_CONTINUES,
        .quoting = QUOTING_PIECES, .quotes = "\"'", .reserved = "=",
        .escapes = "\\\\" "\"\"" "$$",
        INI_BOOLEANS, CONFLIB_MULTIPLIERS,
        .indentation = "",
    },
    [STANZA_SAMBA] = {
        .name = "samba", .language = STANZA_INI,
        .comments = "#;", .false_comments = "#;", .separators = "=",
        .continuation = CONTINUE_BACKSLASH,
        .ignores_label_case = true, .ignores_key_case = true, .ignores_key_blanks = true,
        .repeated_key = REPEATED_KEY_MAY_ADD, .repeated_label = REPEATED_LABEL_CONTINUES,
        .list_separators = ", \t", .list_quotes = "\"", INI_BOOLEANS, CONFLIB_MULTIPLIERS,
        .indentation = "\t",
    },
    [STANZA_SYSTEMD] = {
        .name = "systemd", .language = STANZA_INI,
        .comments = "#;", .false_comments = "#", .separators = "=",
        .continuation = CONTINUE_WITH_BLANK,
        .repeated_key = REPEATED_KEY_ADDS, .repeated_label = REPEATED_LABEL_DIFFERS,
        .list_separators = " \t", .list_quotes = "\"'", .empty_value_resets = true,
        .multipliers = "", INI_BOOLEANS,
        .indentation = "", .is_compact = true,
    },
    [STANZA_WIREGUARD] = {
        .name = "wireguard", .language = STANZA_INI,
        .comments = "#", .trailing_comments = "#", .separators = "=",
        .ignores_label_case = true, .ignores_key_case = true,
        .repeated_key = REPEATED_KEY_ADDS, .repeated_label = REPEATED_LABEL_DIFFERS,
        .quotes = "",
        .list_separators = ",", INI_BOOLEANS, .multipliers = "",
        .indentation = "",
    },
};

/* clang-format on */

const struct stanza_dialect *stanza_dialect(unsigned id)
{
    assert(id < STANZA_DIALECT_COUNT);
    return &dialects[id];
}

bool stanza_names_ini(struct str format)
{
    for (size_t i = 0; i < COUNT_OF(dialects); i++)
        if (str_is(format, dialects[i].name))
            return dialect_is_ini(&dialects[i]);
    return false;
}
