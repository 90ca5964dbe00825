/* Text buffers, numbers from words, comparisons of words, and messages. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "support.h"

static void printf_fits_every_length(void **state)
{
    (void)state;
    for (int width = 1; width < 400; width++) {
        MrpText text = {0};
        mrp_text_add(&text, "<");
        mrp_text_printf(&text, "%*s", width, ">");
        assert_int_equal(text.count, width + 1);
        assert_string_equal(text.at + width, ">");
        free(text.at);
    }
}

static void integers_and_encoded_words_are_written(void **state)
{
    (void)state;
    MrpText text = {0};
    mrp_text_add_int(&text, 0);
    mrp_text_add_int(&text, INT64_MIN);
    assert_string_equal(text.at, "0-9223372036854775808");
    mrp_text_clear(&text);
    mrp_text_add_encoded(&text, "a b\n#=%,\xc3\xa9");
    assert_string_equal(text.at, "a%20b%0A%23%3D%25,%C3%A9");
    free(text.at);
}

static void a_real_is_a_whole_finite_decimal_word(void **state)
{
    (void)state;
    double value = 0;
    assert_true(mrp_parse_real("-1.5e3", &value));
    assert_near(value, -1500, 0);
    const char *const BAD[] = {"",   "nan", "inf", "1e309", "0x10", "1,5",
                               " 1", "1 ",  "1e",  "-",     "."};
    for (int i = 0; i < MRP_COUNT(BAD); i++)
        if (mrp_parse_real(BAD[i], &value))
            fail_msg("took '%s'", BAD[i]);
}

static void a_whole_number_is_exact(void **state)
{
    (void)state;
    int64_t value = 0;
    assert_true(mrp_parse_whole("4e6", &value) && value == 4000000);
    assert_true(mrp_parse_whole("9223372036854775807", &value) && value == INT64_MAX);
    const char *const BAD[] = {"", "1.5", "9223372036854775808", "1e30", " 1", "1x", "0x10"};
    for (int i = 0; i < MRP_COUNT(BAD); i++)
        if (mrp_parse_whole(BAD[i], &value))
            fail_msg("took '%s'", BAD[i]);
}

static void names_sort_as_people_count(void **state)
{
    (void)state;
    const char *const SORTED[] = {"",   "0",  "02", "2",   "10",   "99999999999999999999",
                                  "A",  "n1", "n2", "n2a", "n2a9", "n2a10",
                                  "n10"};
    for (int i = 0; i < MRP_COUNT(SORTED); i++)
        for (int j = 0; j < MRP_COUNT(SORTED); j++)
            assert_int_equal(MRP_COMPARE(mrp_compare_names(SORTED[i], SORTED[j]), 0),
                             MRP_COMPARE(i, j));
}

static void a_slip_finds_the_word_that_was_meant(void **state)
{
    (void)state;
    const char *const KNOWN[] = {"nsfnet22", "nsfnet", "usnet", "cost239"};
    const char *const SLIPS[][2] = {{"nfsnet", "nsfnet"},
                                    {"NSFNET", "nsfnet"},
                                    {"usnett", "usnet"},
                                    {"nsfnet23", "nsfnet22"},
                                    {"cos", "cost239"}};
    for (int i = 0; i < MRP_COUNT(SLIPS); i++)
        assert_string_equal(mrp_nearest_word(SLIPS[i][0], KNOWN, MRP_COUNT(KNOWN)), SLIPS[i][1]);
    assert_null(mrp_nearest_word("germany50", KNOWN, MRP_COUNT(KNOWN)));
    assert_null(mrp_nearest_word("", KNOWN, MRP_COUNT(KNOWN)));
}

static void an_error_gives_its_place_and_may_quote_the_last(void **state)
{
    (void)state;
    MrpDiag diag = {0};
    mrp_set_error(&diag, MRP_BAD, (MrpWhere){"net.mrp", 7}, "cause");
    mrp_set_error(&diag, MRP_NO, MRP_NOWHERE, "%s\ncure", diag.message);
    assert_string_equal(diag.message, "net.mrp:7: cause\ncure");
    assert_int_equal(diag.status, MRP_NO);
}

static void a_long_error_keeps_its_place_and_its_cure(void **state)
{
    (void)state;
    MrpDiag diag = {0};
    mrp_set_error(&diag, MRP_BAD, (MrpWhere){"net.mrp", 0}, "%*s\ncure", 3 * MRP_MESSAGE_BYTES, "");
    assert_memory_equal(diag.message, "net.mrp: ", strlen("net.mrp: "));
    assert_string_equal(strchr(diag.message, '\n'), "\ncure");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(printf_fits_every_length),
        cmocka_unit_test(integers_and_encoded_words_are_written),
        cmocka_unit_test(a_real_is_a_whole_finite_decimal_word),
        cmocka_unit_test(a_whole_number_is_exact),
        cmocka_unit_test(names_sort_as_people_count),
        cmocka_unit_test(a_slip_finds_the_word_that_was_meant),
        cmocka_unit_test(an_error_gives_its_place_and_may_quote_the_last),
        cmocka_unit_test(a_long_error_keeps_its_place_and_its_cure),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
