/*
 * The names in stanza files, and which of them are the same.
 *
 * Each dialect says which spellings its program takes for one name; those have equal keys. A
 * question is more tolerant: if nothing has the very name that it asks for, it settles for one
 * that differs only in letter case or, for a variable, in "-" and "_".
 */
#ifndef RESQ_DB_STANZA_NAME_H
#define RESQ_DB_STANZA_NAME_H

#include "base/buf.h"
#include "db/stanza/dialect.h"

/* The longest start of an INI label that ends in the "]" of its title, or nothing. */
struct str stanza_bracketed_title(const struct stanza_dialect *dialect, struct str label);

/* The names of a label, to be taken one by one with stanza_cut_name() until one is empty. */
struct str stanza_label_names(const struct stanza_dialect *dialect, struct str label);
struct str stanza_cut_name(const struct stanza_dialect *dialect, struct str *names);

/* Adds the name of the stanza that a request means. To git, remote.Up is `remote "Up"`. */
void stanza_add_requested_name(struct buf *out, const struct stanza_dialect *dialect,
                               struct str request);

/* These add the spelling that all equivalent names share. */
void stanza_add_label_key(struct buf *key, const struct stanza_dialect *dialect, struct str name);
void stanza_add_name_key(struct buf *key, const struct stanza_dialect *dialect, struct str name);

bool stanza_same_name(const struct stanza_dialect *dialect, struct str a, struct str b);

/* The same two for the tolerant match of variables. */
void stanza_add_variable_key(struct buf *key, struct str variable);
bool stanza_same_variable(struct str a, struct str b);

/* A variable answers to a pattern by its own spelling, and by the one that all spellings share. */
bool stanza_variable_matches(const char *pattern, struct str name, struct buf *scratch);

/* What an ordinary key is made of. */
static inline bool stanza_is_key_byte(char c)
{
    return is_word(c) || !is_ascii(c) || is_one_of(c, "-./");
}

static inline bool stanza_has_wildcards(const char *pattern)
{
    return strpbrk(pattern, "*?[\\") != NULL;
}

/* Whether the shell pattern selects a stanza of this name, by the tolerant match. */
bool stanza_selects(const struct stanza_dialect *dialect, const char *pattern, struct str name,
                    struct buf *scratch);

#endif
