/* X resources: their names, and how they merge. */
#ifndef RESQ_DB_XRM_H
#define RESQ_DB_XRM_H

#include "db/listing.h"

/* With no flag, each file is read as it needs. The last two flags go with XRM_AS_XRDB. */
enum xrm_dialect {
    XRM_AS_XLIB = 1 << 0,
    XRM_AS_XRDB = 1 << 1,

    /*
     * Gives what GNU cpp and xrdb really make of the file, where resq would give what was meant.
     * Names are spelt as xrdb compares them, so "*.x" and "*x" stay apart. A symbol whose value
     * only the display or the compiler knows becomes a placeholder, such as <COLOR>. A missing
     * include ends the reading. Use it with POLICY_KEEP_GOING, since xrdb ignores other faults.
     */
    XRM_WITH_DAMAGE = 1 << 2,

    /*
     * Reads all arms of a conditional that depends on such a symbol, and marks the entries that
     * depend on the outcome with ENTRY_UNDECIDED or ENTRY_UNDECIDED_VALUE.
     */
    XRM_EVERY_ARM = 1 << 3,
};

extern const struct db_rules xrm_rules;

struct xrm_component {
    struct str text;
    bool loose; /* bound to what comes before it by "*" */
};

static inline bool xrm_is_binding(char c)
{
    return c == '.' || c == '*';
}

/* Removes and returns the first component of a normalized name. */
static inline struct xrm_component xrm_cut_component(struct str *name)
{
    bool loose = str_at(*name, 0) == '*';
    size_t start = xrm_is_binding(str_at(*name, 0)) ? 1 : 0;
    size_t end = start;

    while (end < name->len && !xrm_is_binding(name->ptr[end]))
        end++;
    struct xrm_component component = {str_skip(str_head(*name, end), start), loose};
    *name = str_skip(*name, end);
    return component;
}

static inline struct str xrm_last_component(struct str name)
{
    size_t start = name.len;

    while (start > 0 && !xrm_is_binding(name.ptr[start - 1]))
        start--;
    return str_skip(name, start);
}

/* All that xrm_normalize() does to a name that has no redundant binding. */
static inline struct str xrm_without_leading_dot(struct str name)
{
    return str_at(name, 0) == '.' ? str_skip(name, 1) : name;
}

/* The one spelling of a name: part of `name` itself if possible, else the contents of `scratch`. */
struct str xrm_normalize(struct str name, struct buf *scratch);

/* Whether cpp and xrdb define `name` from the display that they load into. */
bool xrm_is_display_symbol(struct str name);

/* Sorted bytewise by name; what an entry overrode comes before it. */
void xrm_list(const struct db *db, bool with_overridden, struct listing *listing);

/*
 * The entry's name as it is written, since xrdb tells "*x" and "*.x" apart. Where a macro hides
 * that, it is the normalized name.
 */
struct str xrm_spelling(const struct entry *entry);

#endif
