/* Hashing, with a random seed so that no file can be built to make its keys collide. */
#ifndef RESQ_BASE_HASH_H
#define RESQ_BASE_HASH_H

#include "base/random.h"
#include "base/str.h"

/* What is set in each word before it is hashed. One bit is all that parts "A" from "a". */
#define HASH_EXACT UINT64_C(0)
#define HASH_IGNORING_CASE UINT64_C(0x2020202020202020)

static inline uint64_t hash_seed(void)
{
    return random_word();
}

static inline uint64_t hash_stir(uint64_t state, uint64_t word)
{
    state ^= word;
    state = (state ^ state >> 32) * UINT64_C(0x9e3779b97f4a7c15);
    return state ^ state >> 29;
}

static inline uint64_t hash_load(const char *high, const char *low)
{
    uint32_t halves[2];

    memcpy(&halves[0], high, sizeof *halves);
    memcpy(&halves[1], low, sizeof *halves);
    return (uint64_t)halves[0] << 32 | halves[1];
}

/* Four loads that may overlap cover any 4 to 16 bytes, with no branch on their number. */
static inline uint64_t hash_short(uint64_t state, struct str key, uint64_t blur)
{
    const char *last = key.ptr + key.len - 4;
    size_t inward = key.len / 8 * 4;

    return hash_stir(hash_stir(state, hash_load(key.ptr, last) | blur),
                     hash_load(key.ptr + inward, last - inward) | blur);
}

static inline uint64_t hash_bytes(uint64_t seed, struct str key, uint64_t blur)
{
    uint64_t state = seed * (2 * key.len + 1);

    if (key.len < 4) {
        const char padded[4] = {str_at(key, 0), str_at(key, 1), str_at(key, 2)};
        return hash_short(state, (struct str){padded, sizeof padded}, blur);
    }
    /* The extra stir keeps a block from undoing what was done to the one before it. */
    for (; key.len > 16; key = str_skip(key, 12))
        state = hash_stir(hash_short(state, str_head(key, 12), blur), seed);
    return hash_short(state, key, blur);
}

#endif
