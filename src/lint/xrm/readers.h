/*
 * Who reads a line: the catalogued program that it names, and the look-ups that it answers.
 *
 * A line such as "*background" names no program, so any of them may read it. Reading a program's
 * rows takes time, and most questions are settled by the first reader. So the programs are asked
 * one by one, as far as the caller goes through the readers.
 */
#ifndef RESQ_LINT_XRM_READERS_H
#define RESQ_LINT_XRM_READERS_H

#include "base/table.h"
#include "matcher/xrm_lookup.h"
#include "program/lookup.h"

/* A look-up that has an effect, and the program that makes it. */
struct line_reader {
    const struct program *program;
    const struct program_row *row;
};

/* With its catalogue, an otherwise zeroed one is ready for readers_set(). */
struct readers {
    struct catalogue *catalogue;
    struct str name;
    const struct program *program; /* the one that the line names, or NULL */
    bool is_general;               /* the line is "*" and one word */
    bool reaches_gone;             /* an older version of a program asked so far read it */

    VEC(struct line_reader) found;
    size_t programs_asked;
    VEC(const struct program *) programs; /* in the order of asking, which starts with terminals */
    size_t terminal_count;
    struct row_list reached;
    struct table first_words; /* those met so far, each with its program or NULL */
    struct arena arena;
};

/*
 * Turns to a line with this normalized name, which must last until the next call. A line that names
 * an unknown program has no readers. Nor has a general line, unless `admits_general`.
 */
void readers_set(struct readers *readers, struct str name, bool admits_general);

/* As catalogue_reach(), for any name. The list lasts until the readers are next used. */
const struct row_list *readers_reach(struct readers *readers, const struct program *program,
                                     struct str name);

/* The usual start of the program that a line with this name is for. False if it names none. */
bool readers_instance(struct readers *readers, struct str name, struct instance *instance);

/* The reader with this number, from 0, or NULL after the last. It lasts until the next call. */
const struct line_reader *readers_at(struct readers *readers, size_t number);

/*
 * Whether the readers say what the line is for. Any program may use a general line's word in its
 * own way, so that takes one of a terminal's own settings.
 */
bool readers_are_known(struct readers *readers);

/* The programs that people set up with lines that name none, from 0. NULL after the last. */
const struct program *readers_terminal(struct readers *readers, size_t number);

void readers_free(struct readers *readers);

/* contest.c: which line wins a look-up. */

struct outcome {
    struct lookup resource;
    struct xrm_lookup lookup;
    const struct entry *winner; /* or NULL */
};

struct outcomes {
    VEC_FIELDS(const struct outcome *);
};

/* With its database, an otherwise zeroed one is ready for use. */
struct contest {
    const struct db *db;
    struct xrm_index index; /* built on first use */
    struct outcomes known;  /* a run for each program and last word, which ends in NULL */
    struct table by_word;   /* where each run starts */
    struct entry_list candidates;
    struct outcomes found;
    struct arena arena;
};

/*
 * The look-ups that a line with this normalized name fits. The list lasts until the next call. A
 * program outside the catalogue is taken to look up just what the name spells.
 */
const struct outcomes *contest_outcomes(struct contest *contest, const struct instance *instance,
                                        struct str name);

/* The line that the program gets for a resource that is spelt as for lookup_find(), or NULL. */
const struct entry *contest_winner(struct contest *contest, const struct instance *instance,
                                   struct str resource);

void contest_free(struct contest *contest);

/* converters.c: what a reader makes of a value. */

/* Whether the row has a type of which some values are wrong. */
bool reader_converts(const struct line_reader *reader);

/*
 * Whether the reader gets from the value what its author must have meant. Of a colour, only the
 * notation is judged. Blanks at the end count.
 */
bool reader_takes(const struct line_reader *reader, struct str value);

/* Adds what the reader wants, such as "true or false", to `out`. */
void reader_describe_wants(const struct line_reader *reader, struct str value, struct buf *out);

/* The keyword that a refused value was probably meant to be, or an empty string. */
struct str reader_suggest(const struct line_reader *reader, struct str value);

/* correction.c: what a name without readers was meant to be. */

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

/* With its readers, an otherwise zeroed one is ready for use. */
struct corrector {
    struct readers *readers;
    struct vocabulary *vocabularies; /* one for each program, filled in on first use */
    struct table unknown_words;      /* first words that are like no program's */
    struct arena words;
    struct buf candidate;
};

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
