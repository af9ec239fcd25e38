/*
 * Which of two entries with one name survives "xrdb -merge". xrdb tells names apart by their
 * spelling and sorts them, and Xlib then keeps the last. So "*x" beats "*.x" even if it is older.
 */
#ifndef RESQ_INPUT_MERGE_ORDER_H
#define RESQ_INPUT_MERGE_ORDER_H

#include "base/table.h"
#include "db/entry.h"

/* A zeroed one has seen no entry. */
struct merge_order {
    struct table spellings; /* for each name, the one that sorts last so far */
    struct arena arena;
};

/* Takes the next entry, and says whether an earlier one would beat it. */
bool merge_order_loses(struct merge_order *order, const struct entry *entry);

void merge_order_free(struct merge_order *order);

#endif
