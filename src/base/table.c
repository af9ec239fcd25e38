/*
 * The items stand in one array, in the order of insertion. A small table is simply scanned. A
 * larger one also has slots that point at the items, found by hashing and linear probing. There is
 * a power of two of them, and at most half are in use, so a probe always ends.
 */
#include "base/table.h"

#include <assert.h>
#include <unistd.h>

#include "base/hash.h"

enum { MOST_SCANNED = 8, FIRST_SLOT_COUNT = 64 };

struct table_slot {
    uint32_t hash;
    uint32_t item; /* counted from 1; 0 marks a free slot */
};

uint64_t hash_seed(void)
{
    uint64_t word;

#ifdef HAVE_GETENTROPY
    /* One system call is less than it takes to start arc4random's generator. */
    if (getentropy(&word, sizeof word) == 0)
        return word;
#endif
    arc4random_buf(&word, sizeof word);
    return word;
}

static uint32_t hash_key(const struct table *table, struct str key)
{
    return (uint32_t)hash_bytes(table->seed, key, HASH_EXACT);
}

static struct table_item *item_in(const struct table *table, const struct table_slot *slot)
{
    return &table->items[slot->item - 1];
}

/* The slot that holds `key`, or the free one where it belongs. */
static struct table_slot *probe(const struct table *table, struct str key, uint32_t hash)
{
    for (size_t i = hash;; i++) {
        struct table_slot *slot = &table->slots[i & table->slot_mask];

        if (slot->item == 0)
            return slot;
        if (slot->hash == hash && str_eq(item_in(table, slot)->key, key))
            return slot;
    }
}

static void insert_slot(struct table *table, struct table_slot slot)
{
    size_t i = slot.hash;

    while (table->slots[i & table->slot_mask].item != 0)
        i++;
    table->slots[i & table->slot_mask] = slot;
}

static void start_hashing(struct table *table)
{
    table->seed = hash_seed();
    table->slots = mem_zeroed(FIRST_SLOT_COUNT, sizeof *table->slots);
    table->slot_mask = FIRST_SLOT_COUNT - 1;
    for (uint32_t i = 0; i < table->count; i++)
        insert_slot(table, (struct table_slot){hash_key(table, table->items[i].key), i + 1});
}

static void double_slots(struct table *table)
{
    struct table_slot *old = table->slots;
    size_t old_count = table->slot_mask + 1;

    assert(table->count < UINT32_MAX / 2);
    table->slots = mem_zeroed(old_count * 2, sizeof *table->slots);
    table->slot_mask = old_count * 2 - 1;
    for (size_t i = 0; i < old_count; i++)
        if (old[i].item != 0)
            insert_slot(table, old[i]);
    free(old);
}

struct table_item *table_find(const struct table *table, struct str key)
{
    if (table->slots != NULL) {
        const struct table_slot *slot = probe(table, key, hash_key(table, key));
        return slot->item != 0 ? item_in(table, slot) : NULL;
    }
    for (size_t i = 0; i < table->count; i++)
        if (str_eq(table->items[i].key, key))
            return &table->items[i];
    return NULL;
}

void table_prefetch(const struct table *table, struct str key)
{
    if (table->slots != NULL)
        PREFETCH(&table->slots[hash_key(table, key) & table->slot_mask]);
}

/* Finds `key`, or points a slot at the place that its item is about to take. */
static struct table_item *find_or_reserve(struct table *table, struct str key)
{
    if (table->slots == NULL && table->count < MOST_SCANNED)
        return table_find(table, key);
    if (table->slots == NULL)
        start_hashing(table);
    else if (table->count > table->slot_mask / 2)
        double_slots(table);

    uint32_t hash = hash_key(table, key);
    struct table_slot *slot = probe(table, key, hash);
    if (slot->item != 0)
        return item_in(table, slot);
    *slot = (struct table_slot){hash, (uint32_t)table->count + 1};
    return NULL;
}

struct table_item *table_put(struct table *table, struct str key, struct arena *arena, bool *added)
{
    struct table_item *item = find_or_reserve(table, key);

    if (added != NULL)
        *added = item == NULL;
    if (item != NULL)
        return item;
    if (arena != NULL)
        key = str_copy(arena, key);
    VEC_PUSH(table, (struct table_item){.key = key});
    return &VEC_LAST(table);
}

void table_free(struct table *table)
{
    free(table->items);
    free(table->slots);
    *table = (struct table){0};
}
