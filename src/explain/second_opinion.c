#include "explain/second_opinion.h"

#include "output/xrm.h"
#include "program/lookup.h"

bool second_opinion_init(struct second_opinion *opinion, struct catalogue *catalogue,
                         struct str name, struct arena *arena)
{
    opinion->resource = name;
    opinion->command = str_cut(&opinion->resource, '.');
    opinion->instance = instance_identify(catalogue, opinion->command, STR(""));
    if (opinion->instance.program == NULL || opinion->resource.len == 0)
        return false;

    /* Whoever asks for xterm.background means the terminal's, and not that of its hidden frame. */
    struct lookup resource = lookup_find(&opinion->instance, opinion->resource, arena);
    opinion->is_unread = lookup_is_ruled_out(&opinion->instance, &resource);
    if (resource.row == NULL && !opinion->is_unread)
        return false;
    return xrm_lookup_init(&opinion->lookup, &opinion->instance, &resource, arena) == NULL;
}

static bool agree(const struct entry *a, const struct entry *b)
{
    return a != NULL && b != NULL ? str_eq(a->value, b->value) : a == b;
}

void second_opinion_tell(const struct second_opinion *opinion, const struct entry *guessed,
                         struct buf *out)
{
    const struct xrm_lookup *lookup = &opinion->lookup;
    const struct entry *real = opinion->is_unread ? NULL : lookup->winners[lookup->chosen];

    if (agree(real, guessed))
        return;
    buf_printf(out, "the real %.*s ", SHOWN(opinion->command));
    if (opinion->is_unread) {
        buf_printf(out, "never reads %.*s", SHOWN(opinion->resource));
    } else if (real == NULL) {
        buf_printf(out, "ignores %.*s (%s:%zu)", SHOWN(guessed->name), PLACE(guessed->origin));
    } else {
        buf_puts(out, "gets '");
        xrm_add_value(out, real->value);
        buf_printf(out, "' from %.*s (%s:%zu)", SHOWN(real->name), PLACE(real->origin));
    }
    buf_printf(out, "; ask as it does with: resq query -p %.*s %.*s", SHOWN(opinion->command),
               SHOWN(opinion->resource));
}
