/*
 * Hashing, with a random seed so that no file can be built to make its keys collide.
 *
 * Keys are short names, and hashing them is much of the cost of loading a large file. So they are
 * read in 64-bit words instead of byte by byte, and all of this is inline.
 */
#ifndef RESQ_BASE_HASH_H
#define RESQ_BASE_HASH_H

#include "base/random.h"
#include "base/str.h"

/* Bits to ignore, which are set in each word before it is hashed. "A" and "a" differ in one. */
#define HASH_EXACT UINT64_C(0)
#define HASH_IGNORING_CASE UINT64_C(0x2020202020202020)

static inline uint64_t hash_seed(void)
{
    return random_word();
}

/* Mixes a word in. The multiplier is 2^64 over the golden ratio, which spreads bits evenly. */
static inline uint64_t hash_stir(uint64_t state, uint64_t word)
{
    state ^= word;
    state ^= state >> 32;
    state *= UINT64_C(0x9e3779b97f4a7c15);
    state ^= state >> 29;
    return state;
}

/* A word made of the four bytes at `high` and the four at `low`. */
static inline uint64_t hash_load(const char *high, const char *low)
{
    uint32_t high_half;
    uint32_t low_half;

    memcpy(&high_half, high, sizeof high_half);
    memcpy(&low_half, low, sizeof low_half);
    return ((uint64_t)high_half << 32) | low_half;
}

/* Four loads that may overlap cover any 4 to 16 bytes, with no branch on their number. */
static inline uint64_t hash_short(uint64_t state, struct str key, uint64_t ignored_bits)
{
    const char *first = key.ptr;
    const char *last = key.ptr + key.len - 4;
    size_t inward = key.len / 8 * 4;
    uint64_t outer = hash_load(first, last);
    uint64_t inner = hash_load(first + inward, last - inward);

    state = hash_stir(state, outer | ignored_bits);
    return hash_stir(state, inner | ignored_bits);
}

static inline uint64_t hash_bytes(uint64_t seed, struct str key, uint64_t ignored_bits)
{
    /* A block of 12 leaves at least 5 bytes of a longer key, which is enough for hash_short(). */
    enum { SHORTEST = 4, BLOCK = 12, LONGEST = 16 };

    uint64_t state = seed * (2 * key.len + 1);

    if (key.len < SHORTEST) {
        const char padded[SHORTEST] = {str_at(key, 0), str_at(key, 1), str_at(key, 2)};
        return hash_short(state, (struct str){padded, sizeof padded}, ignored_bits);
    }
    while (key.len > LONGEST) {
        state = hash_short(state, str_head(key, BLOCK), ignored_bits);
        /* The extra stir keeps a block from undoing what was done to the one before it. */
        state = hash_stir(state, seed);
        key = str_skip(key, BLOCK);
    }
    return hash_short(state, key, ignored_bits);
}

#endif
