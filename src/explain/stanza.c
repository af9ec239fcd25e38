/*
 * A value may be made of several assignments, since a list adds up and a string can be appended to.
 * The winners are the last assignment and the earlier ones that it builds on. Every other
 * assignment to the name is a loser: it was overridden, or it sets a variable that is only spelt
 * alike. When nothing is found, the hint says that the stanza is missing, or names a similar
 * variable.
 */
#include "explain/stanza.h"

static void explain_assignment(const struct stanza_lookup *lookup, struct pen pen,
                               const struct entry *entry)
{
    const char *defaults = stanza_dialect(lookup->db->dialect)->defaults;
    struct buf name = {0};

    buf_printf(&name, "%s%s%.*s", (entry->flags & ENTRY_OVERRIDE) != 0 ? "override " : "",
               (entry->flags & ENTRY_APPEND) != 0 ? "append " : "", SHOWN(entry->name));
    explain_line(pen, entry->origin, buf_str(&name), " = ", entry->value);
    buf_free(&name);
    if ((entry->flags & ENTRY_INTERPRETED) != 0)
        explain_reason(pen, "is interpreted from '%.*s'",
                       SHOWN(origin_text(entry_value_origin(entry))));
    if ((entry->flags & ENTRY_INHERITED) != 0)
        explain_reason(pen, "is inherited by %.*s from %s", SHOWN(entry->scope->name), defaults);
    else if (entry->scope->name.len > 0)
        explain_reason(pen, "is %s %.*s",
                       (entry->flags & ENTRY_INCLUDED) != 0 ? "included in" : "in",
                       SHOWN(entry->scope->name));
}

/* The first of the assignments that the value is made of. */
static size_t first_that_counts(const struct stanza_lookup *lookup)
{
    size_t first = lookup->assignments.count - 1;

    while (first > 0 && stanza_builds_on_earlier(&lookup->type, lookup->assignments.items[first]))
        first--;
    return first;
}

static bool has_name(const struct stanza_lookup *lookup, const struct entry *entry,
                     struct str variable)
{
    return stanza_same_variable(entry->name, variable) ||
           stanza_same_name(stanza_dialect(lookup->db->dialect), entry->name, variable) ||
           stanza_same_variable(entry->name, stanza_alias(&lookup->type));
}

static void explain_losers(const struct stanza_lookup *lookup, struct str variable, size_t first,
                           struct pen pen)
{
    const struct entry_list *assignments = &lookup->assignments;
    const struct entry *winner = assignments->items[first];
    size_t next = 0, losers = 0; /* the assignments are in the order of the database */

    for (size_t i = 0; i < lookup->db->entries.count; i++) {
        const struct entry *entry = &lookup->db->entries.items[i];
        bool was_found = next < assignments->count && assignments->items[next] == entry;

        if (was_found)
            next++;
        if ((was_found && entry >= winner) || !has_name(lookup, entry, variable))
            continue;
        if (losers++ == 0)
            explain_heading(pen, "Losers");
        explain_assignment(lookup, pen, entry);
        if (entry_is_live(entry) && !was_found)
            explain_reason(pen, "is another variable, with a similar name");
        else
            explain_reason(pen, "is overridden by %s:%zu", PLACE(winner->origin));
    }
}

void stanza_hint(const struct stanza_lookup *lookup, struct key key, const struct answer *answer,
                 struct buf *advice)
{
    const char *scope = lookup->scope;

    if (answer->found)
        return;
    if (scope != NULL && lookup->db->scopes.count == 0 && lookup->nth > 0)
        buf_printf(advice, "there is no stanza '%s' number %zu; resq dump lists them", scope,
                   lookup->nth);
    else if (scope != NULL && lookup->db->scopes.count == 0)
        buf_printf(advice, "no stanza matches '%s'; resq dump lists them", scope);
    for (size_t i = 0; i < lookup->db->entries.count && advice->len == 0; i++) {
        const struct entry *entry = &lookup->db->entries.items[i];
        if (str_resembles(key.name, entry->name))
            buf_printf(advice, "'%.*s' (%s:%zu) is spelt almost the same", SHOWN(entry->name),
                       PLACE(entry->origin));
    }
}

void stanza_explain(const struct stanza_lookup *lookup, struct key key, const struct answer *answer,
                    struct pen pen)
{
    const char *scope = lookup->scope;
    struct buf text = {0};

    buf_printf(&text, "%.*s in %s", SHOWN(key.name), scope != NULL ? scope : "the whole file");
    explain_verdict(pen, buf_str(&text), answer);
    text.len = 0;
    stanza_hint(lookup, key, answer, &text);
    if (!answer->found)
        explain_reason(pen, "%s",
                       text.len > 0 ? buf_cstr(&text)
                                    : "no line that was read assigns it, or anything like it");
    buf_free(&text);
    if (!answer->found)
        return;

    size_t first = first_that_counts(lookup);
    explain_heading(pen,
                    first + 1 < lookup->assignments.count ? "Winners, which add up" : "Winner");
    for (size_t i = first; i < lookup->assignments.count; i++)
        explain_assignment(lookup, pen, lookup->assignments.items[i]);
    explain_losers(lookup, key.name, first, pen);
}
