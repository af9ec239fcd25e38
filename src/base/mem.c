/*
 * An arena hands out pieces of a chunk until it is used up, and then takes a new chunk. Nothing is
 * freed but the whole arena, so an allocation is little more than an addition.
 */
#include "base/mem.h"

#include <stdalign.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include "base/bounds.h"

enum {
    LEAST_HUGE = 4 * 1024 * 1024, /* the smallest block that is worth huge pages */
    FIRST_CHUNK_SIZE = 2 * 1024,
    CHUNK_SIZE = 64 * 1024,
    ALIGNMENT = alignof(void *) > 8 ? alignof(void *) : 8
};

struct arena_chunk {
    struct arena_chunk *older;
    alignas(ALIGNMENT) char data[];
};

/* The lower of the two limits that can make an allocation fail. */
static rlim_t memory_limit(void)
{
    rlim_t lowest = RLIM_INFINITY;
    struct rlimit limit;

    if (getrlimit(RLIMIT_DATA, &limit) == 0)
        lowest = limit.rlim_cur;
#ifdef RLIMIT_AS
    if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur < lowest)
        lowest = limit.rlim_cur;
#endif
    return lowest;
}

void mem_describe_limit(char text[MEM_LIMIT_TEXT_SIZE])
{
    rlim_t limit = memory_limit();

    if (limit == RLIM_INFINITY)
        snprintf(text, MEM_LIMIT_TEXT_SIZE, "the system will give");
    else
        snprintf(text, MEM_LIMIT_TEXT_SIZE, "this process's limit of %ju MiB",
                 (uintmax_t)limit / MEBIBYTE);
}

static void *checked(void *block)
{
    char limit[MEM_LIMIT_TEXT_SIZE];

    if (block != NULL)
        return block;
    mem_describe_limit(limit);
    fprintf(stderr, "resq: error: out of memory: the input needs more than %s\n", limit);
    _Exit(2);
}

/* A large array is visited at random, and small pages would make most visits miss the TLB. */
static void *with_huge_pages(void *block, size_t size)
{
#ifdef MADV_HUGEPAGE
    if (size >= LEAST_HUGE) {
        size_t into_page = (uintptr_t)block % (size_t)sysconf(_SC_PAGESIZE);
        madvise((char *)block - into_page, size + into_page, MADV_HUGEPAGE);
    }
#else
    (void)size;
#endif
    return block;
}

/* For a size of zero, malloc() may return NULL, which would look like a failure. */
static size_t at_least_one(size_t count)
{
    return count > 0 ? count : 1;
}

void *mem_zeroed(size_t count, size_t size)
{
    void *block = checked(calloc(at_least_one(count), size));

    return with_huge_pages(block, count * size);
}

void *mem_try_resize(void *block, size_t count, size_t size)
{
    block = reallocarray(block, at_least_one(count), size);
    return block != NULL ? with_huge_pages(block, count * size) : NULL;
}

void *mem_resize(void *block, size_t count, size_t size)
{
    return checked(mem_try_resize(block, count, size));
}

static char *add_chunk(struct arena *arena, size_t size)
{
    struct arena_chunk *chunk = checked(malloc(sizeof *chunk + size));

    chunk->older = arena->chunks;
    arena->chunks = chunk;
    return chunk->data;
}

static size_t round_up_to_alignment(size_t size)
{
    return (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
}

void *arena_alloc(struct arena *arena, size_t size)
{
    size = round_up_to_alignment(size);
    if (size > arena->room || arena->next == NULL) {
        /* Many arenas stay nearly empty, and small first chunks let them share a page. */
        size_t chunk_size = arena->next == NULL ? FIRST_CHUNK_SIZE : CHUNK_SIZE;

        /* A large block gets its own chunk, so that the current one is not abandoned. */
        if (size > chunk_size / 4)
            return add_chunk(arena, size);
        arena->next = add_chunk(arena, chunk_size);
        arena->room = chunk_size;
    }
    void *block = arena->next;
    arena->next += size;
    arena->room -= size;
    return block;
}

void *arena_copy(struct arena *arena, const void *data, size_t size)
{
    void *block = arena_alloc(arena, size);

    if (size > 0)
        memcpy(block, data, size);
    return block;
}

void arena_free(struct arena *arena)
{
    while (arena->chunks != NULL) {
        struct arena_chunk *chunk = arena->chunks;
        arena->chunks = chunk->older;
        free(chunk);
    }
    *arena = (struct arena){0};
}
