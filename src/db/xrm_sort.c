/*
 * Following a million pointers to their names for every comparison would spend the time on cache
 * misses. So eight bytes of each name are copied beside its pointer, as one number, and the numbers
 * are sorted. Each run of equal numbers is then sorted again by the next eight bytes.
 */
#include "db/xrm_sort.h"

#include <limits.h>

enum {
    FEW_KEYS = 8,        /* so few that comparing their whole names is as quick */
    MANY_KEYS = 64,      /* so many that counting them is quicker than comparing them */
    DEEPEST_OFFSET = 64, /* names that agree this far are compared whole, to bound the recursion */
};

static int compare_bytes(const void *left, const void *right)
{
    const struct xrm_sort_key *a = left, *b = right;

    return ORDER(a->bytes, b->bytes);
}

static int compare_names(const void *left, const void *right)
{
    const struct xrm_sort_key *a = left, *b = right;
    int order = str_compare(a->entry->name, b->entry->name);

    return order != 0 ? order : ORDER(a->entry, b->entry);
}

/* The first byte is the highest, so that the numbers are in the order of the names. */
static uint64_t bytes_at(struct str name, size_t offset)
{
    uint64_t bytes = 0;

    for (size_t i = 0; i < sizeof bytes; i++)
        bytes = (bytes << CHAR_BIT) | (unsigned char)str_at(name, offset + i);
    return bytes;
}

static void load_bytes(struct xrm_sort_key *keys, size_t count, size_t offset)
{
    for (size_t i = 0; i < count; i++)
        keys[i].bytes = bytes_at(keys[i].entry->name, offset);
}

static unsigned byte_of(uint64_t bytes, unsigned shift)
{
    return (unsigned char)(bytes >> shift);
}

/* One pass of a radix sort: orders the keys by one byte, and otherwise leaves their order. */
static void distribute(const struct xrm_sort_key *from, struct xrm_sort_key *to, size_t count,
                       unsigned shift)
{
    size_t sizes[UCHAR_MAX + 1] = {0};
    struct xrm_sort_key *places[UCHAR_MAX + 1];

    for (size_t i = 0; i < count; i++)
        sizes[byte_of(from[i].bytes, shift)]++;
    for (size_t byte = 0; byte < COUNT_OF(sizes); byte++) {
        places[byte] = to;
        to += sizes[byte];
    }
    for (size_t i = 0; i < count; i++)
        *places[byte_of(from[i].bytes, shift)]++ = from[i];
}

/* Goes from the last byte to the first, and passes over those that are the same in all keys. */
static void radix_sort(struct xrm_sort_key *keys, struct xrm_sort_key *spare, size_t count)
{
    struct xrm_sort_key *sorted = keys;
    uint64_t varying = 0;

    for (size_t i = 0; i < count; i++)
        varying |= keys[i].bytes ^ keys[0].bytes;
    for (unsigned shift = 0; shift < sizeof varying * CHAR_BIT; shift += CHAR_BIT) {
        struct xrm_sort_key *other = sorted == keys ? spare : keys;

        if (byte_of(varying, shift) == 0)
            continue;
        distribute(sorted, other, count, shift);
        sorted = other;
    }
    if (sorted != keys)
        memcpy(keys, sorted, count * sizeof *keys);
}

/* The names of all the keys agree before `offset`. `spare` has room for as many keys. */
static void sort_from(struct xrm_sort_key *keys, struct xrm_sort_key *spare, size_t count,
                      size_t offset)
{
    size_t start = 0;

    if (count <= FEW_KEYS || offset >= DEEPEST_OFFSET) {
        vec_sort(keys, count, sizeof *keys, compare_names);
        return;
    }
    load_bytes(keys, count, offset);
    if (count >= MANY_KEYS)
        radix_sort(keys, spare, count);
    else
        vec_sort(keys, count, sizeof *keys, compare_bytes);
    while (start < count) {
        size_t end = start + 1;

        while (end < count && keys[end].bytes == keys[start].bytes)
            end++;
        sort_from(keys + start, spare, end - start, offset + sizeof keys->bytes);
        start = end;
    }
}

void xrm_sort_by_name(struct xrm_sort_key *keys, size_t count)
{
    struct xrm_sort_key *spare = mem_resize(NULL, count, sizeof *spare);

    sort_from(keys, spare, count, 0);
    free(spare);
}
