/* Growable arrays. A zeroed one is empty; pushing may move the items. */
#ifndef RESQ_BASE_VEC_H
#define RESQ_BASE_VEC_H

#include <stdlib.h>

#include "base/mem.h"

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* VEC_FIELDS() makes a named struct a vector, and VEC() is the type of one without a name. */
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
