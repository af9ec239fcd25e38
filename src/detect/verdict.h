/*
 * The one verdict on what a file is. Reading, writing and the search of a directory all ask for it,
 * and differ only in how much doubt they put up with. resq-formats(7) has the rules in words.
 */
#ifndef RESQ_DETECT_VERDICT_H
#define RESQ_DETECT_VERDICT_H

#include "parser/syntax.h"

/* What the choice of a format rests on. */
enum evidence {
    EVIDENCE_NONE,    /* only comments and the like: it goes with any family */
    EVIDENCE_ASSUMED, /* nothing speaks for another format */
    EVIDENCE_CONTENT,
    EVIDENCE_NAME,
    EVIDENCE_DECLARED, /* by the first line, or by -F */
};

/* Whether the file is in that format at all. Each step rules out one more use. */
enum doubt {
    DOUBT_NONE,
    DOUBT_SLIGHT,  /* a search passes over it */
    DOUBT_SERIOUS, /* it is not rewritten or fixed */
    DOUBT_PAIRS,   /* it is foreign, and read with a warning; but its lines are plain pairs */
    DOUBT_FOREIGN, /* not even one of its lines is edited */
};

struct verdict {
    const struct format *format; /* NULL if the file declares one that there is not */
    struct str declared;
    enum evidence evidence;
    enum doubt doubt;
    const char *looks_like; /* from DOUBT_SERIOUS on: "YAML", "a script" and so on */
    bool is_recognized;     /* as that, and not merely as none of resq's formats */
    bool needs_warning;     /* foreign, and reading it would not simply fail or give nothing */
    bool has_includes;
};

/* The format is always that of the opening lines, which are enough for reading and for --into. */
enum extent { EXTENT_OPENING, EXTENT_WHOLE };

struct verdict verdict_on(const struct source *source, enum extent extent);

/* Whether the doubt is at most `allowed`. If not, reports that the file is left alone. */
bool verdict_allows_write(struct diag *diag, const struct source *source, enum doubt allowed);

/* Whether it holds only empty lines and comments, of whatever format. */
bool source_is_blank(const struct source *source);

/* A set of dialects, with the bit 1 << id for each. */
typedef unsigned dialect_set;

/* What the whole of a stanza file says about a dialect that was not declared. */
struct plausibility {
    dialect_set alternatives; /* the other dialects that it could well be in */
    bool shows_conflib;       /* it has a line that only conflib has */
    bool is_as_merged;        /* it is laid out just as merge writes conflib's language */
};

struct plausibility plausibility_of(const struct source *source, enum stanza_dialect_id dialect);

#endif
