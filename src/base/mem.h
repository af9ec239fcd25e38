/*
 * Allocation: blocks, arenas and growable arrays. Running out of memory ends the program, which
 * spares every caller a branch.
 */
#ifndef RESQ_BASE_MEM_H
#define RESQ_BASE_MEM_H

#include <stddef.h>
#include <stdlib.h>

/* Starts fetching memory that a loop is about to need. */
#ifdef __GNUC__
#define PREFETCH(address) __builtin_prefetch(address)
#else
#define PREFETCH(address) ((void)(address))
#endif

/* Like calloc() and reallocarray(), and released with free(). */
void *mem_zeroed(size_t count, size_t size);
void *mem_resize(void *block, size_t count, size_t size);

/* The same as mem_resize(), but it returns NULL if there is no memory. `block` then stays. */
void *mem_try_resize(void *block, size_t count, size_t size);

/*
 * Resizes a growing array, which has `used` items, to hold `*capacity` of them. If it moves to a
 * huge page, `*capacity` is raised to what fits there.
 */
void *mem_grow(void *block, size_t used, size_t *capacity, size_t size);

/* Says what limits the process's memory, as the end of a message. */
enum { MEM_LIMIT_TEXT_SIZE = 80 };

void mem_describe_limit(char text[MEM_LIMIT_TEXT_SIZE]);

/* Memory that is released all at once. A zeroed arena is ready for use. */
struct arena {
    struct arena_chunk *chunks;
    char *next;
    size_t room;
    size_t size; /* of all chunks */
};

void *arena_alloc(struct arena *arena, size_t size);
void *arena_copy(struct arena *arena, const void *data, size_t size);
void arena_free(struct arena *arena);

/* Like arena_free(), but an arena with only one chunk keeps it, to be used again. */
void arena_clear(struct arena *arena);

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/*
 * A vector is a growable array. A zeroed one is empty, and pushing may move the items.
 * VEC_FIELDS() makes a named struct a vector, and VEC() is the type of one without a name.
 */
#define VEC_FIELDS(type) \
    type *items;         \
    size_t count, capacity
#define VEC(type)         \
    struct {              \
        VEC_FIELDS(type); \
    }

/* The item is "..." so that a compound literal can have commas. `vec` is evaluated repeatedly. */
#define VEC_PUSH(vec, ...)                                                                  \
    ((vec)->items =                                                                         \
         vec_make_room((vec)->items, (vec)->count, &(vec)->capacity, sizeof *(vec)->items), \
     (vec)->items[(vec)->count] = (__VA_ARGS__), (void)(vec)->count++)

/*
 * Gives an empty vector room for the items that it will probably get. Room that stays unused costs
 * nearly nothing, while each move of a growing vector touches fresh pages.
 */
#define VEC_EXPECT(vec, expected)  \
    ((vec)->capacity = (expected), \
     (void)((vec)->items = mem_resize((vec)->items, (vec)->capacity, sizeof *(vec)->items)))

#define VEC_LAST(vec) ((vec)->items[(vec)->count - 1])
#define VEC_SORT(vec, compare) vec_sort((vec)->items, (vec)->count, sizeof *(vec)->items, compare)
#define VEC_FREE(vec) \
    (free((vec)->items), (vec)->items = NULL, (void)((vec)->count = (vec)->capacity = 0))

/* For comparison functions: negative, zero or positive as `a` is below, at or above `b`. */
#define ORDER(a, b) (((a) > (b)) - ((a) < (b)))

static inline void *vec_make_room(void *items, size_t count, size_t *capacity, size_t size)
{
    if (items != NULL && count < *capacity)
        return items;
    *capacity = count > 0 ? count * 2 : 8;
    return mem_grow(items, count, capacity, size);
}

/* qsort() must not be given the null pointer of an empty vector. */
static inline void vec_sort(void *items, size_t count, size_t size,
                            int (*compare)(const void *, const void *))
{
    if (count > 1)
        qsort(items, count, size, compare);
}

#endif
