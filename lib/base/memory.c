#include "base/memory.h"

#include <limits.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { ARENA_BLOCK_BYTES = 1 << 16, ARENA_ALIGNMENT = 8, FIRST_CAPACITY = 8 };

struct MrpArenaBlock {
    struct MrpArenaBlock *older;
    _Alignas(ARENA_ALIGNMENT) char bytes[];
};

static _Noreturn void out_of_memory(void)
{
    fputs("mrp: out of memory: use fewer candidates or lightpaths, or allow more memory\n", stderr);
    _Exit(2);
}

static size_t total_bytes(size_t count, size_t size)
{
    if (size > 0 && count > SIZE_MAX / 2 / size)
        out_of_memory();
    return MRP_MAX(count * size, 1);
}

void *mrp_alloc(size_t count, size_t size)
{
    void *items = calloc(total_bytes(count, size), 1);
    if (!items)
        out_of_memory();
    return items;
}

void *mrp_resize(void *items, size_t count, size_t size)
{
    void *moved = realloc(items, total_bytes(count, size));
    if (!moved)
        out_of_memory();
    return moved;
}

void *mrp_copy(const void *items, size_t count, size_t size)
{
    void *copy = mrp_resize(NULL, count, size);
    return count > 0 ? memcpy(copy, items, count * size) : copy;
}

void *mrp_grow(void *items, int *capacity, int needed, size_t size)
{
    if (needed > INT_MAX / 2)
        out_of_memory();
    *capacity = MRP_MAX(MRP_MAX(needed, FIRST_CAPACITY), *capacity + *capacity / 2);
    return mrp_resize(items, (size_t)*capacity, size);
}

void mrp_sort(void *items, int count, size_t size, int (*compare)(const void *, const void *))
{
    if (count > 1)
        qsort(items, (size_t)count, size, compare);
}

void *mrp_arena_alloc(MrpArena *arena, size_t count, size_t size)
{
    size_t bytes = (total_bytes(count, size) + ARENA_ALIGNMENT - 1) & -(size_t)ARENA_ALIGNMENT;
    if (!arena->block || bytes > arena->size - arena->used) {
        size_t room = MRP_MAX(bytes, ARENA_BLOCK_BYTES);
        struct MrpArenaBlock *block = mrp_alloc(1, sizeof *block + room);
        block->older = arena->block;
        *arena = (MrpArena){.block = block, .size = room};
    }
    arena->used += bytes;
    return arena->block->bytes + arena->used - bytes;
}

void *mrp_arena_copy(MrpArena *arena, const void *items, size_t count, size_t size)
{
    void *copy = mrp_arena_alloc(arena, count, size);
    return count > 0 ? memcpy(copy, items, count * size) : copy;
}

char *mrp_arena_string(MrpArena *arena, const char *text)
{
    return mrp_arena_copy(arena, text, strlen(text) + 1, 1);
}

void mrp_arena_absorb(MrpArena *arena, MrpArena *other)
{
    struct MrpArenaBlock **oldest = &arena->block;
    while (*oldest)
        oldest = &(*oldest)->older;
    *oldest = other->block;
    *other = (MrpArena){0};
}

void mrp_arena_free(MrpArena *arena)
{
    while (arena->block) {
        struct MrpArenaBlock *older = arena->block->older;
        free(arena->block);
        arena->block = older;
    }
    *arena = (MrpArena){0};
}
