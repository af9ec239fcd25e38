#include "base/mem.h"

#include <stdalign.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum {
    LEAST_HUGE = 4 << 20,
    FIRST_CHUNK_SIZE = 2 * 1024,
    CHUNK_SIZE = 64 * 1024,
    ALIGNMENT = alignof(void *) > 8 ? alignof(void *) : 8
};

struct arena_chunk {
    struct arena_chunk *older;
    alignas(ALIGNMENT) char data[];
};

static void *checked(void *block)
{
    if (block == NULL) {
        fputs("resq: error: out of memory: the input needs more than this process's limit\n",
              stderr);
        _Exit(2);
    }
    return block;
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

void *mem_zeroed(size_t count, size_t size)
{
    return with_huge_pages(checked(calloc(count > 0 ? count : 1, size)), count * size);
}

void *mem_resize(void *block, size_t count, size_t size)
{
    return with_huge_pages(checked(reallocarray(block, count > 0 ? count : 1, size)), count * size);
}

static char *add_chunk(struct arena *arena, size_t size)
{
    struct arena_chunk *chunk = checked(malloc(sizeof *chunk + size));

    chunk->older = arena->chunks;
    arena->chunks = chunk;
    return chunk->data;
}

void *arena_alloc(struct arena *arena, size_t size)
{
    size = (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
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

    return size > 0 ? memcpy(block, data, size) : block;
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
