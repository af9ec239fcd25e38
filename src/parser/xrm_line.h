/* The lines of a resource file, as Xlib reads them. */
#ifndef RESQ_PARSER_XRM_LINE_H
#define RESQ_PARSER_XRM_LINE_H

#include "parser/parse.h"

enum xrm_line_kind { XRM_BLANK, XRM_COMMENT, XRM_DIRECTIVE, XRM_ENTRY, XRM_NO_COLON };

struct xrm_line {
    enum xrm_line_kind kind;
    struct str text; /* from the first non-blank, with its continuation lines */
    size_t colon;
};

struct xrm_line xrm_cut_line(struct str *rest);

/* Whether `text` ends in a backslash that no other backslash escapes. */
bool xrm_continues(struct str text);

/* Turns lines into entries. Set the first two members and zero the rest. */
struct xrm_emitter {
    const struct parse_job *job;
    unsigned flags;
    const struct remark *preface; /* goes to the sink before each entry, unless NULL */
    struct buf name, value;
};

/* Takes an XRM_ENTRY or XRM_NO_COLON line, which was written at `at`. */
void xrm_emit(struct xrm_emitter *emitter, const struct xrm_line *line, struct origin at);

void xrm_emitter_free(struct xrm_emitter *emitter);

#endif
