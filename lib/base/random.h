/* Seeded random numbers (SplitMix64), the same on every platform and library version. */
#ifndef MRP_BASE_RANDOM_H
#define MRP_BASE_RANDOM_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uint64_t state;
} MrpRandom;

/* A bijection under which near inputs give unrelated outputs. */
static inline uint64_t mrp_scramble(uint64_t bits)
{
    bits = (bits ^ bits >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    bits = (bits ^ bits >> 27) * UINT64_C(0x94d049bb133111eb);
    return bits ^ bits >> 31;
}

/* One seed has many independent sequences, told apart by `sequence`. */
static inline MrpRandom mrp_random_start(int64_t seed, int sequence)
{
    return (MrpRandom){mrp_scramble(mrp_scramble((uint64_t)seed + 1) + (uint64_t)sequence)};
}

static inline uint64_t mrp_random_bits(MrpRandom *random)
{
    random->state += UINT64_C(0x9e3779b97f4a7c15);
    return mrp_scramble(random->state);
}

/* Uniform on (0, 1), so its logarithm is finite. */
static inline double mrp_random_real(MrpRandom *random)
{
    return ((double)(mrp_random_bits(random) >> 12) + 0.5) * 0x1p-52;
}

/* Uniform on 0 to count - 1. */
static inline int mrp_random_below(MrpRandom *random, int count)
{
    return (int)((mrp_random_bits(random) >> 32) * (uint64_t)count >> 32);
}

/* Uniform on -most to most. */
static inline int mrp_random_around(MrpRandom *random, int most)
{
    return mrp_random_below(random, 2 * most + 1) - most;
}

static inline bool mrp_random_chance(MrpRandom *random, double probability)
{
    return mrp_random_real(random) < probability;
}

#endif
