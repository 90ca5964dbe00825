/* Arrays, arenas, the index, bit sets, random numbers and threads. */
#include <stdlib.h>
#include <string.h>

#include "base/bits.h"
#include "base/index.h"
#include "base/parallel.h"
#include "base/random.h"
#include "support.h"

static void an_array_keeps_its_items_as_it_grows(void **state)
{
    (void)state;
    MrpInts squares = {0};
    for (int i = 0; i < 1000; i++)
        MRP_PUSH(&squares, i * i);
    assert_int_equal(squares.count, 1000);
    for (int i = 0; i < squares.count; i++)
        assert_int_equal(squares.at[i], i * i);
    free(squares.at);
}

static void arena_blocks_are_zeroed_aligned_and_apart(void **state)
{
    (void)state;
    const size_t SIZES[] = {0, 1, 7, 65535, 3, 200000, 9, 65536, 1};
    unsigned char *blocks[MRP_COUNT(SIZES)];
    MrpArena arena = {0};
    for (int b = 0; b < MRP_COUNT(SIZES); b++) {
        blocks[b] = mrp_arena_alloc(&arena, SIZES[b], 1);
        assert_int_equal((uintptr_t)blocks[b] % _Alignof(double), 0);
        assert_true(SIZES[b] == 0 || (blocks[b][0] == 0 && blocks[b][SIZES[b] - 1] == 0));
        memset(blocks[b], b + 1, SIZES[b]);
    }
    for (int b = 1; b < MRP_COUNT(SIZES); b++)
        assert_true(blocks[b][0] == b + 1 && blocks[b][SIZES[b] - 1] == b + 1);
    mrp_arena_free(&arena);
}

static void the_index_numbers_keys_in_order_of_arrival(void **state)
{
    (void)state;
    enum { KEYS = 5000 };
    MrpIndex index = {0};
    assert_int_equal(mrp_index_find_name(&index, "none yet"), -1);
    for (int pass = 0; pass < 2; pass++)
        for (int i = 0; i < KEYS; i++)
            assert_int_equal(mrp_index_add(&index, &(int){2 * i}, sizeof(int)), i);
    assert_int_equal(index.keys.count, KEYS);
    for (int key = 0; key < 2 * KEYS; key++)
        assert_int_equal(mrp_index_find(&index, &key, sizeof key), key % 2 ? -1 : key / 2);
    mrp_index_free(&index);
}

static void the_index_copies_keys_and_tells_prefixes_apart(void **state)
{
    (void)state;
    MrpIndex index = {0};
    char name[] = "Oslo";
    assert_int_equal(mrp_index_add_name(&index, name), 0);
    name[2] = '\0';
    assert_int_equal(mrp_index_add_name(&index, name), 1);
    assert_int_equal(mrp_index_add_name(&index, ""), 2);
    assert_int_equal(mrp_index_find_name(&index, "Oslo"), 0);
    assert_string_equal(index.keys.at[0].bytes, "Oslo");
    mrp_index_free(&index);
}

static void bit_sets_cross_word_boundaries(void **state)
{
    (void)state;
    assert_int_equal(mrp_bits_words(64), 1);
    assert_int_equal(mrp_bits_words(65), 2);
    MrpBits set[3] = {0};
    MrpBits other[3] = {0};
    for (int bit = 63; bit <= 128; bit++)
        mrp_bits_add(set, bit);
    mrp_bits_remove(set, 64);
    for (int bit = 0; bit < 192; bit++)
        assert_int_equal(mrp_bits_has(set, bit), bit >= 63 && bit <= 128 && bit != 64);
    assert_int_equal(mrp_bits_lowest(set[1]), 1);
    mrp_bits_add(other, 64);
    assert_false(mrp_bits_overlap(set, other, 3));
    mrp_bits_add(other, 128);
    assert_true(mrp_bits_overlap(set, other, 3));
}

static void random_bits_are_splitmix64(void **state)
{
    (void)state;
    MrpRandom random = {.state = 0};
    assert_true(mrp_random_bits(&random) == UINT64_C(0xe220a8397b1dcdaf));
    assert_true(mrp_random_bits(&random) == UINT64_C(0x6e789e6aa1b965f4));
}

/* Pairs drawn from neighbouring seeds, and from neighbouring sequences, fill a grid evenly. */
static void random_sequences_are_uniform_and_unrelated(void **state)
{
    (void)state;
    enum { SIDE = 10, DRAWS_A_CELL = 500 };
    const double CHI_SQUARE_LIMIT = 148.2; /* 99.9% point for 99 degrees of freedom */
    for (int sequence = 0; sequence < 2; sequence++) {
        MrpRandom rows = mrp_random_start(1, 0);
        MrpRandom columns = mrp_random_start(2 - sequence, sequence);
        int seen[SIDE * SIDE] = {0};
        for (int i = 0; i < SIDE * SIDE * DRAWS_A_CELL; i++)
            seen[SIDE * mrp_random_below(&rows, SIDE) + (int)(SIDE * mrp_random_real(&columns))]++;
        double chi_square = 0;
        for (int cell = 0; cell < SIDE * SIDE; cell++) {
            double excess = seen[cell] - DRAWS_A_CELL;
            chi_square += excess * excess / DRAWS_A_CELL;
        }
        assert_true(chi_square < CHI_SQUARE_LIMIT);
    }
}

static void count_call(void *calls, int index, bool on_caller)
{
    (void)on_caller;
    ((int *)calls)[index]++;
}

static void every_job_runs_once_on_any_number_of_threads(void **state)
{
    (void)state;
    const int JOBS[] = {0, 1, 3, 100};
    for (int threads = 0; threads <= 5; threads++) {
        for (int j = 0; j < MRP_COUNT(JOBS); j++) {
            int calls[128] = {0};
            mrp_parallel(JOBS[j], threads, count_call, calls);
            for (int i = 0; i < MRP_COUNT(calls); i++)
                assert_int_equal(calls[i], i < JOBS[j]);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_array_keeps_its_items_as_it_grows),
        cmocka_unit_test(arena_blocks_are_zeroed_aligned_and_apart),
        cmocka_unit_test(the_index_numbers_keys_in_order_of_arrival),
        cmocka_unit_test(the_index_copies_keys_and_tells_prefixes_apart),
        cmocka_unit_test(bit_sets_cross_word_boundaries),
        cmocka_unit_test(random_bits_are_splitmix64),
        cmocka_unit_test(random_sequences_are_uniform_and_unrelated),
        cmocka_unit_test(every_job_runs_once_on_any_number_of_threads),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
