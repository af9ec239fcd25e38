/* Choosing among the ACTION records of a name. */
#ifndef RESQ_MATCHER_DT_ACTION_H
#define RESQ_MATCHER_DT_ACTION_H

#include "db/dt/dt.h"

/* CDE follows this many maps in a row, and takes one more for a loop. */
enum { DT_MAX_MAPS = 51 };

struct dt_action {
    const struct scope *record;
    struct str classes, types, mode, count; /* what it accepts; "*" if it does not say */
    struct str maps_to;                     /* empty unless its TYPE is MAP */
};

/* Sorted by name, and under a name in the order in which they are tried. */
struct dt_actions {
    VEC_FIELDS(struct dt_action);
};

struct dt_action_range {
    const struct dt_action *begin, *end;
};

/* The first argument of an invocation, and how many there are. */
struct dt_arguments {
    struct str class, type;
    bool writable;
    uint64_t count;
};

/* The numbers of arguments that an action accepts. If there are none, `least` is the higher. */
struct dt_counts {
    uint64_t least, most;
};

enum dt_outcome { CHOICE_FOUND, CHOICE_NONE, CHOICE_LOOP };

/* The records chosen in turn: each map, then the action that it all comes to. */
struct dt_choice {
    const struct dt_action *steps[DT_MAX_MAPS + 1];
    size_t step_count;
    enum dt_outcome outcome;
};

void dt_collect_actions(struct reader *reader, const struct db *db, struct dt_actions *actions);

struct dt_action_range dt_actions_named(const struct dt_actions *actions, struct str name);

/* Whether a comma-separated list holds `item` or "*". */
bool dt_list_accepts(struct str list, struct str item);

struct dt_counts dt_accepted_counts(const struct dt_action *action);

/* The field that rules the arguments out, or NULL if the action accepts them. */
const char *dt_refusing_field(const struct dt_action *action, const struct dt_arguments *arguments);

struct dt_choice dt_choose_action(const struct dt_actions *actions, struct str name,
                                  const struct dt_arguments *arguments);

#endif
