/* Allocation: checked calls, the growable array, and arenas for things that die together.
 *
 * These never return NULL. Running out of memory ends the process with exit code 2, which is the
 * one place where the library does not hand an error back. */
#ifndef MRP_BASE_MEMORY_H
#define MRP_BASE_MEMORY_H

#include <stddef.h>

#define MRP_COUNT(array) ((int)(sizeof(array) / sizeof *(array)))
#define MRP_MIN(a, b) ((a) < (b) ? (a) : (b))
#define MRP_MAX(a, b) ((a) > (b) ? (a) : (b))

/* `count` zeroed items. The caller frees them. */
void *mrp_alloc(size_t count, size_t size) __attribute__((returns_nonnull));
void *mrp_resize(void *items, size_t count, size_t size) __attribute__((returns_nonnull));
void *mrp_copy(const void *items, size_t count, size_t size) __attribute__((returns_nonnull));
#define MRP_NEW(type, count) ((type *)mrp_alloc((size_t)(count), sizeof(type)))

/* A growable array. All zeros is empty, and free(array.at) releases it. */
#define MRP_ARRAY(type)                                                                            \
    struct {                                                                                       \
        type *at;                                                                                  \
        int count, capacity;                                                                       \
    }
typedef MRP_ARRAY(int) MrpInts;
typedef MRP_ARRAY(double) MrpReals;
typedef MRP_ARRAY(const char *) MrpWords;

void *mrp_grow(void *items, int *capacity, int needed, size_t size)
    __attribute__((returns_nonnull));

/* Makes room for `needed` items, which may move them. New room is not zeroed. */
#define MRP_RESERVE(array, needed)                                                                 \
    ((void)((needed) > (array)->capacity &&                                                        \
            ((array)->at =                                                                         \
                 mrp_grow((array)->at, &(array)->capacity, (needed), sizeof *(array)->at))))

/* Appends a value, which must not itself read the array's count. */
#define MRP_PUSH(array, ...)                                                                       \
    (MRP_RESERVE(array, (array)->count + 1), (void)((array)->at[(array)->count++] = (__VA_ARGS__)))

/* qsort that also takes an empty array at NULL. */
void mrp_sort(void *items, int count, size_t size, int (*compare)(const void *, const void *));
#define MRP_SORT(array, compare) mrp_sort((array)->at, (array)->count, sizeof *(array)->at, compare)
#define MRP_COMPARE(a, b) (((a) > (b)) - ((a) < (b)))

/* Owns all that is allocated from it, until mrp_arena_free. All zeros is empty. */
typedef struct {
    struct MrpArenaBlock *block;
    size_t used, size;
} MrpArena;

void *mrp_arena_alloc(MrpArena *arena, size_t count, size_t size) __attribute__((returns_nonnull));
void *mrp_arena_copy(MrpArena *arena, const void *items, size_t count, size_t size)
    __attribute__((returns_nonnull));
char *mrp_arena_string(MrpArena *arena, const char *text) __attribute__((returns_nonnull));
/* Hands all that `other` owns to `arena`. */
void mrp_arena_absorb(MrpArena *arena, MrpArena *other);
void mrp_arena_free(MrpArena *arena);
#define MRP_ARENA_NEW(arena, type, count)                                                          \
    ((type *)mrp_arena_alloc((arena), (size_t)(count), sizeof(type)))

#endif
