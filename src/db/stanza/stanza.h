/* Stanzas in a database: their keys, their values and their order. */
#ifndef RESQ_DB_STANZA_STANZA_H
#define RESQ_DB_STANZA_STANZA_H

#include "db/listing.h"
#include "db/stanza/name.h"

/* The longest line that conflib reads in one piece. */
enum { CONFLIB_LINE_LIMIT = 1023 };

/* How they merge; see merge.c. By the second rules, those of --add, no line replaces another. */
extern const struct db_rules stanza_rules, stanza_adding_rules;

/* Adds what makes the key of a name into the key of the Nth stanza of that name. */
void stanza_add_ordinal(struct buf *key, size_t nth);

/* The key of a stanza without its ordinal, which its namesakes share. */
static inline struct str stanza_name_key(const struct scope *stanza)
{
    return str_head(stanza->key, str_find(stanza->key, '\n'));
}

/* The key of an entry's stanza and variable together. */
struct str stanza_entry_key(struct buf *key, const struct stanza_dialect *dialect,
                            const struct entry *entry);

/* Whether the line is its stanza's alone: neither included, nor under a label with other names. */
bool stanza_owns_line(const struct entry *entry);

/* What stands before the value: the name, the separator and their blanks. */
static inline struct str stanza_written_head(const struct entry *entry)
{
    return str_head(origin_text(entry->origin), entry->value_start - entry->origin.start);
}

/* Finds one of `markers` after a blank and outside quotes, so "a;b" has none. */
size_t stanza_find_false_comment(struct str value, const char *markers);

/* The end of the entry's value that only looks like a comment, or nothing. */
struct str stanza_false_comment(const struct stanza_dialect *dialect, const struct entry *entry);

/* Applies one more assignment to a string. `first` says that it had none before. */
void stanza_assign(struct buf *value, const struct entry *entry, bool first);

/* The stanzas in order of first appearance, each with its assignments in order. */
void stanza_list(const struct db *db, bool with_overridden, struct listing *listing);

#endif
