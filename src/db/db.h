/* The entries of all inputs in the order of loading, merged by the rules of their format. */
#ifndef RESQ_DB_DB_H
#define RESQ_DB_DB_H

#include "base/reader.h"
#include "db/entry.h"

struct db;

/* What --remove, --remove-match or --remove-scope names. */
struct removal {
    struct str name;
    bool is_pattern;   /* for the names of entries, as a shell's; it then ends in a NUL */
    const char *scope; /* NULL if none was given */
    enum scope_kind kind;
    size_t nth; /* which of the stanzas of that name, or 0 for all */
};

/* One format's way of merging. */
struct db_rules {
    bool first_wins; /* whether the input that is read first, or last, prevails */
    void (*add_scope)(struct db *db, const struct scope *scope);
    void (*add_entry)(struct db *db, const struct entry *entry);
    void (*end_input)(struct db *db); /* may be NULL */
    void (*remove)(struct db *db, const struct removal *removal);
    void (*remove_scope)(struct db *db, const struct removal *removal); /* NULL without scopes */

    /*
     * For scopes that are chosen by a pattern, or NULL. The first reports a choice that is unfit
     * for a change, and the second drops from a loaded database all that is not chosen.
     */
    bool (*check_target)(const struct db *db, const char *pattern, size_t nth, struct diag *diag);
    void (*keep_scopes)(struct db *db, const char *pattern, size_t nth, struct reader *reader);
};

struct entry_list {
    VEC_FIELDS(const struct entry *);
};

/* Entries stay in place once loading is over. */
struct db {
    struct arena *arena;
    const struct db_rules *rules;
    unsigned dialect;
    bool keeps_history; /* overridden entries and remarks are kept too */

    VEC(struct entry) entries;
    VEC(struct scope *) scopes;
    VEC(struct remark) remarks;
    struct table entry_keys; /* for the rules, as is the rest */
    struct table scope_keys;
    struct scope *open_scope;
    struct buf scratch;
    size_t stanzas_met;
    size_t unsettled_entries; /* the last X resources, which have not competed yet */
    size_t input_start;       /* the first entry of the input being read */
    size_t input_position;    /* where that input stood on the command line */
};

/* An empty database. It has to be released with db_free(). */
struct db db_new(struct arena *arena, const struct db_rules *rules, unsigned dialect,
                 bool keeps_history);

/* The sink for one more input; call db_end_input() after it. */
struct sink db_begin_input(struct db *db, size_t position);
void db_end_input(struct db *db);

/* Frees what only adding entries needs. */
void db_end_loading(struct db *db);

void db_free(struct db *db);

/* For the rules: whether a removal is meant for the entry of that name. Case counts. */
bool db_removal_takes(struct db *db, const struct removal *removal, struct str name);

/* For the rules: these copy whatever would not outlast the parser. */
struct entry db_keep_entry(struct db *db, const struct entry *entry);
struct scope *db_keep_scope(struct db *db, const struct scope *scope);

#endif
