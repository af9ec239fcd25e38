/* A question and its answer, whatever the format. */
#ifndef RESQ_MATCHER_ANSWER_H
#define RESQ_MATCHER_ANSWER_H

#include "db/entry.h"

/* An empty name asks for the name of the record that is chosen. */
struct key {
    struct str name;
    struct str class; /* empty if none was given */
};

struct answer {
    struct str query;
    bool found;
    bool is_default;
    bool is_record;     /* the value is the name of the entry's scope */
    bool is_list;       /* each element of the value ends in a terminator */
    struct entry entry; /* with the value to print, which holds until the next answer */
};

/* The value, without the terminator after a list's last element. */
static inline struct str answer_value(const struct answer *answer)
{
    struct str value = answer->entry.value;

    if (answer->is_list && value.len > 0)
        value.len--;
    return value;
}

#endif
