/* Why a variable of a stanza has the value that it has, or none. */
#include "cli/explain.h"
#include "cli/stanza.h"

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
static size_t first_that_counts(const struct stanza_state *state)
{
    size_t first = state->assignments.count - 1;

    while (first > 0 && stanza_builds_on_earlier(&state->type, state->assignments.items[first]))
        first--;
    return first;
}

static void explain_losers(const struct query *query, struct str variable,
                           const struct entry *winner, struct pen pen)
{
    const struct stanza_state *state = query->state;

    for (size_t i = 0, losers = 0; i < query->db.entries.count; i++) {
        const struct entry *entry = &query->db.entries.items[i];

        if ((entry_is_live(entry) && entry >= winner) ||
            !(stanza_same_variable(entry->name, variable) ||
              stanza_same_variable(entry->name, stanza_alias(&state->type))))
            continue;
        if (losers++ == 0)
            explain_heading(pen, "Losers");
        explain_assignment(pen, entry);
        explain_reason(pen, "is overridden by %s:%zu", PLACE(winner->origin));
    }
}

void stanza_hint(struct query *query, struct key key, const struct answer *answer,
                 struct buf *advice)
{
    const char *scope = query->run->options->parse.scope;

    if (answer->found)
        return;
    if (scope != NULL && query->db.scopes.count == 0)
        buf_printf(advice, "no stanza matches '%s'; resq dump lists them", scope);
    for (size_t i = 0; i < query->db.entries.count && advice->len == 0; i++) {
        const struct entry *entry = &query->db.entries.items[i];
        if (str_resembles(key.name, entry->name))
            buf_printf(advice, "'%.*s' (%s:%zu) is spelt almost the same", SHOWN(entry->name),
                       PLACE(entry->origin));
    }
}

void stanza_explain(struct query *query, struct key key, const struct answer *answer,
                    struct pen pen)
{
    const struct stanza_state *state = query->state;
    const char *scope = query->run->options->parse.scope;
    struct buf text = {0};

    buf_printf(&text, "%.*s in %s", SHOWN(key.name), scope != NULL ? scope : "the whole file");
    explain_verdict(pen, buf_str(&text), answer);
    text.len = 0;
    stanza_hint(query, key, answer, &text);
    if (!answer->found)
        explain_reason(pen, "%s",
                       text.len > 0 ? buf_cstr(&text)
                                    : "no line that was read assigns it, or anything like it");
    buf_free(&text);
    if (!answer->found)
        return;

    size_t first = first_that_counts(state);
    explain_heading(pen, first + 1 < state->assignments.count ? "Winners, which add up" : "Winner");
    for (size_t i = first; i < state->assignments.count; i++)
        explain_assignment(pen, state->assignments.items[i]);
    explain_losers(query, key.name, state->assignments.items[first], pen);
}
