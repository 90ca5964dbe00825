#include "trail/place_cache.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/random.h"

/* An answer with more changes than this is not remembered, which keeps an entry to 32 bytes. */
enum { MOST_CHANGES = 11, NO_PLACEMENT = -1 };

/* The question is known by its hash alone. The caller checks every signal afterwards. */
typedef struct MrpPlaceEntry {
    uint64_t hash;
    int16_t count;
    uint16_t change[MOST_CHANGES]; /* the step along the arc * MRP_REGEN_KINDS + the regenerator */
} Entry;

typedef struct {
    const MrpRoute *route;
    int from, span_count;
    MrpRegen *regen;
} Question;

void mrp_place_cache_init(MrpPlaceCache *cache, const MrpModel *model, const MrpTrailTally *tally,
                          int size)
{
    *cache = (MrpPlaceCache){.tally = tally};
    mrp_quick_placer_init(&cache->quick, model, &tally->problem->network);
    while (cache->mask < (uint64_t)size)
        cache->mask = 2 * cache->mask + 1;
    cache->entries = MRP_NEW(Entry, cache->mask + 1);
}

void mrp_place_cache_free(MrpPlaceCache *cache)
{
    mrp_quick_placer_free(&cache->quick);
    free(cache->entries);
    free(cache->prices.at);
    free(cache->spans.at);
    free(cache->regen.at);
}

static int position_of(const Question *question, int step)
{
    int position = question->from + step;
    return position < question->route->span_count ? position
                                                  : position - question->route->span_count;
}

static uint64_t hash_of(const MrpTrailTally *tally, const Question *question)
{
    uint64_t hash = 1;
    for (int step = 0; step < question->span_count; step++) {
        int p = position_of(question, step);
        uint64_t word = (uint64_t)question->route->span[p] << 8;
        if (step > 0)
            word |= question->regen[p] | mrp_full_pools(tally, question->route->site[p]) << 2;
        hash = (hash ^ word) * UINT64_C(0x9e3779b97f4a7c15);
        hash ^= hash >> 29;
    }
    return mrp_scramble(hash);
}

static MrpPrices upgrade_prices(const MrpTrailTally *tally, int site, MrpRegen present)
{
    MrpPrices prices;
    for (int kind = 0; kind < MRP_REGEN_KINDS; kind++) {
        MrpRegen regen = (MrpRegen)kind;
        double more = mrp_regen_price(tally, site, regen) - tally->problem->model.energy[present];
        prices.of[regen] = regen < present ? HUGE_VAL : regen == present ? 0 : MRP_MAX(more, 0);
    }
    return prices;
}

/* Leaves the answer in the cache's own `regen`, by step. */
static bool place(MrpPlaceCache *cache, const Question *question)
{
    int count = question->span_count;
    MRP_RESERVE(&cache->prices, count + 1);
    MRP_RESERVE(&cache->spans, count);
    MRP_RESERVE(&cache->regen, count + 1);
    for (int step = 0; step < count; step++) {
        int p = position_of(question, step);
        cache->spans.at[step] = question->route->span[p];
        cache->prices.at[step] =
            upgrade_prices(cache->tally, question->route->site[p], question->regen[p]);
    }
    return !isinf(mrp_place_quickly(&cache->quick, cache->spans.at, count, cache->prices.at,
                                    cache->regen.at));
}

static void apply_and_remember(const MrpPlaceCache *cache, const Question *question, Entry *entry)
{
    for (int step = 1; step < question->span_count; step++) {
        MrpRegen *regen = &question->regen[position_of(question, step)];
        if (*regen == cache->regen.at[step])
            continue;
        *regen = cache->regen.at[step];
        int change = step * MRP_REGEN_KINDS + *regen;
        if (entry->count < MOST_CHANGES && change <= UINT16_MAX)
            entry->change[entry->count++] = (uint16_t)change;
        else
            entry->hash = 0;
    }
}

bool mrp_strengthen_arc(MrpPlaceCache *cache, const MrpRoute *route, int from, int span_count,
                        MrpRegen *regen)
{
    Question question = {route, from, span_count, regen};
    uint64_t hash = hash_of(cache->tally, &question);
    Entry *entry = &cache->entries[hash & cache->mask];
    cache->quick.work += span_count;
    if (entry->hash == hash) {
        for (int i = 0; i < entry->count; i++)
            regen[position_of(&question, entry->change[i] / MRP_REGEN_KINDS)] =
                (MrpRegen)(entry->change[i] % MRP_REGEN_KINDS);
    } else if (place(cache, &question)) {
        *entry = (Entry){.hash = hash};
        apply_and_remember(cache, &question, entry);
    } else {
        *entry = (Entry){.hash = hash, .count = NO_PLACEMENT};
    }
    return entry->count != NO_PLACEMENT;
}
