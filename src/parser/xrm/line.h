/* The lines of a resource file, as Xlib reads them. */
#ifndef RESQ_PARSER_XRM_LINE_H
#define RESQ_PARSER_XRM_LINE_H

#include "parser/parse.h"

enum xrm_line_kind { XRM_BLANK, XRM_COMMENT, XRM_DIRECTIVE, XRM_ENTRY, XRM_NO_COLON };

struct xrm_line {
    enum xrm_line_kind kind;
    bool is_plain;   /* it is known to have no backslash and no redundant binding */
    struct str text; /* from the first non-blank, with its continuation lines */
    size_t colon;    /* in an XRM_ENTRY, the index of the colon after the name */
};

/* Removes and returns the first line. */
struct xrm_line xrm_cut_line(struct str *rest);

/* The same for an end of the source's text, whose marks make it quicker. */
struct xrm_line xrm_cut_source_line(const struct source *source, struct str *rest);

/*
 * The same as xrdb cuts it. Any line can be continued, a comment starts only in the first column,
 * and a backslash hides a colon. The second function gives what xrdb takes for the value.
 */
struct xrm_line xrm_cut_xrdb_line(struct str *rest);
struct str xrm_stored_value(const struct xrm_line *line);

/* The two parts of an XRM_ENTRY, without the blanks that mean nothing. */
struct str xrm_written_name(const struct xrm_line *line);
struct str xrm_written_value(const struct xrm_line *line);

/* Turns lines into entries. It holds the last name and value, if they are not as written. */
struct xrm_emitter {
    const struct parse_job *job;
    struct buf name, value;
};

/*
 * Takes an XRM_ENTRY or XRM_NO_COLON line, which was written at `at`. Returns false, after
 * reporting why, if it makes no entry.
 */
bool xrm_read_entry(struct xrm_emitter *emitter, const struct xrm_line *line, struct origin at,
                    struct entry *entry);

void xrm_emitter_free(struct xrm_emitter *emitter);

#endif
