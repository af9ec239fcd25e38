/* Stanza files: which names are the same, and how assignments merge. */
#ifndef RESQ_DB_STANZA_H
#define RESQ_DB_STANZA_H

#include "db/listing.h"

/* With neither flag, the language is conflib's. */
enum stanza_dialect { STANZA_AIX = 1 << 0, STANZA_INI = 1 << 1 };

/* The longest line that conflib reads in one piece. */
enum { CONFLIB_LINE_LIMIT = 1023 };

extern const struct db_rules stanza_rules;

static inline bool stanza_is_conflib(unsigned dialect)
{
    return dialect == 0;
}

/* The names of a label, to be taken one by one with stanza_cut_name() until one is empty. */
struct str stanza_label_names(struct str label, unsigned dialect);
struct str stanza_cut_name(struct str *names, unsigned dialect);

/* These add the spelling that all equivalent names share. */
void stanza_add_variable_key(struct buf *key, struct str variable);
void stanza_add_label_key(struct buf *key, struct str label, unsigned dialect);

bool stanza_same_variable(struct str a, struct str b);

/* The key of an entry's stanza and variable together. */
struct str stanza_entry_key(struct buf *key, const struct entry *entry);

/* Whether the shell pattern selects a stanza of this name. */
bool stanza_selects(const char *pattern, struct str label, unsigned dialect, struct buf *scratch);

/* Whether the line is its stanza's alone: neither included, nor under a label with other names. */
bool stanza_owns_line(const struct entry *entry);

/* Applies one more assignment to a string. `first` says that it had none before. */
void stanza_assign(struct buf *value, const struct entry *entry, bool first);

/* The stanzas in order of first appearance, each with its assignments in order. */
void stanza_list(const struct db *db, bool with_overridden, struct listing *listing);

#endif
