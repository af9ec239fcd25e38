/* Reading the lines of one section of a stanza file, with all that they include. */
#ifndef RESQ_PARSER_STANZA_SECTION_H
#define RESQ_PARSER_STANZA_SECTION_H

#include "parser/parse.h"
#include "parser/stanza/interpret.h"
#include "parser/stanza/outline.h"

/* One section being read, and the name that it was selected by. */
struct visit {
    struct outline *outline;
    size_t section;
    struct str name;
    unsigned flags; /* for its entries */
};

struct stanza_parser {
    const struct parse_job *job;
    const struct stanza_dialect *dialect;
    struct reader *reader;
    struct buf value; /* of the last assignment, if it had to be decoded */
    struct interpreter interpreter;
    struct table outlines; /* by source */
    VEC(struct visit) visits;
    struct scope scope; /* the outermost stanza, which also gets what it includes */
};

void stanza_parser_init(struct stanza_parser *parser, const struct parse_job *job);

/* The outline of a source, which is built when it is first asked for. */
struct outline *stanza_outline_of(struct stanza_parser *parser, const struct source *source);

/* Hands the section's assignments to the sink, as entries of the parser's scope. */
void stanza_read_section(struct stanza_parser *parser, struct visit visit,
                         struct origin included_at);

void stanza_parser_free(struct stanza_parser *parser);

#endif
