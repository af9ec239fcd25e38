/* A hash table that keeps its items in order of insertion. A zeroed one is empty. */
#ifndef RESQ_BASE_TABLE_H
#define RESQ_BASE_TABLE_H

#include "base/str.h"

/* A new item's value is zero. A pointer to an item holds until the next insertion. */
struct table_item {
    struct str key;

    union {
        size_t index;
        void *pointer;
    };
};

struct table {
    VEC_FIELDS(struct table_item);
    struct table_slot *slots; /* NULL while there are so few items that a scan is quicker */
    size_t slot_mask;
    uint64_t seed;
};

struct table_item *table_find(const struct table *table, struct str key);

/*
 * Finds or adds the item for `key`, and says which in `added` unless that is NULL. A new key is
 * copied into `arena`; without one, the caller's bytes must outlive the table.
 */
struct table_item *table_put(struct table *table, struct str key, struct arena *arena, bool *added);

/* Starts fetching the memory that a search for `key` will need. */
void table_prefetch(const struct table *table, struct str key);

/* The pointer stored under `key`, or NULL. */
static inline void *table_get(const struct table *table, struct str key)
{
    const struct table_item *item = table_find(table, key);

    return item != NULL ? item->pointer : NULL;
}

/* Any object without padding can be a key. */
#define TABLE_KEY(object) ((struct str){(const char *)&(object), sizeof(object)})

void table_free(struct table *table);

#endif
