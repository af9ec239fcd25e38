/*
 * The questions that a program puts to its database for one look-up. Most programs put one, but
 * urxvt puts up to four and chooses among the answers. Which entry wins a question is not decided
 * here.
 */
#ifndef RESQ_PROGRAM_QUESTION_H
#define RESQ_PROGRAM_QUESTION_H

#include "db/entry.h"
#include "program/instance.h"

/* A first level that no entry spells, under which a question gets what any program would get. */
#define STRANGER ":"

/* A full name and a full class. */
struct question {
    struct str name, class;
};

enum { MAX_QUESTIONS = 4 };

struct questions {
    struct question items[MAX_QUESTIONS];
    size_t count;
};

/*
 * All that the program may ask, in order. An entry matters to the look-up only if it fits one of
 * them. For a look-up with an empty name they have the first level alone.
 */
struct questions questions_for(const struct instance *instance, const struct lookup *lookup,
                               struct arena *arena);

/*
 * Which answer the program takes, given the winner of each question or NULL. If none has a winner,
 * it is the first.
 */
size_t questions_choose(const struct questions *questions,
                        const struct entry *const winners[MAX_QUESTIONS]);

#endif
