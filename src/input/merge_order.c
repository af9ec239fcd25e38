#include "input/merge_order.h"

#include "db/xrm.h"

/* Where a macro has changed the name, what xrdb saw is not known, and the usual spelling is taken.
 */
static struct str spelling_of(const struct entry *entry, struct buf *scratch)
{
    struct str line = origin_text(entry->origin);
    struct str written = str_trim(str_cut(&line, ':'));

    return str_eq(xrm_normalize(written, scratch), entry->name) ? written : entry->name;
}

bool merge_order_loses(struct merge_order *order, const struct entry *entry)
{
    struct str spelling = spelling_of(entry, &order->scratch);
    struct table_item *item = table_put(&order->spellings, entry->name, &order->arena, NULL);
    const struct str *last = item->pointer;

    if (last != NULL && str_compare(spelling, *last) < 0)
        return true;
    spelling = str_copy(&order->arena, spelling);
    item->pointer = arena_copy(&order->arena, &spelling, sizeof spelling);
    return false;
}

void merge_order_free(struct merge_order *order)
{
    table_free(&order->spellings);
    arena_free(&order->arena);
    buf_free(&order->scratch);
}
