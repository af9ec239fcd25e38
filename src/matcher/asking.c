#include "matcher/asking.h"

const char *asking_init(struct asking *asking, struct questions questions, struct arena *arena)
{
    const char *fault = NULL;

    asking->questions = questions;
    for (size_t i = 0; i < questions.count && fault == NULL; i++)
        fault = xrm_read_query(&asking->queries[i], questions.items[i].name,
                               questions.items[i].class, arena);
    return fault;
}

const struct entry *asking_answer(struct asking *asking, struct xrm_index *index,
                                  struct entry_list *candidates)
{
    for (size_t i = 0; i < asking->questions.count; i++) {
        if (index != NULL)
            xrm_index_search(index, &asking->queries[i], candidates);
        asking->winners[i] = xrm_best(&asking->queries[i], candidates);
    }
    asking->chosen = questions_choose(&asking->questions, asking->winners);
    return asking->winners[asking->chosen];
}
