/*
 * The dialects of stanza files. One parser, one database and one writer serve them all, and look up
 * in this table whatever the programs that own the files do differently.
 *
 * There are three languages: conflib's, AIX's and INI. The other dialects are variants of the last
 * two, each for the files of one program. Plain "ini" is for a file whose program is not known.
 */
#ifndef RESQ_DB_STANZA_DIALECT_H
#define RESQ_DB_STANZA_DIALECT_H

#include "base/str.h"

enum stanza_dialect_id {
    STANZA_CONFLIB,
    STANZA_AIX,
    STANZA_TUNABLES,
    STANZA_MQ,
    STANZA_INI,
    STANZA_CONFIGPARSER,
    STANZA_DESKTOP,
    STANZA_FAIL2BAN,
    STANZA_GIT,
    STANZA_MYSQL,
    STANZA_PHP,
    STANZA_SAMBA,
    STANZA_SYSTEMD,
    STANZA_WIREGUARD,
    STANZA_DIALECT_COUNT,
};

/* How a value goes on in the next line. */
enum continuation {
    CONTINUE_NEVER,
    CONTINUE_BACKSLASH,   /* a final backslash joins the lines */
    CONTINUE_WITH_BLANK,  /* the same, but it becomes a blank, and comment lines are skipped */
    CONTINUE_ESCAPE,      /* a backslash and a newline are one of the value's escapes */
    CONTINUE_DEEPER,      /* every line that is indented deeper than the key belongs to the value */
    CONTINUE_DEEPER_TEXT, /* the same, except a line that is a plain "name = value" */
};

enum quoting {
    QUOTING_NONE,     /* quotes are part of the value */
    QUOTING_AROUND,   /* a pair may enclose the whole value */
    QUOTING_ANYWHERE, /* pairs may enclose any parts of it */
    QUOTING_PIECES, /* PHP's: the same, but only double quotes have escapes, and both span lines */
};

/* What it means when one stanza has a key twice. */
enum repeated_key {
    REPEATED_KEY_ADDS,       /* the values make a list */
    REPEATED_KEY_MAY_ADD,    /* some programs make a list, and others reject the file */
    REPEATED_KEY_IS_FAULT,   /* the last value is taken, if the file is read at all */
    REPEATED_KEY_IS_IGNORED, /* the first value is taken */
};

/* What it means when one file has a stanza's name twice. */
enum repeated_label {
    REPEATED_LABEL_CONTINUES, /* both are parts of one stanza */
    REPEATED_LABEL_DIFFERS,   /* they describe two things */
    REPEATED_LABEL_IS_FAULT,
};

struct stanza_dialect {
    const char *name;                /* for -F and the format line */
    enum stanza_dialect_id language; /* STANZA_CONFLIB, STANZA_AIX or STANZA_INI */

    /* Lines. */
    enum continuation continuation;
    const char *comments;          /* what starts a comment line; the first is for writing one */
    const char *trailing_comments; /* what starts a comment after a value, or NULL */
    const char *spaced_comment;    /* the same for any line, after a blank, or NULL */
    const char
        *false_comments;    /* what only looks like a comment after a value, for lint, or NULL */
    const char *separators; /* between a key and its value */
    bool has_bare_keys;     /* a key may stand alone, with no value */
    bool has_directives;    /* "!include" lines, which are kept but not followed */
    bool needs_empty_lines; /* an empty line ends a stanza, and nothing else does */

    /* Names. */
    bool ignores_label_case;
    bool has_subsections; /* [section "Sub"], which is also section.Sub */
    bool ignores_key_case;
    bool may_ignore_key_case; /* programs differ, so spellings stay apart, but -e accepts any */
    bool ignores_key_dashes;  /* "-" and "_" are the same */
    bool ignores_key_blanks;  /* "read only" and "readonly" are the same */
    enum repeated_key repeated_key;
    enum repeated_label repeated_label;
    const char *defaults; /* the stanza that others inherit from, or NULL */

    /* The style of new lines. */
    const char *indentation;
    bool is_compact; /* no blanks around "=" */
    bool quotes_every_value;

    /* Values. */
    bool empty_value_resets; /* "key=" empties a list */
    bool has_list_escapes;   /* a backslash keeps a separator in its element */
    enum quoting quoting;
    const char *quotes;
    const char *reserved; /* what the program rejects in a value without quotes, or NULL */
    const char *escapes;  /* pairs of what follows a backslash and what that means, or NULL */
    const char *list_separators;          /* NULL if each value has to show what separates it */
    const char *list_quotes;              /* what can hold an element together, or NULL */
    const char *multipliers;              /* the letters that may follow a number */
    const char *true_words, *false_words; /* NULL for conflib, which goes by the first letter */
};

const struct stanza_dialect *stanza_dialect(unsigned id);

/* Whether a format's name is that of INI or one of its variants. */
bool stanza_names_ini(struct str format);

static inline bool dialect_is_conflib(const struct stanza_dialect *dialect)
{
    return dialect->language == STANZA_CONFLIB;
}

static inline bool dialect_is_aix(const struct stanza_dialect *dialect)
{
    return dialect->language == STANZA_AIX;
}

static inline bool dialect_is_ini(const struct stanza_dialect *dialect)
{
    return dialect->language == STANZA_INI;
}

/* Whether this names AIX's "default:", which only the stanzas after it inherit from. */
static inline bool stanza_is_aix_default(const struct stanza_dialect *dialect, struct str name)
{
    return dialect_is_aix(dialect) && dialect->defaults != NULL && str_is(name, dialect->defaults);
}

static inline bool dialect_wraps_values(const struct stanza_dialect *dialect)
{
    return dialect->continuation == CONTINUE_DEEPER ||
           dialect->continuation == CONTINUE_DEEPER_TEXT;
}

#endif
