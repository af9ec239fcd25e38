/*
 * The dialects of stanza files. One parser, one database and one writer serve them all, and look up
 * in dialect_table.h whatever the programs that own the files do differently.
 *
 * There are three languages: conflib's, AIX's and INI. The other dialects are variants of the last
 * two, each for the files of one program. Plain "ini" is for a file whose program is not known.
 */
#ifndef RESQ_DB_STANZA_DIALECT_H
#define RESQ_DB_STANZA_DIALECT_H

#include "base/str.h"
#include "db/stanza/dialect_table.h"

#define DIALECT_ENUMERATOR(id, ...) STANZA_##id,

enum stanza_dialect_id { DIALECT_TABLE(DIALECT_ENUMERATOR) STANZA_DIALECT_COUNT };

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
    REPEATED_KEY_MAY_ADD,    /* some programs make a list, and others reject the file */
    REPEATED_KEY_ADDS,       /* the values make a list */
    REPEATED_KEY_IS_FAULT,   /* the last value is taken, if the file is read at all */
    REPEATED_KEY_IS_IGNORED, /* the first value is taken */
};

/* What it means when one file has a stanza's name twice. */
enum repeated_label {
    REPEATED_LABEL_DIFFERS,   /* they describe two things */
    REPEATED_LABEL_CONTINUES, /* both are parts of one stanza */
    REPEATED_LABEL_IS_FAULT,
    REPEATED_LABEL_IS_IGNORED, /* the first stanza is taken */
};

/*
 * In every field, zero is the plainest choice, so a row may leave out what does not concern it. The
 * texts are arrays for that reason: one that is left out is empty, and never a null pointer.
 */
struct stanza_dialect {
    const char *file_names;
    char name[16];                   /* for -F and the format line */
    enum stanza_dialect_id language; /* STANZA_CONFLIB, STANZA_AIX or STANZA_INI */

    /* Lines. */
    enum continuation continuation;
    char comments[8];          /* what starts a comment line */
    char trailing_comments[8]; /* what starts a comment after a value */
    char spaced_comment[8];    /* the same for any line, after a blank */
    char false_comments[8];    /* what only looks like a comment after a value */
    char separators[8];        /* between a key and its value */
    bool has_bare_keys;        /* a key may stand alone, with no value */
    bool has_directives;       /* "!include" lines, which are kept but not followed */
    bool needs_empty_lines;    /* an empty line ends a stanza, and nothing else does */

    /* Names. */
    bool ignores_label_case;
    bool has_subsections; /* [section "Sub"], which is also section.Sub */
    bool ignores_key_case;
    bool may_ignore_key_case; /* programs differ, so spellings stay apart, but -e accepts any */
    bool ignores_key_dashes;  /* "-" and "_" are the same */
    bool ignores_key_blanks;  /* "read only" and "readonly" are the same */
    enum repeated_key repeated_key;
    enum repeated_label repeated_label;
    char defaults[16]; /* the stanza that others inherit from */

    /* The style of new lines. */
    char indentation[12];
    bool is_compact; /* no blanks around "=" */
    bool quotes_every_value;

    /* Values. */
    bool empty_value_resets;  /* "key=" empties a list */
    bool has_list_escapes;    /* a backslash keeps a separator in its element */
    bool never_splits_values; /* a list is made of whole assignments */
    enum quoting quoting;
    char quotes[8];
    char reserved[8];        /* what the program rejects in a value without quotes */
    char escapes[32];        /* pairs of what follows a backslash and what that means */
    char list_separators[8]; /* without any, each value has to show what separates it */
    char list_quotes[8];     /* what can hold an element together */
    char multipliers[12];    /* the letters that may follow a number */
};

const struct stanza_dialect *stanza_dialect(unsigned id);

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

/* Whether this names the stanza that others inherit from. */
static inline bool stanza_is_defaults(const struct stanza_dialect *dialect, struct str name)
{
    return name.len > 0 && str_is(name, dialect->defaults);
}

/* Whether this names AIX's "default:", which only the stanzas after it inherit from. */
static inline bool stanza_is_aix_default(const struct stanza_dialect *dialect, struct str name)
{
    return dialect_is_aix(dialect) && stanza_is_defaults(dialect, name);
}

static inline bool dialect_wraps_values(const struct stanza_dialect *dialect)
{
    return dialect->continuation == CONTINUE_DEEPER ||
           dialect->continuation == CONTINUE_DEEPER_TEXT;
}

#endif
