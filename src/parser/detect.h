/* Telling formats apart. */
#ifndef RESQ_PARSER_DETECT_H
#define RESQ_PARSER_DETECT_H

#include "base/source.h"

enum evidence {
    EVIDENCE_NONE,    /* only comments and the like: it goes with any family */
    EVIDENCE_DEFAULT, /* nothing speaks for another format */
    EVIDENCE_CONTENT,
    EVIDENCE_NAME,
    EVIDENCE_DECLARED, /* "resq: format=" in the first line */
};

struct guess {
    struct str format;
    enum evidence evidence;
};

struct guess detect_format(struct arena *arena, const struct source *source);

/* Whether it holds only blank lines and comments, of whatever format. */
bool detect_is_blank(const struct source *source);

/* What the name alone says of X resources and .dt files, or an empty string. */
struct str detect_by_name(struct str path);

/*
 * Removes from `rest` the lines that belong to `line` in a resource file: the rest of its C
 * comment, or its continuation. Bytes that pass `is_padding` do not count at the ends of a line.
 */
void detect_skip_rest_of(struct str line, struct str *rest, bool (*is_padding)(char));

#endif
