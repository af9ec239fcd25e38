/* What parsers produce, whatever the format, and the sink that they hand it to. */
#ifndef RESQ_DB_ENTRY_H
#define RESQ_DB_ENTRY_H

#include "base/source.h"

/* What one input is to a run, weakest first. input/layers.h has the list that they make up. */
enum layer_label {
    LAYER_NONE,
    LAYER_BASE, /* the file that is edited */
    LAYER_BUILT_IN,
    LAYER_CLASS_FILE,
    LAYER_USER_FILE,
    LAYER_XDEFAULTS,
    LAYER_XRESOURCES, /* ~/.Xresources, where a program reads that itself */
    LAYER_SERVER,
    LAYER_SCREEN,
    LAYER_FILE,
    LAYER_HOST_FILE,
    LAYER_ENVIRONMENT,
    LAYER_COMMAND_LINE,
    LAYER_AMENDMENT, /* loose fields from the command line, for a record of a lower layer */
    LAYER_COUNT,
};

/* What the user knows a program's layer as, such as "class-file". Other labels have no name. */
static inline const char *layer_name(enum layer_label label)
{
    static const char names[LAYER_COUNT][sizeof "command-line"] = {
        [LAYER_BUILT_IN] = "built-in",       [LAYER_CLASS_FILE] = "class-file",
        [LAYER_USER_FILE] = "user-file",     [LAYER_XDEFAULTS] = "xdefaults",
        [LAYER_XRESOURCES] = "xresources",   [LAYER_SERVER] = "server",
        [LAYER_SCREEN] = "screen",           [LAYER_HOST_FILE] = "host-file",
        [LAYER_ENVIRONMENT] = "environment", [LAYER_COMMAND_LINE] = "command-line",
    };

    return names[label];
}

/* Whether the user has named such a layer. A program finds the others by itself. */
static inline bool layer_is_named(enum layer_label label)
{
    bool is_below_server = label >= LAYER_BUILT_IN && label < LAYER_SERVER;

    return !is_below_server && label != LAYER_HOST_FILE && label != LAYER_ENVIRONMENT;
}

enum scope_kind {
    SCOPE_STANZA,
    SCOPE_ATTRIBUTES,
    SCOPE_CRITERIA,
    SCOPE_ACTION,
    SCOPE_ANY, /* a kind that is still to be told, or does not matter */
};

/* A stanza or a record. The lines before a file's first stanza are a stanza with no name. */
struct scope {
    enum scope_kind kind;
    bool generated; /* a record that CDE makes up for an action */
    bool is_patch;  /* its entries amend the scope of its name instead of standing beside it */
    bool removed;
    bool is_in_plain_file; /* one that conflib and AIX divide into the same stanzas and lines */
    struct str name;
    struct str host;
    struct origin origin; /* a stanza's label; a record from its header to its closing brace */
    const struct dt_continued *continued; /* a record's fields of several lines */

    /*
     * A stanza is the Nth of so many namesakes in its input. The database renumbers it among those
     * of all inputs. For a patch, `nth` is the one to amend, or 0 for the last.
     */
    size_t nth, namesakes;

    /* The database fills in the rest. */
    struct str key;                  /* equal for scopes that are one, or that compete */
    uint64_t order;                  /* of first appearance */
    const struct scope *beaten_by;   /* the record that counts in this one's place */
    size_t first_entry, entry_count; /* a record's fields, which stand together */
    struct scope *next_namesake;
    bool is_unpaired; /* a stanza that could have meant one of an earlier input's namesakes */
};

enum entry_flag {
    ENTRY_APPEND = 1 << 0,      /* a stanza's "append name" */
    ENTRY_OVERRIDE = 1 << 1,    /* a stanza's "override name" */
    ENTRY_INTERPRETED = 1 << 2, /* written with "~=" */
    ENTRY_INCLUDED = 1 << 3,    /* brought into its stanza by an include */
    ENTRY_INHERITED = 1 << 4,   /* from the default stanza of an AIX or INI file */
    ENTRY_SHARED = 1 << 5,      /* under a label with several names */
    ENTRY_PREPROCESSED = 1 << 6,
    ENTRY_OVERRIDDEN = 1 << 7,
    ENTRY_REMOVED = 1 << 8,
    ENTRY_UNDECIDED = 1 << 9,        /* in an arm that only some displays take */
    ENTRY_UNDECIDED_VALUE = 1 << 10, /* uses a macro that such an arm defines or undefines */
    ENTRY_BARE = 1 << 11,            /* an INI key that has no value, not even an empty one */
    ENTRY_AMENDS = 1 << 12,          /* in a stanza, from any input but the first */
    ENTRY_UNTAKEN = 1 << 16,         /* see REMARK_UNTAKEN_ARM; it is marked as overridden too */
};

