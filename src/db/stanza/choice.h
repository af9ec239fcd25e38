/* Which of the loaded stanzas a request means, by their name and their place among namesakes. */
#ifndef RESQ_DB_STANZA_CHOICE_H
#define RESQ_DB_STANZA_CHOICE_H

#include "base/reader.h"
#include "db/db.h"
#include "db/stanza/name.h"

struct stanza_choice {
    const struct stanza_dialect *dialect;
    const char *pattern;
    size_t nth;    /* 0 for all of a name */
    bool is_exact; /* only stanzas with the very name count */
    struct buf key, scratch;
};

/* A stanza that has the very name is preferred to all that `pattern` would otherwise match. */
struct stanza_choice stanza_choice(const struct db *db, const char *pattern, size_t nth);

/* A change never settles for a similar name, or removing [a] twice would take [A] as well. */
struct stanza_choice stanza_choice_to_change(const struct db *db, const char *pattern, size_t nth);

bool stanza_is_chosen(struct stanza_choice *choice, const struct scope *stanza);
void stanza_choice_free(struct stanza_choice *choice);

/* Reports a change that could mean several stanzas of one name, or an Nth that there is not. */
bool stanza_check_target(const struct db *db, const char *pattern, size_t nth, struct diag *diag);

/*
 * Leaves only the chosen stanzas in a loaded database, and gives them what they inherit from
 * [DEFAULT]. That cannot be done earlier, since any input may add to it.
 */
void stanza_keep_chosen(struct db *db, const char *pattern, size_t nth, struct reader *reader);

#endif
