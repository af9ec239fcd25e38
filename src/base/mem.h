/* Allocation. Running out of memory ends the program, which spares every caller a branch. */
#ifndef RESQ_BASE_MEM_H
#define RESQ_BASE_MEM_H

#include <stddef.h>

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

#endif
