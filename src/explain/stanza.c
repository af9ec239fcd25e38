#include "explain/stanza.h"

static void explain_assignment(struct pen pen, const struct entry *entry)
{
    struct buf name = {0};

    buf_printf(&name, "%s%s%.*s", (entry->flags & ENTRY_OVERRIDE) != 0 ? "override " : "",
               (entry->flags & ENTRY_APPEND) != 0 ? "append " : "", SHOWN(entry->name));
    explain_line(pen, entry->origin, buf_str(&name), " = ", entry->value);
    buf_free(&name);
    if ((entry->flags & ENTRY_INTERPRETED) != 0)
        explain_reason(pen, "is interpreted from '%.*s'",
                       SHOWN(origin_text(entry_value_origin(entry))));
    if ((entry->flags & ENTRY_INHERITED) != 0)
        explain_reason(pen, "is inherited by %.*s from default", SHOWN(entry->scope->name));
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

static void explain_losers(const struct stanza_lookup *lookup, struct str variable,
                           const struct entry *winner, struct pen pen)
{

    for (size_t i = 0, losers = 0; i < lookup->db->entries.count; i++) {
        const struct entry *entry = &lookup->db->entries.items[i];

        bool counts = entry_is_live(entry) && entry >= winner;
        bool is_assignment = stanza_same_variable(entry->name, variable) ||
                             stanza_same_variable(entry->name, stanza_alias(&lookup->type));

        if (counts || !is_assignment)
            continue;
        if (losers++ == 0)
            explain_heading(pen, "Losers");
        explain_assignment(pen, entry);
        explain_reason(pen, "is overridden by %s:%zu", PLACE(winner->origin));
    }
}

void stanza_hint(const struct stanza_lookup *lookup, struct key key, const struct answer *answer,
                 struct buf *advice)
{
    const char *scope = lookup->scope;

    if (answer->found)
        return;
    if (scope != NULL && lookup->db->scopes.count == 0)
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
        explain_assignment(pen, lookup->assignments.items[i]);
    explain_losers(lookup, key.name, lookup->assignments.items[first], pen);
}
