/*
 * Every dialect of stanza files, declared once:
 *
 *     X(identifier, name, language, comment signs, separators, file names, differences...)
 *
 * The first comment sign is the one that resq writes. The file names are shell patterns, and one
 * with a slash is matched against the whole path. The differences are fields of struct
 * stanza_dialect, and any of them may be left out.
 */
#ifndef RESQ_DB_STANZA_DIALECT_TABLE_H
#define RESQ_DB_STANZA_DIALECT_TABLE_H

/* clang-format off */
#define DIALECT_TABLE(X) \
    X(CONFLIB, "stanza", CONFLIB, "#", "=", "", \
      .false_comments = "#", .continuation = CONTINUE_BACKSLASH, \
      .ignores_label_case = true, .ignores_key_case = true, .ignores_key_dashes = true, \
      .repeated_key = REPEATED_KEY_ADDS, .repeated_label = REPEATED_LABEL_CONTINUES, \
      .list_separators = ": \t", .multipliers = "cwbkm", .indentation = "\t") \
    \
    X(AIX, "aix", AIX, "*#", "=", \
      "filesystems swapspaces qconfig image.data bosinst.data vgname.data login.cfg methods.cfg " \
      "user.roles */security/user */security/limits */security/passwd */security/group " \
      "*/security/environ */security/lastlog */security/roles */security/audit/* " \
      "*/etc/security/* */usr/lib/security/*", \
      .false_comments = "#", .continuation = CONTINUE_BACKSLASH, .needs_empty_lines = true, \
      .repeated_key = REPEATED_KEY_IS_FAULT, .defaults = "default", \
      .quoting = QUOTING_AROUND, .quotes = "\"", \
      .list_separators = ",", .multipliers = "cwbkm", .indentation = "\t") \
    \
    X(TUNABLES, "tunables", AIX, "#*", "=", "nextboot lastboot */etc/tunables/*", \
      .trailing_comments = "#", \
      .repeated_key = REPEATED_KEY_IS_IGNORED, .repeated_label = REPEATED_LABEL_IS_IGNORED, \
      .quoting = QUOTING_AROUND, .quotes = "\"", .quotes_every_value = true, \
      .list_separators = ",", .multipliers = "cwbkm", .indentation = "\t") \
    \
    X(MQ, "mq", AIX, "#;*", "=", "qm.ini mqs.ini mqclient.ini qmstatus.ini", \
      .false_comments = "#", .repeated_key = REPEATED_KEY_IS_FAULT, \
      .list_separators = ",", .multipliers = "cwbkm", .indentation = "   ", .is_compact = true) \
    \
    X(INI, "ini", INI, "#;", "=:", "*.ini", \
      .false_comments = "#;", .continuation = CONTINUE_DEEPER_TEXT, \
      .has_bare_keys = true, .has_directives = true, .may_ignore_key_case = true, \
      .defaults = "DEFAULT", .multipliers = "cwbkm") \
    \
    X(CONFIGPARSER, "configparser", INI, "#;", "=:", \
      "setup.cfg tox.ini pytest.ini mypy.ini .mypy.ini pip.conf pip.ini .pypirc .flake8 " \
      ".coveragerc pylintrc .pylintrc .isort.cfg ansible.cfg alembic.ini entry_points.txt", \
      .false_comments = "#", .continuation = CONTINUE_DEEPER, \
      .has_bare_keys = true, .ignores_key_case = true, \
      .repeated_key = REPEATED_KEY_IS_FAULT, .repeated_label = REPEATED_LABEL_IS_FAULT, \
      .defaults = "DEFAULT", .multipliers = "cwbkm") \
    \
    X(DESKTOP, "desktop", INI, "#", "=", \
      "*.desktop *.directory index.theme mimeapps.list */dbus-1/*.service", \
      .repeated_key = REPEATED_KEY_IS_FAULT, .repeated_label = REPEATED_LABEL_IS_FAULT, \
      .list_separators = ";", .has_list_escapes = true, .multipliers = "cwbkm", \
      .is_compact = true) \
    \
    X(FAIL2BAN, "fail2ban", INI, "#;", "=:", \
      "jail.conf jail.local */fail2ban/*.conf */fail2ban/*.local", \
      .spaced_comment = ";", .false_comments = "#", .continuation = CONTINUE_DEEPER, \
      .ignores_key_case = true, \
      .repeated_key = REPEATED_KEY_IS_FAULT, .repeated_label = REPEATED_LABEL_IS_FAULT, \
      .defaults = "DEFAULT") \
    \
    X(GIT, "git", INI, "#;", "=", \
      "gitconfig *.gitconfig .gitconfig.* .gitmodules config.worktree *.git/config " \
      "*/git/config */.git/modules/*/config", \
      .trailing_comments = "#;", .continuation = CONTINUE_ESCAPE, .has_bare_keys = true, \
      .ignores_label_case = true, .has_subsections = true, .ignores_key_case = true, \
      .repeated_key = REPEATED_KEY_ADDS, .repeated_label = REPEATED_LABEL_CONTINUES, \
      .quoting = QUOTING_ANYWHERE, .quotes = "\"", .escapes = "\\\\" "\"\"" "n\n" "t\t" "b\b", \
      .never_splits_values = true, .multipliers = "kmgKMG", .indentation = "\t") \
    \
    X(MYSQL, "mysql", INI, "#;", "=", "*.cnf my.ini", \
      .trailing_comments = "#", .has_bare_keys = true, .has_directives = true, \
      .ignores_label_case = true, .ignores_key_dashes = true, \
      .repeated_label = REPEATED_LABEL_CONTINUES, \
      .quoting = QUOTING_AROUND, .quotes = "\"'", \
      .escapes = "\\\\" "\"\"" "''" "n\n" "t\t" "r\r" "b\b" "s ", \
      .list_separators = ",", .multipliers = "cwbkm") \
    \
    X(PHP, "php", INI, ";#", "=", \
      "php.ini php.ini-* php-*.ini .user.ini */etc/php/*.ini */php.d/*.ini", \
      .trailing_comments = ";", \
      .repeated_key = REPEATED_KEY_ADDS, .repeated_label = REPEATED_LABEL_CONTINUES, \
      .quoting = QUOTING_PIECES, .quotes = "\"'", .reserved = "=", .escapes = "\\\\" "\"\"" "$$", \
      .multipliers = "cwbkm") \
    \
    X(SAMBA, "samba", INI, "#;", "=", "smb.conf", \
      .false_comments = "#;", .continuation = CONTINUE_BACKSLASH, \
      .ignores_label_case = true, .ignores_key_case = true, .ignores_key_blanks = true, \
      .repeated_label = REPEATED_LABEL_CONTINUES, \
      .list_separators = ", \t", .list_quotes = "\"", .multipliers = "cwbkm", .indentation = "\t") \
    \
    X(SYSTEMD, "systemd", INI, "#;", "=", \
      "*.service *.socket *.target *.timer *.mount *.automount *.swap *.path *.slice *.scope " \
      "*.device *.network *.netdev *.link *.nspawn */systemd/*.conf *.service.d/*.conf " \
      "*.socket.d/*.conf *.timer.d/*.conf *.mount.d/*.conf *.slice.d/*.conf *.target.d/*.conf " \
      "*.network.d/*.conf", \
      .false_comments = "#", .continuation = CONTINUE_WITH_BLANK, \
      .repeated_key = REPEATED_KEY_ADDS, .empty_value_resets = true, \
      .list_separators = " \t", .list_quotes = "\"'", .is_compact = true) \
    \
    X(WIREGUARD, "wireguard", INI, "#", "=", "wg[0-9]*.conf */wireguard/*.conf", \
      .trailing_comments = "#", .ignores_label_case = true, .ignores_key_case = true, \
      .repeated_key = REPEATED_KEY_ADDS, .list_separators = ",")
/* clang-format on */

#endif
