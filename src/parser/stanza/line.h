/* The lines of a stanza file. */
#ifndef RESQ_PARSER_STANZA_LINE_H
#define RESQ_PARSER_STANZA_LINE_H

#include "base/buf.h"
#include "db/stanza/dialect.h"

enum stanza_line_kind { STANZA_BLANK, STANZA_COMMENT, STANZA_END, STANZA_LABEL, STANZA_STATEMENT };

struct stanza_line {
    enum stanza_line_kind kind;
    struct str text;    /* joined and trimmed; holds until the next line is cut */
    struct str written; /* the same, as it stands in the source */
};

/* Set the first two fields, and free `joined` at the end. */
struct stanza_lines {
    struct str rest;
    const struct stanza_dialect *dialect;
    struct str open_block;     /* the "##" line whose comment has not ended yet */
    bool has_joined_or_hidden; /* any line so far, by a backslash or a block comment */
    struct buf joined;
};

struct stanza_line stanza_cut_line(struct stanza_lines *lines);

/* Cuts lines up to and including the next label. False if none is left. */
bool stanza_cut_label(struct stanza_lines *lines, struct stanza_line *label);

#endif
