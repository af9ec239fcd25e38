/*
 * An arena hands out pieces of a chunk until it is used up, and then takes a new chunk. Nothing is
 * freed but the whole arena, so an allocation is little more than an addition. The first chunks are
 * small, which lets the many arenas that stay nearly empty share a page.
 *
 * The first touch of a page stops the process while the kernel supplies it, and that is most of the
 * cost of a short run. Where the system has huge pages, one of them saves 511 such stops.
 */
#include "base/mem.h"

#include <stdalign.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include "base/bounds.h"

enum {
    HUGE_PAGE = 2 * 1024 * 1024,
    SMALL_CHUNK = 1024,
    GREATEST_CHUNK = 8 * HUGE_PAGE,
    MOST_ON_SMALL_PAGES = 64 * 1024, /* an arena that outgrows this goes on with huge pages */
    LEAST_MOVED = 128 * 1024,        /* and so does an array that has grown to this */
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

static size_t round_up(size_t size, size_t unit)
{
    return (size + unit - 1) / unit * unit;
}

static void advise_huge_pages(void *block, size_t size)
{
#ifdef MADV_HUGEPAGE
    size_t into_page = (uintptr_t)block % (size_t)sysconf(_SC_PAGESIZE);

    madvise((char *)block - into_page, size + into_page, MADV_HUGEPAGE);
#else
    (void)block;
    (void)size;
#endif
}

/* A block of twice the size holds a whole huge page, wherever it starts. */
static void *with_huge_pages(void *block, size_t size)
{
    if (size / 2 >= HUGE_PAGE)
        advise_huge_pages(block, size);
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

/* Even a small block takes a whole huge page. It can be released with free(). */
static void *alloc_huge(size_t size)
{
    void *block;

    size = round_up(size, HUGE_PAGE);
    if (posix_memalign(&block, HUGE_PAGE, size) != 0)
        return checked(malloc(size));
    advise_huge_pages(block, size);
    return block;
}

void *mem_grow(void *block, size_t used, size_t *capacity, size_t size)
{
    bool fits_huge_page = *capacity <= HUGE_PAGE / size;

    if (used * size < LEAST_MOVED || !fits_huge_page)
        return mem_resize(block, *capacity, size);

    void *larger = memcpy(alloc_huge(HUGE_PAGE), block, used * size);
    free(block);
    *capacity = HUGE_PAGE / size;
    return larger;
}

static char *add_chunk(struct arena *arena, size_t size)
{
    struct arena_chunk *chunk = size < HUGE_PAGE / 2 ? checked(malloc(size)) : alloc_huge(size);

    chunk->older = arena->chunks;
    arena->chunks = chunk;
    arena->size += size;
    return chunk->data;
}

/* The size of the next chunk, when a block of `size` bytes does not fit into the current one. */
static size_t next_chunk_size(const struct arena *arena, size_t size)
{
    size_t total = arena->size + size;

    if (total <= MOST_ON_SMALL_PAGES)
        return SMALL_CHUNK;
    return total < GREATEST_CHUNK ? round_up(total, HUGE_PAGE) : GREATEST_CHUNK;
}

void *arena_alloc(struct arena *arena, size_t size)
{
    size = round_up(size, ALIGNMENT);
    if (size > arena->room || arena->next == NULL) {
        size_t chunk_size = next_chunk_size(arena, size);

        /* A large block gets its own chunk, so that the current one is not abandoned. */
        if (size > chunk_size / 2)
            return add_chunk(arena, sizeof(struct arena_chunk) + size);
        arena->next = add_chunk(arena, chunk_size);
        arena->room = chunk_size - sizeof(struct arena_chunk);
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

void arena_clear(struct arena *arena)
{
    bool has_one_chunk = arena->next != NULL && arena->chunks->older == NULL;

    if (has_one_chunk) {
        arena->next = arena->chunks->data;
        arena->room = arena->size - sizeof(struct arena_chunk);
    } else {
        arena_free(arena);
    }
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
