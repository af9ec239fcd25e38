/* One look-up as it is put to a database: the questions that make it up, and who wins each. */
#ifndef RESQ_MATCHER_ASKING_H
#define RESQ_MATCHER_ASKING_H

#include "matcher/xrm_index.h"
#include "program/question.h"

struct asking {
    struct questions questions;
    struct xrm_query queries[MAX_QUESTIONS]; /* the same, cut into levels */

    /* asking_answer() fills in the rest. */
    const struct entry *winners[MAX_QUESTIONS];
    size_t chosen; /* the question whose winner is the answer */
};

/* Returns what is wrong with a question, or NULL. */
const char *asking_init(struct asking *asking, struct questions questions, struct arena *arena);

/*
 * The entry that the program gets, or NULL. With an index, `candidates` is only room to work in.
 * Without one, it must hold every live entry that can match.
 */
const struct entry *asking_answer(struct asking *asking, struct xrm_index *index,
                                  struct entry_list *candidates);

#endif
