#include "base/index.h"

#include <stdlib.h>
#include <string.h>

#include "base/random.h"

static MrpKey make_key(const void *bytes, size_t size)
{
    uint64_t hash = size;
    for (size_t at = 0; at < size; at += sizeof hash) {
        uint64_t chunk = 0;
        memcpy(&chunk, (const char *)bytes + at, MRP_MIN(sizeof chunk, size - at));
        hash = mrp_scramble(hash ^ chunk);
    }
    return (MrpKey){bytes, size, hash};
}

/* The bucket that holds `key`, or the empty one where it belongs. */
static int *bucket_of(const MrpIndex *index, MrpKey key)
{
    uint64_t mask = (uint64_t)index->bucket_count - 1;
    for (uint64_t at = key.hash & mask;; at = (at + 1) & mask) {
        if (index->bucket[at] == 0)
            return &index->bucket[at];
        const MrpKey *held = &index->keys.at[index->bucket[at] - 1];
        if (held->hash == key.hash && held->size == key.size &&
            memcmp(held->bytes, key.bytes, key.size) == 0)
            return &index->bucket[at];
    }
}

static void double_buckets(MrpIndex *index)
{
    free(index->bucket);
    index->bucket_count = MRP_MAX(16, 2 * index->bucket_count);
    index->bucket = MRP_NEW(int, index->bucket_count);
    for (int i = 0; i < index->keys.count; i++)
        *bucket_of(index, index->keys.at[i]) = i + 1;
}

int mrp_index_add(MrpIndex *index, const void *bytes, size_t size)
{
    if (2 * index->keys.count >= index->bucket_count)
        double_buckets(index);
    MrpKey key = make_key(bytes, size);
    int *bucket = bucket_of(index, key);
    if (*bucket == 0) {
        key.bytes = memcpy(mrp_arena_alloc(&index->arena, size + 1, 1), bytes, size);
        MRP_PUSH(&index->keys, key);
        *bucket = index->keys.count;
    }
    return *bucket - 1;
}

int mrp_index_add_name(MrpIndex *index, const char *name)
{
    return mrp_index_add(index, name, strlen(name));
}

int mrp_index_find(const MrpIndex *index, const void *bytes, size_t size)
{
    return index->bucket ? *bucket_of(index, make_key(bytes, size)) - 1 : -1;
}

int mrp_index_find_name(const MrpIndex *index, const char *name)
{
    return mrp_index_find(index, name, strlen(name));
}

void mrp_index_free(MrpIndex *index)
{
    free(index->keys.at);
    free(index->bucket);
    mrp_arena_free(&index->arena);
    *index = (MrpIndex){0};
}