/* The flags' bits from here on hold a layer, which keeps an entry within one cache line. */
enum { ENTRY_LAYER_SHIFT = 24 };

struct entry {
    const struct scope *scope; /* NULL in formats that have none */
    struct str name, value;
    struct origin origin; /* from the name to the end of the value, as written */
    uint32_t value_start; /* where in that span the value begins */
    unsigned flags;
};

static inline struct origin entry_value_origin(const struct entry *entry)
{
    return (struct origin){entry->origin.source, entry->value_start, entry->origin.end};
}

/* Where a program finds the entry. It is LAYER_NONE unless a program's database is built. */
static inline enum layer_label entry_layer(const struct entry *entry)
{
    return (enum layer_label)(entry->flags >> ENTRY_LAYER_SHIFT);
}

static inline void entry_set_layer(struct entry *entry, enum layer_label label)
{
    entry->flags |= (unsigned)label << ENTRY_LAYER_SHIFT;
}

static inline bool entry_is_live(const struct entry *entry)
{
    return (entry->flags & (ENTRY_OVERRIDDEN | ENTRY_REMOVED)) == 0;
}

static inline bool entry_is_inherited(const struct entry *entry)
{
    return (entry->flags & ENTRY_INHERITED) != 0;
}

static inline bool scope_is_live(const struct scope *scope)
{
    return scope->beaten_by == NULL && !scope->removed;
}

/* What a parser passes on its way, for lint, --explain and in-place edits. */
enum remark_kind {
    REMARK_COMMENT,      /* text: the comment with its marker */
    REMARK_DIRECTIVE,    /* text: the word after "#"; code: its enum directive */
    REMARK_DEFINITION,   /* text: a macro or variable; detail: its body */
    REMARK_MACRO_USE,    /* text and detail likewise; related: the definition */
    REMARK_HAZARD,       /* code: an enum hazard, of parser/cpp/hazard.h */
    REMARK_DROPPED_LINE, /* at: a line of a resource file that lacks a colon or a sound name */
    REMARK_ARM, /* code: a number for the arm of a conditional that is entered; 0 for none */
    REMARK_UNTAKEN_ARM,   /* that arm is not taken: lint gets its lines, but they have no effect */
    REMARK_SKIPPED_ENTRY, /* see enum skip_reason */
    REMARK_UNDECIDED,     /* at: the conditional that the next entry hangs on; text: its symbol */
    REMARK_SPELLING, /* text and detail: the next resource's name and value, as cpp leaves them */
    REMARK_CONTINUATION, /* related: the field; text: its last byte; detail: the indentation */
    REMARK_LABEL,        /* text: the label */
    REMARK_STATEMENT,    /* text: any other line of a stanza, after joining */
    REMARK_IGNORED,      /* text: a line of a stanza that was not understood */
};

/*
 * The code of a REMARK_SKIPPED_ENTRY, which is a line like an entry in an arm that was not taken.
 * Its text is the normalized name and its detail the value as written, with no macro expanded.
 * `related` is the directive whose condition kept it out.
 */
enum skip_reason {
    SKIPPED_FOR_CONDITION,   /* that condition is false */
    SKIPPED_FOR_EARLIER_ARM, /* that condition is true, and the line is in a later arm */
};

struct remark {
    enum remark_kind kind;
    unsigned code;
    struct origin at, related;
    struct str text, detail;
    size_t next_entry; /* filled in by the database: how many entries came before */
};

/*
 * What a sink is given lasts only for the call, unless it lies in the source. Entries belong to the
 * scope that was announced last. `scope` and `remark` may be NULL.
 */
struct sink {
    void *context;
    void (*scope)(void *context, const struct scope *scope);
    void (*entry)(void *context, const struct entry *entry);
    void (*remark)(void *context, const struct remark *remark);
};

static inline void sink_scope(const struct sink *sink, const struct scope *scope)
{
    if (sink->scope != NULL)
        sink->scope(sink->context, scope);
}

static inline void sink_remark(const struct sink *sink, const struct remark *remark)
{
    if (sink->remark != NULL)
        sink->remark(sink->context, remark);
}

#endif
