/* What one line inside a stanza says. */
#ifndef RESQ_PARSER_STANZA_STATEMENT_H
#define RESQ_PARSER_STANZA_STATEMENT_H

#include "base/diag.h"
#include "db/entry.h"
#include "db/stanza/dialect.h"

enum statement_kind {
    STATEMENT_IGNORED,
    STATEMENT_ASSIGNMENT,     /* name, value, flags */
    STATEMENT_ENVIRONMENT,    /* value: all after the "$" */
    STATEMENT_INCLUDE_FILE,   /* name: the file; value: the pattern, if any */
    STATEMENT_INCLUDE_STANZA, /* value: the pattern */
};

struct statement {
    enum statement_kind kind;
    struct str name, value;
    unsigned flags;
    struct origin at; /* without a trailing comment */
    uint32_t value_start;
};

/* Reports why a line is ignored, if it is. The value may lie in `scratch`. */
struct statement stanza_read_statement(struct diag *diag, const struct stanza_dialect *dialect,
                                       struct str text, struct origin at, struct buf *scratch);

#endif
