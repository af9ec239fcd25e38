/* The types of a stanza's variables, which are conflib's. */
#ifndef RESQ_MATCHER_STANZA_CONVERT_H
#define RESQ_MATCHER_STANZA_CONVERT_H

#include "db/stanza/stanza.h"

struct stanza_type {
    const struct stanza_type_row *row;
    const char *parameter; /* after the colon: separators, a table of words or another name */
    bool is_list;
};

/* A list's or array's elements each end in `terminator`. */
struct stanza_value {
    struct buf text;
    char terminator;
};

/* Returns what is wrong with the spelling of a type, or NULL. */
const char *stanza_read_type(const char *text, struct stanza_type *type);

/* The variable's second name, or an empty string. */
struct str stanza_alias(const struct stanza_type *type);

/* Whether the last assignment alone decides the value. */
bool stanza_type_replaces(const struct stanza_type *type);

/* Whether an assignment adds to the value instead of starting afresh. */
bool stanza_builds_on_earlier(const struct stanza_type *type, const struct entry *assignment);

/* A bad value is only warned of, as in conflib. Set `value->terminator` first. */
void stanza_convert(struct diag *diag, unsigned dialect, const struct stanza_type *type,
                    const struct entry_list *assignments, struct stanza_value *value);

#endif
