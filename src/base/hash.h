/*
 * Hashing, with a random seed so that no file can be built to make its keys collide.
 *
 * Keys are short names, and hashing them is much of the cost of loading a large file. So they are
 * read in 64-bit words instead of byte by byte, and all of this is inline.
 */
#ifndef RESQ_BASE_HASH_H
#define RESQ_BASE_HASH_H

#include "base/str.h"

/* Bits to ignore, which are set in each word before it is hashed. "A" and "a" differ in one. */
#define HASH_EXACT UINT64_C(0)
#define HASH_IGNORING_CASE UINT64_C(0x2020202020202020)

/* 2^64 over the golden ratio, which spreads bits evenly. */
#define HASH_MULTIPLIER UINT64_C(0x9e3779b97f4a7c15)

/* A number that no other process can predict. */
uint64_t hash_seed(void);

/* Mixes a word in. */
static inline uint64_t hash_stir(uint64_t state, uint64_t word)
{
    state ^= word;
    state ^= state >> 32;
    state *= HASH_MULTIPLIER;
    state ^= state >> 29;
    return state;
}

/* Multiplies two words, and lays the upper half of the product over the lower. */
static inline uint64_t hash_fold(uint64_t a, uint64_t b)
{
#ifdef __SIZEOF_INT128__
    __uint128_t product = (__uint128_t)a * b;

    return (uint64_t)product ^ (uint64_t)(product >> 64);
#else
    /* Where that is not one instruction, this mixes as well. */
    return hash_stir(hash_stir(0, a), b);
#endif
}

static inline uint64_t hash_load(const char *bytes)
{
    uint64_t word;

    memcpy(&word, bytes, sizeof word);
    return word;
}

/* A word made of the four bytes at `high` and the four at `low`. */
static inline uint64_t hash_load_halves(const char *high, const char *low)
{
    uint32_t high_half;
    uint32_t low_half;

    memcpy(&high_half, high, sizeof high_half);
    memcpy(&low_half, low, sizeof low_half);
    return ((uint64_t)high_half << 32) | low_half;
}

static inline uint64_t hash_bytes(uint64_t seed, struct str key, uint64_t ignored_bits)
{
    enum { HALF = 4, WORD = 8, STEP = 16 };

    /* Both factors of each product hide behind the seed, so no key can make one of them zero. */
    uint64_t state = seed * (2 * key.len + 3);
    uint64_t first;
    uint64_t second;

    if (key.len > STEP) {
        const char *last = key.ptr + key.len - STEP;

        for (const char *step = key.ptr; step < last; step += STEP)
            state = hash_fold((hash_load(step) | ignored_bits) ^ seed,
                              (hash_load(step + WORD) | ignored_bits) ^ state);
        first = hash_load(last);
        second = hash_load(last + WORD);
    } else if (key.len >= HALF) {
        /* Four loads that may overlap cover any 4 to 16 bytes, with no branch on their number. */
        const char *last = key.ptr + key.len - HALF;
        size_t inward = key.len / WORD * HALF;

        first = hash_load_halves(key.ptr, last);
        second = hash_load_halves(key.ptr + inward, last - inward);
    } else {
        first = (uint64_t)(unsigned char)str_at(key, 0) << 8 | (unsigned char)str_at(key, 1);
        second = (unsigned char)str_at(key, 2);
    }
    state = hash_fold((first | ignored_bits) ^ seed, (second | ignored_bits) ^ state);

    /* One product spreads similar keys badly under some seeds. */
    return hash_fold(state, HASH_MULTIPLIER);
}

#endif
