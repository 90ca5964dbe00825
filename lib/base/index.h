/* Numbers distinct keys 0, 1, 2... in the order that they are first seen: the one hash table.
 * A key is any run of bytes, and the index keeps its own copy. All zeros is an empty index. */
#ifndef MRP_BASE_INDEX_H
#define MRP_BASE_INDEX_H

#include <stdint.h>

#include "base/memory.h"

typedef struct {
    const void *bytes; /* followed by a NUL, so a name reads as a string */
    size_t size;
    uint64_t hash;
} MrpKey;

typedef struct {
    MRP_ARRAY(MrpKey) keys; /* by number */
    int *bucket;            /* a number plus one, or 0 */
    int bucket_count;
    MrpArena arena;
} MrpIndex;

/* The key's number. It is new if that equals `keys.count` from before the call. */
int mrp_index_add(MrpIndex *index, const void *bytes, size_t size);
int mrp_index_add_name(MrpIndex *index, const char *name);

/* The key's number, or -1. */
int mrp_index_find(const MrpIndex *index, const void *bytes, size_t size);
int mrp_index_find_name(const MrpIndex *index, const char *name);

void mrp_index_free(MrpIndex *index);

#endif
