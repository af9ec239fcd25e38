/*
 * The one classifier of lines. It is given a text that could be anything, and counts what it sees:
 * each line has one kind, and may also show signs. What the counts mean is for verdict.c to say.
 */
#ifndef RESQ_DETECT_TALLY_H
#define RESQ_DETECT_TALLY_H

#include "base/str.h"

enum line_kind {
    LINE_EMPTY,
    LINE_HASH_COMMENT,
    LINE_BANG_COMMENT,
    LINE_C_COMMENT,
    LINE_STAR_COMMENT,
    LINE_SEMICOLON_COMMENT,
    LINE_DIRECTIVE,
    /* The rest are the lines of substance: they are comments in no format. */
    LINE_DT_VARIABLE, /* set name=value */
    LINE_DT_HEADER,   /* ACTION Open */
    LINE_TITLE,       /* [name] */
    LINE_LABEL,       /* name: */
    LINE_RESOURCE,    /* name: value */
    LINE_ASSIGNMENT,  /* name = value, or one of conflib's statements */
    LINE_OTHER,
    LINE_KIND_COUNT,
};

enum sign {
    SIGN_FITS_X,       /* it makes sense in a resource file, if only as a slip */
    SIGN_FITS_STANZAS, /* the same for some dialect of stanza files */

    SIGN_X,             /* no other language would have it, as "*background: red" */
    SIGN_BOUND_NAME,    /* a resource with "." or "*" in its name */
    SIGN_INCLUDE,       /* #include "file" */
    SIGN_RECORD,        /* the "{" after the header of a .dt record, or DtDbVersion */
    SIGN_CONFLIB,       /* only conflib has it, as "~=" or an include */
    SIGN_INCLUDESTANZA, /* not even other languages have it */
    SIGN_LONG_TITLE,    /* with a blank in it */
    SIGN_GIT_TITLE,
    SIGN_JOINED,   /* it ends in a blank and a backslash, which a Windows path hardly does */
    SIGN_INDENTED, /* an assignment below a label or a title */
    SIGN_SPACED,   /* an assignment with a blank before its "=" */

    SIGN_CODE,      /* typical of a script, a Makefile or source code */
    SIGN_KEYWORD,   /* a label that Python or make has too */
    SIGN_NESTED,    /* a list item or an inner key of YAML */
    SIGN_TABLE_ROW, /* root:x:0:0 */
    SIGN_CAPITALS,  /* a name as in "PATH=/bin" or "Subject: hello" */

    SIGN_UNLIKE_MERGED_X, /* merge writes no such line for X resources */
    SIGN_UNLIKE_MERGED_CONFLIB,
    SIGN_COUNT,
};

struct tally {
    size_t kinds[LINE_KIND_COUNT];
    size_t signs[SIGN_COUNT];
    size_t lines;                 /* of substance */
    struct str opening;           /* the first of those that does not start with "*" */
    enum line_kind first_heading; /* LINE_TITLE, LINE_LABEL, or LINE_EMPTY if there is none */

    bool knows_programs; /* look names up in the catalogue, which takes time */

    /* Where the count stands. A new tally is zeroed, but for its text in `rest`. */
    struct str rest;
    enum line_kind last_kind; /* of the last line of substance */
    struct str last_name;     /* of the last resource */
    size_t last_depth;        /* the indentation of the last line that continued no other */
    bool follows_empty_line;
};

/* Counts on until there are `lines` lines of substance, or the text ends. */
void tally_count(struct tally *tally, size_t lines);

/* Such a line starts like a title: [ -z "$PS1" ] && return */
static inline bool line_is_shell_test(struct str line)
{
    return str_has_text(line, "] &&") || str_has_text(line, "] ||");
}

/* Whether the first line of substance is a label, perhaps with a comment after it. */
bool tally_opens_with_label(const struct tally *tally);

#endif
