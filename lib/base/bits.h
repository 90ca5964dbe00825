/* Sets of small integers, as arrays of 64-bit words that the caller owns. */
#ifndef MRP_BASE_BITS_H
#define MRP_BASE_BITS_H

#include <stdbool.h>
#include <stdint.h>

typedef uint64_t MrpBits;

static inline int mrp_bits_words(int bit_count)
{
    return (bit_count + 63) / 64;
}

static inline MrpBits mrp_bit(int bit)
{
    return (MrpBits)1 << (bit & 63);
}

static inline bool mrp_bits_has(const MrpBits *set, int bit)
{
    return (set[bit >> 6] & mrp_bit(bit)) != 0;
}

static inline void mrp_bits_add(MrpBits *set, int bit)
{
    set[bit >> 6] |= mrp_bit(bit);
}

static inline void mrp_bits_remove(MrpBits *set, int bit)
{
    set[bit >> 6] &= ~mrp_bit(bit);
}

/* The lowest member of a word that is not empty. */
static inline int mrp_bits_lowest(MrpBits word)
{
    return __builtin_ctzll(word);
}

static inline bool mrp_bits_overlap(const MrpBits *a, const MrpBits *b, int words)
{
    for (int w = 0; w < words; w++)
        if (a[w] & b[w])
            return true;
    return false;
}

#endif
