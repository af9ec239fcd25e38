#include "input/merge_order.h"

#include "db/xrm_spelling.h"

bool merge_order_loses(struct merge_order *order, const struct entry *entry)
{
    if ((entry->flags & ENTRY_UNTAKEN) != 0)
        return true;

    struct str spelling = xrm_spelling(entry);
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
}
