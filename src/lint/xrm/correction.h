/*
 * What a name that nothing reads was meant to be.
 *
 * Small changes are tried, the likeliest first, until one gives a name that the program has been
 * seen to look up: a binding, letter case, "-" and "_", spelling, one of these together with a
 * binding, a dot for "_", a level too many, and a few letters too many at the end.
 */
#ifndef RESQ_LINT_XRM_CORRECTION_H
#define RESQ_LINT_XRM_CORRECTION_H

#include "lint/xrm/readers.h"

/* How far a word is from the one that was meant, nearest first. */
enum distance {
    DISTANCE_NONE,
    DISTANCE_CASE,
    DISTANCE_SEPARATORS, /* "-" and "_" are mixed up or left out */
    DISTANCE_ONE_SLIP,   /* a letter is added, dropped or changed, or two are swapped */
    DISTANCE_TWO_SLIPS,
    DISTANCE_FAR,
};

struct correction {
    struct str name; /* empty if there is none; it lasts until the next one is sought */
    bool is_certain; /* only letter case, bindings or levels differ */
};

struct corrector {
    struct catalogue *catalogue;
    struct vocabulary *vocabularies; /* one for each program, filled in on first use */
    struct table unknown_words;      /* first words that are like no program's */
    struct arena words;
    struct row_list reached;
    struct buf candidate;
};

void corrector_init(struct corrector *corrector, struct catalogue *catalogue);

/*
 * For a normalized name that starts with the program, or is "*" and one word. No word of the
 * correction is further than `limit` from the one that was written.
 */
struct correction correct_name(struct corrector *corrector, const struct program *program,
                               struct str name, enum distance limit);

/* For a name whose first word is nearly that of a program which would read the rest. */
struct correction correct_program(struct corrector *corrector, struct str name);

void corrector_free(struct corrector *corrector);

#endif
